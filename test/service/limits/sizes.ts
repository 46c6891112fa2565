import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, getIntrospectionQuery, getNamedType, isInputObjectType } from 'graphql';
import { pagingOf } from '../../../apps/api/src/limits/graphql/pages';
import { allEvents } from '../../support/subscriptions';
import { answerAfterSending, answerMidway } from './sending';

const contract = (name) => readFileSync(join(__dirname, '../../../apps/api', name), 'utf8');
const schema = buildSchema(contract('schema.graphql'));
const PAGE_SIZE = /^(first|last|most|limit|take|count|top|per_?page|page_?size)$/i;

const refusal = (measure, figure, limit, code = 'too-complex') => [
  { message: expect.stringContaining('the limit is'), extensions: { code, measure, figure, limit } },
];

export function sizeTests(deployment) {
  const { platform } = deployment;
  let call, token;
  beforeAll(async () => {
    ({ call, token } = await deployment.tenant('sizes'));
    await call('projects', { slug: 'p' });
  });
  const ask = (query, variables, gateway) => call('graphql', { query, variables }, gateway);

  test('GraphQL that is too deep, costly or long is refused over HTTP, with the figure and the limit', async () => {
    const deep = (turns) =>
      `{ run(id: 1) { ${'results { run { '.repeat(turns)} id ${'} } '.repeat(turns)} } }`;
    expect(await ask(deep(10))).toMatchObject({ status: 400, errors: refusal('depth', 22, 20) });
    expect((await ask(deep(6), {}, 1)).errors).toMatchObject(refusal('depth', 14, 12));
    expect((await ask(getIntrospectionQuery(), {}, 1)).data.__schema.queryType.name).toBe('Query');

    const create = `mutation ($n: Int!) { createProject(slug: "made") {
      uploads(first: $n) { nodes { problems(first: $n) { nodes { file } } } } } }`;
    expect((await ask(create, { n: 1000 })).errors).toMatchObject(refusal('cost', 1_111_101, 1e6));
    expect((await call('projects/made')).status).toBe(404);
    expect((await ask(create, { n: 10 })).errors).toBeUndefined();

    for (const [query, errors] of [
      [`{ viewer { ${'id '.repeat(10_000)} } }`, refusal('tokens', 10_005, 10_000)],
      ['#'.repeat(500_001), refusal('characters', 500_001, 500_000)],
      [`{ search(text: ${'['.repeat(4000)}`, refusal('nesting', 4001, 100)],
    ])
      expect(await ask(query)).toMatchObject({ status: 400, errors });
    const inAddress = await platform.request(token, `/graphql?query=${'['.repeat(101)}`);
    expect((await inAddress.json()).errors).toMatchObject(refusal('nesting', 101, 100));
    const batch = await call('graphql', Array(2).fill({ query: '{ viewer { id } }' }));
    expect(batch.errors).toMatchObject(refusal('operations', 2, 1));
  });

  test('a socket refuses the same', async () => {
    const upload = (fields) =>
      allEvents(platform, token, `subscription { uploadProgress(project: "p", number: 1) { ${fields} } }`);
    const pages = Array.from(
      { length: 70 },
      (_, i) => `a${i}: problems(first: 5000) { nodes { file line message } }`,
    );
    await expect(upload(pages.join(' '))).rejects.toMatchObject(refusal('cost', 1_057_170, 1e6));
    await expect(upload('stage '.repeat(9990))).rejects.toMatchObject(refusal('tokens', 10_004, 10_000));
    await expect(upload('problems(first: 5001) { totalCount }')).rejects.toMatchObject(
      refusal('page', 5001, 5000, 'invalid-input'),
    );
  });

  test('every page size of GraphQL has an upper bound', async () => {
    const fields = Object.values(schema.getTypeMap()).flatMap((type) =>
      Object.values(type.getFields?.() ?? {}).map((field) => [`${type.name}.${field.name}`, field]),
    );
    const unbounded = fields.flatMap(([coordinate, field]) =>
      (field.args ?? [])
        .flatMap(({ name, type }) => {
          const named = getNamedType(type);
          return isInputObjectType(named)
            ? Object.keys(named.getFields()).map((inner) => [name, inner])
            : [[name]];
        })
        .filter(
          (path) => PAGE_SIZE.test(path.at(-1)) && `${pagingOf(coordinate, field)?.argument}` !== `${path}`,
        )
        .map((path) => `${coordinate}(${path})`),
    );
    // Its service bounds this one, which sets the length of lists of numbers and so multiplies no cost.
    expect(unbounded).toEqual(['Project.pairedValues(most)']);
    const quantity = '{ device: "d", setup: "s", parameter: "a" }';
    const paired = `pairedValues(x: ${quantity}, y: ${quantity}, most: 50001) { __typename }`;
    expect((await ask(`{ project(slug: "p") { ${paired} } }`)).errors[0].message).toMatch(/^most: .*50000/);
    expect(await ask('{ search(text: "p", first: 201) { name } }')).toMatchObject({
      status: 200,
      errors: refusal('page', 201, 200, 'invalid-input'),
    });
  });

  test('every page size of REST has an upper bound, and GraphQL reckons with the same', async () => {
    const sizes = Object.entries(JSON.parse(contract('openapi.json')).paths).flatMap(([path, methods]) =>
      Object.values(methods).flatMap(({ parameters = [], requestBody }) =>
        [
          ...parameters.map(({ name, schema: shape }) => [name, shape]),
          ...Object.entries(requestBody?.content['application/json']?.schema.properties ?? {}),
        ]
          .filter(([name]) => PAGE_SIZE.test(name))
          .map(([, shape]) => ({ route: path.split('/').at(-1), ...shape })),
      ),
    );
    expect(sizes.length).toBeGreaterThan(12);
    // Stating this one's bound would count as a break of the released contract.
    expect(sizes.filter(({ maximum }) => !(maximum <= 50_000)).map(({ route }) => route)).toEqual([
      'measured-setups',
    ]);
    expect((await call('projects/p/measured-setups?first=5001')).detail).toMatch(/^first: .*5000/);

    for (const [route, type, name] of [
      ['results', 'Project', 'results'],
      ['search', 'Query', 'search'],
      ['preview', 'Query', 'previewUpload'],
      ['measured-setups', 'Project', 'measuredSetups'],
      ['wafer-values', 'Project', 'waferValues'],
    ]) {
      const { most, byDefault } = pagingOf(`${type}.${name}`, schema.getType(type).getFields()[name]);
      const { maximum = 5000, default: stated = 100 } = sizes.find((size) => size.route === route);
      expect([name, most, byDefault]).toEqual([name, maximum, stated]);
    }
  });

  test('only a signed-in caller may send a large body, and a very large one only with a list of files', async () => {
    const json = { 'content-type': 'application/json' };
    const signedIn = { ...json, authorization: `Bearer ${token}` };
    const padded = (size) => Buffer.from('{"files": []}'.padEnd(size));
    for (const [path, headers, limit, code] of [
      ['session', json, 16e3, 'unauthenticated'],
      ['projects/p/uploads', json, 16e3, 'unauthenticated'],
      ['no-such-route', json, 16e3, 'unauthenticated'],
      ['projects', signedIn, 4e6, 'invalid-input'],
    ]) {
      const url = `${platform.url}/api/v1/${path}`;
      expect(await answerAfterSending(url, headers, padded(9e6))).toMatchObject({ code, limit, size: 9e6 });
      expect(await answerMidway(url, headers, padded(limit + 1))).toMatchObject({ code, limit });
    }
    const listing = await answerAfterSending(
      `${platform.url}/api/v1/projects/p/uploads`,
      signedIn,
      padded(9e6),
    );
    expect(listing.detail).toBe('files: must list a file');
  });
}
