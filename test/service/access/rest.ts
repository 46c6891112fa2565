/** The bytes of `POST blobs`, whose form has no named fields. */
function fileForm() {
  const form = new FormData();
  form.append('file', new Blob(['Nothing of note']), 'file');
  return form;
}

const CODES = { 401: 'unauthenticated', 403: 'forbidden', 404: 'not-found' };

/** A refusal counts only if its status and its code agree. */
export async function outcomeOf(response) {
  const bytes = Buffer.from(await response.arrayBuffer());
  if (response.status < 400) return { code: 'ok', bytes };
  const { code } = JSON.parse(bytes);
  return { code: (CODES[response.status] ?? code) === code ? code : `${response.status} ${code}`, bytes };
}

/** From the routes that the gateway serves. Their arguments are those that the OpenAPI document declares. */
export function restOperations({ url }, routes, { paths }) {
  const served = routes.filter(([verb, path]) => !['HEAD', 'OPTIONS'].includes(verb) && path !== '/graphql');
  return served.map(([method, path]) => ({
    kind: 'routes',
    name: `${method} ${path.replace('/api/v1/', '')}`,
    writes: method !== 'GET',
    bare: () => fetch(url + path, { method, redirect: 'manual' }).then(outcomeOf),
    build({ required, fill }) {
      const declared = paths[path.replace(/:(\w+)/g, '{$1}')]?.[method.toLowerCase()];
      if (!declared) throw new Error('it is neither public nor in the OpenAPI document');
      const { parameters = [], requestBody } = declared;
      const address = path.replace(/:(\w+)/g, (_, name) => encodeURIComponent(required(name)));
      const query = fill(
        parameters.filter((one) => one.in === 'query').map((one) => [one.name, one.required]),
      );
      const schema = requestBody?.content['application/json']?.schema;
      const json =
        schema && fill(Object.keys(schema.properties).map((name) => [name, schema.required?.includes(name)]));
      return (headers) =>
        fetch(`${url}${address}?${new URLSearchParams(query)}`, {
          method,
          redirect: 'manual',
          headers: { ...headers, ...(json && { 'content-type': 'application/json' }) },
          body: json ? JSON.stringify(json) : requestBody && fileForm(),
        }).then(outcomeOf);
    },
  }));
}
