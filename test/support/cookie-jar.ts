/** Keeps cookies as a browser does, except that it ignores their paths. It follows no redirect. */
export function cookieJar(cookies = new Map()) {
  const send = async (url, { headers, ...options } = {}) => {
    const cookie = [...cookies].map((pair) => pair.join('=')).join('; ');
    const response = await fetch(url, { ...options, headers: { cookie, ...headers }, redirect: 'manual' });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value) cookies.set(name, value);
      else cookies.delete(name);
    }
    return response;
  };
  return { cookies, fetch: send };
}

/** Calls a gateway's REST API with cookies of its own, and gives the status beside the answer's members. */
export function apiBrowser(url, cookies = new Map(), usualHeaders = {}) {
  const jar = cookieJar(cookies);
  const call = async (method, path, body = undefined, headers = {}) => {
    const response = await jar.fetch(`${url}/api/v1/${path}`, {
      method,
      headers: { ...(body && { 'content-type': 'application/json' }), ...usualHeaders, ...headers },
      body: body && JSON.stringify(body),
    });
    const answer = { status: response.status, ...JSON.parse((await response.text()) || '{}') };
    return Object.defineProperty(answer, 'headers', { value: response.headers });
  };
  return Object.assign(call, { cookies, copy: (at = url) => apiBrowser(at, new Map(cookies), usualHeaders) });
}
