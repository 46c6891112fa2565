import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { graphqlBreaks, restBreaks } from './breaking-changes';

const read = (name) => readFileSync(join(__dirname, '../..', name), 'utf8');

test('nothing that the last release offered is broken', () => {
  expect(graphqlBreaks(read('released/schema.graphql'), read('schema.graphql'))).toEqual([]);
  expect(restBreaks(JSON.parse(read('released/openapi.json')), JSON.parse(read('openapi.json')))).toEqual([]);
});

describe('GraphQL', () => {
  const SCHEMA = `
    type Query { results(lot: String, first: Int = 100, filter: Filter): [Result!]! viewer: String }
    type Result { value: Float! unit: String! severity: Severity }
    input Filter { wafer: String }
    enum Severity { error warning }`;

  test.each([
    [' viewer: String', '', 'Query.viewer was removed'],
    ['unit: String!', '', 'Result.unit was removed'],
    ['lot: String,', '', 'arg lot was removed'],
    [' warning', '', 'warning was removed'],
    ['Float!', 'String!', 'changed type'],
    ['Float!', 'Float', 'changed type'],
    ['lot: String', 'lot: String!', 'changed type'],
    ['lot: String', 'lot: String, x: Int!', 'required arg x'],
    ['wafer: String', 'wafer: String x: Int!', 'required field x'],
    ['= 100', '= 10', 'defaultValue'],
  ])('%j to %j is a break', (from, to, words) => {
    expect(graphqlBreaks(SCHEMA, SCHEMA.replace(from, to))).toContainEqual(expect.stringContaining(words));
  });

  test('additions are none', () => {
    const grown = SCHEMA.replace('lot: String', 'lot: String, x: Int').replace('warning', 'warning note');
    expect(graphqlBreaks(SCHEMA, grown.replace('value:', 'error: Float value:'))).toEqual([]);
  });
});

describe('REST', () => {
  const json = (schema) => ({ content: { 'application/json': { schema } } });
  const RESULT = { $ref: '#/components/schemas/Result' };

  /** A document, and its parts by name. */
  function sample() {
    const first = { name: 'first', in: 'query', schema: { type: 'integer', maximum: 5000, default: 100 } };
    const body = {
      type: 'object',
      required: ['name'],
      properties: {
        name: { type: 'string' },
        note: { type: 'string', nullable: true },
        role: { type: 'string', enum: ['viewer', 'admin'] },
        settings: { anyOf: [{ type: 'string' }, { type: 'object' }] },
      },
    };
    const result = {
      type: 'object',
      required: ['value'],
      properties: {
        value: { type: 'number' },
        n: { type: 'integer' },
        at: { type: 'string', format: 'date-time' },
        stage: { type: 'string', enum: ['reading', 'done'] },
        source: { allOf: [RESULT] },
      },
    };
    const get = {
      'x-role': 'engineer',
      parameters: [first],
      responses: { 200: json({ type: 'array', items: RESULT }) },
    };
    const post = { requestBody: json(body), responses: { 204: {} } };
    const paths = { '/p/{slug}': { get, post } };
    return {
      document: { paths, components: { schemas: { Result: result } } },
      paths,
      get,
      post,
      first,
      body,
      result,
    };
  }

  function breaksOf(change) {
    const parts = sample();
    change(parts);
    return restBreaks(sample().document, parts.document);
  }

  test.each([
    ['GET /p/{slug}: was removed', ({ paths }) => delete paths['/p/{slug}']],
    ['POST /p/{slug}: was removed', ({ paths }) => delete paths['/p/{slug}'].post],
    ['needs the admin role', ({ get }) => (get['x-role'] = 'admin')],
    ['parameters.first was removed', ({ get }) => get.parameters.pop()],
    ['parameters.first is required', ({ first }) => (first.required = true)],
    [
      'parameters.lot is required',
      ({ get }) => get.parameters.push({ name: 'lot', in: 'query', required: true }),
    ],
    ['first changed from integer to string', ({ first }) => (first.schema.type = 'string')],
    ['first has a lower maximum', ({ first }) => (first.schema.maximum = 1000)],
    ['first has a higher minimum', ({ first }) => (first.schema.minimum = 1)],
    ['first has another default', ({ first }) => (first.schema.default = 10)],
    ['body is required', ({ post }) => (post.requestBody.required = true)],
    ['body.note was removed', ({ body }) => delete body.properties.note],
    ['body.note is required', ({ body }) => body.required.push('note')],
    ['body.note no longer takes null', ({ body }) => delete body.properties.note.nullable],
    ['body.name has a new pattern', ({ body }) => (body.properties.name.pattern = '^a')],
    ['body.name takes only listed values', ({ body }) => (body.properties.name.enum = ['a'])],
    ['body.role lost the value admin', ({ body }) => body.properties.role.enum.pop()],
    ['body.settings has other alternatives', ({ body }) => body.properties.settings.anyOf.pop()],
    ['body no longer takes unknown members', ({ body }) => (body.additionalProperties = false)],
    ['response 204 was removed', ({ post }) => (post.responses = { 201: {} })],
    ['is no longer application/json', ({ get }) => (get.responses[200].content = { 'text/csv': {} })],
    ['changed from array to object', ({ get }) => (get.responses[200] = json(RESULT))],
    ['response 200[].n was removed', ({ result }) => delete result.properties.n],
    ['n changed from integer to number', ({ result }) => (result.properties.n.type = 'number')],
    ['value may be null', ({ result }) => (result.properties.value.nullable = true)],
    ['source may be null', ({ result }) => (result.properties.source.nullable = true)],
    ['value may be absent', ({ result }) => result.required.pop()],
    ['at has another format', ({ result }) => (result.properties.at.format = 'date')],
    ['stage lost the value done', ({ result }) => result.properties.stage.enum.pop()],
  ])('a break: %s', (words, change) => {
    expect(breaksOf(change)).toContainEqual(expect.stringContaining(words));
  });

  test('additions, wider input and narrower answers are none', () => {
    const breaks = breaksOf(({ document, get, post, first, body, result }) => {
      document.paths = { '/p/{project}': { get, post }, '/new': { get } };
      get['x-role'] = 'viewer';
      get.parameters.push({ name: 'lot', in: 'query' });
      Object.assign(first.schema, { type: 'number', maximum: 10_000 });
      body.required = [];
      body.properties.role.enum.push('approver');
      body.properties.settings.anyOf.push({ type: 'number' });
      result.properties.unit = { type: 'string' };
      result.properties.value.type = 'integer';
      result.required.push('n', 'unit');
    });
    expect(breaks).toEqual([]);
  });
});
