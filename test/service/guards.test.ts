import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ModulesContainer } from '@nestjs/core';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { openEmbeddedDatabase, Platform } from '@waferline/platform';
import { contractOf } from '../../apps/api/src/contract/contract';
import { createGateway } from '../../apps/api/src/gateway';
import { startPlatform } from '../support/platform';
import { socketClient, withToken } from '../support/subscriptions';
import { auditCoverageTests } from './audit-coverage';
import { auditLogTests } from './audit-log';

const PUBLIC = [
  'GET /healthz',
  'GET /livez',
  'GET /readyz',
  'POST /api/v1/session',
  'POST /api/v1/session/invited',
  'POST /api/v1/invitations/offer',
  'GET /api/v1/openapi.json',
  'GET /*',
];
const routes = [];
let running, server, platform, gateway, admin, viewer;

beforeAll(async () => {
  running = await startPlatform();
  admin = await running.createTenant('acme');
  viewer = await running.createToken('acme', 'viewer@acme.example', 'viewer');
  server = await openEmbeddedDatabase(running.dataDir);
  platform = new Platform({ DATABASE_URL: server.applicationUrl, WAFERLINE_OBJECTS_DIR: running.dataDir });
  gateway = await createGateway(platform);
  gateway
    .getHttpAdapter()
    .getInstance()
    .addHook('onRoute', ({ method, url }) => routes.push(...[method].flat().map((verb) => [verb, url])));
  await gateway.init();
  await gateway.getHttpAdapter().getInstance().ready();
});

let stopping;
async function stop() {
  await gateway?.close();
  await platform?.close();
  await server?.close();
  await running?.stop();
}
afterAll(() => stopping ?? stop());

const graphql = async (token, query) => (await running.request(token, '/graphql', 'POST', { query })).json();

test('every route but the public ones answers 401 without a credential', async () => {
  const guarded = routes.filter(
    ([verb, url]) => !['HEAD', 'OPTIONS'].includes(verb) && !PUBLIC.includes(`${verb} ${url}`),
  );
  expect(guarded.length).toBeGreaterThan(30);
  for (const [verb, url] of guarded) {
    const response = await running.request(undefined, url.replace(/:\w+/g, '1'), verb);
    expect([verb, url, response.status, (await response.json()).code]).toEqual([
      verb,
      url,
      401,
      'unauthenticated',
    ]);
  }
});

test('every resolver names a role, and only those for own tokens and views let a viewer write', () => {
  const resolvers = [...gateway.get(ModulesContainer).values()]
    .flatMap((module) => [...module.providers.values()])
    .flatMap(({ metatype }) =>
      Object.values(Object.getOwnPropertyDescriptors(metatype?.prototype ?? {}))
        .map(({ value }) => value)
        .filter(
          (method) =>
            typeof method === 'function' &&
            method !== metatype &&
            Reflect.getMetadataKeys(method).some((key) => /^graphql:resolver/.test(String(key))),
        )
        .map((method) => ({
          name: method.name,
          type: Reflect.getMetadata('graphql:resolver_type', method),
          role:
            Reflect.getMetadata('waferline:access', method) ??
            Reflect.getMetadata('waferline:access', metatype),
        })),
    );
  const schema = gateway.get(GraphQLSchemaHost).schema;
  const roots = Object.keys({
    ...schema.getQueryType().getFields(),
    ...schema.getMutationType().getFields(),
    ...schema.getSubscriptionType().getFields(),
  });
  expect(resolvers.map(({ name }) => name)).toEqual(expect.arrayContaining(roots));
  expect(resolvers.filter(({ role }) => !['viewer', 'engineer', 'approver', 'admin'].includes(role))).toEqual(
    [],
  );
  const open = resolvers.filter(({ type, role }) => type === 'Mutation' && role === 'viewer');
  expect(open.map(({ name }) => name).sort()).toEqual([
    'createApiToken',
    'deleteSavedView',
    'revokeApiToken',
    'saveView',
    'updateSavedView',
  ]);
});

test('a viewer is refused every write to the tenant, over REST and GraphQL', async () => {
  const writes = routes.filter(
    ([verb, url]) =>
      ['POST', 'PUT', 'DELETE'].includes(verb) &&
      !/session|offer|saved-views|tokens|password|graphql/.test(url),
  );
  expect(writes.length).toBeGreaterThan(5);
  for (const [verb, url] of writes) {
    expect([url, (await running.request(viewer, url.replace(/:\w+/g, '1'), verb)).status]).toEqual([
      url,
      403,
    ]);
  }
  expect(
    (await graphql(viewer, 'mutation { createProject(slug: "p") { slug } }')).errors[0].extensions.code,
  ).toBe('forbidden');
});

test('a revoked token and an ended session stop working', async () => {
  const { token, secret } = await (
    await running.request(viewer, '/api/v1/tokens', 'POST', { name: 'script' })
  ).json();
  expect((await running.request(secret, '/api/v1/me')).status).toBe(200);
  await running.request(admin.token, `/api/v1/tokens/${token.id}`, 'DELETE');
  expect((await running.request(secret, '/api/v1/me')).status).toBe(401);

  const signIn = (password) =>
    running.request(undefined, '/api/v1/session', 'POST', { email: admin.email, password });
  expect((await signIn('wrong')).status).toBe(401);
  const headers = { cookie: (await signIn(admin.password)).headers.get('set-cookie').split(';')[0] };
  expect((await fetch(`${running.url}/api/v1/session`, { method: 'DELETE', headers })).status).toBe(204);
  expect((await fetch(`${running.url}/api/v1/me`, { headers })).status).toBe(401);
});

test('the OpenAPI document lists every REST route', async () => {
  const { paths } = await (await running.request(undefined, '/api/v1/openapi.json')).json();
  const rest = routes
    .map(([, url]) => url.replace(/:(\w+)/g, '{$1}'))
    .filter((url) => /^\/api\/(?!v1\/openapi)/.test(url));
  expect(Object.keys(paths)).toEqual(expect.arrayContaining(rest));
});

test.each(['schema.graphql', 'openapi.json'])('%s is up to date (`npm run api` rewrites it)', (name) => {
  expect(readFileSync(join(__dirname, '../../apps/api', name), 'utf8')).toBe(contractOf(gateway)[name]);
});

describe('audit log', () => auditLogTests(() => ({ platform: running, inside: platform, server })));

describe('audited actions', () =>
  auditCoverageTests(() => ({ platform: running, routes, schema: gateway.get(GraphQLSchemaHost).schema })));

test('stopping the server closes its sockets', async () => {
  await running.request(admin.token, '/api/v1/projects', 'POST', { slug: 'followed' });
  const events = socketClient(running, withToken(viewer)).iterate({
    query: 'subscription { projectProgress(project: "followed", follow: true) { dies } }',
  });
  expect((await events.next()).value).toEqual({ data: { projectProgress: { dies: 0 } } });
  await Promise.all([expect(events.next()).rejects.toMatchObject({ code: 1001 }), (stopping = stop())]);
});
