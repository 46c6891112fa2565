import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { openEmbeddedDatabase, Platform } from '@waferline/platform';
import { contractOf } from '../../apps/api/src/contract/contract';
import { createGateway } from '../../apps/api/src/gateway';
import { startPlatform } from '../support/platform';
import { socketClient, withToken } from '../support/subscriptions';
import { everyOperationTest } from './access/every-operation';
import { memberTests } from './access/members';
import { tokenTests } from './access/tokens';
import { buildWorld } from './access/world';
import { auditCoverageTests } from './audit-coverage';
import { auditLogTests } from './audit-log';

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

describe('access', () => {
  let world;
  beforeAll(async () => void (world = await buildWorld({ platform: running, inside: platform })));
  const context = () => ({ platform: running, server, routes, gateway, world });
  describe('members', () => memberTests(context));
  describe('tokens', () => tokenTests(context));
  everyOperationTest(context);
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
