import { once } from 'node:events';
import { existsSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from 'pg';
import {
  bundledMigrationsDir,
  Database,
  grantTenant,
  migrate,
  openEmbeddedDatabase,
  openStore,
} from '@waferline/platform';
import { simulatedFiles, writeFiles } from '../../support/campaign';
import { runCli, temporaryFolder } from '../../support/cli';
import { socketClient, withToken } from '../../support/subscriptions';
import { eventually } from '../../support/waiting';
import { runService, statusAndBody } from './services';
import { refusingRedis, refusingS3, wayTo } from './stand-ins';

const [TENANT, PROJECT] = ['quiet-foundry', 'hidden-node'];
const READY = [200, { status: 'ready', down: [] }];
const DRAINING = [503, { status: 'draining', down: [] }];
const ALIVE = [200, { status: 'ok' }];

const dataDir = mkdtempSync(join(tmpdir(), 'waferline-'));
let postgres, owner, way, env, admin, gateway, url, ingest, worker;

beforeAll(async () => {
  postgres = await openEmbeddedDatabase(dataDir);
  await migrate(postgres.ownerUrl, bundledMigrationsDir());
  const database = new Database(postgres.applicationUrl);
  admin = await grantTenant(database, TENANT).finally(() => database.close());
  owner = new Client(postgres.ownerUrl);
  await owner.connect();
  await owner.query("SELECT set_config('waferline.tenant', $1, false)", [admin.token.split('_')[1]]);

  env = { DATABASE_URL: postgres.applicationUrl, WAFERLINE_OBJECTS_DIR: join(dataDir, 'objects') };
  await openStore(env).check();
  way = await wayTo(postgres.applicationUrl);
  gateway = await runService('api', {
    ...env,
    DATABASE_URL: way.url,
    WAFERLINE_DRAIN_DELAY_SECONDS: '2',
    WAFERLINE_DRAIN_SECONDS: '150',
  });
  url = await gateway.address();
});

afterAll(async () => {
  await owner?.end();
  await postgres?.close();
  rmSync(dataDir, { recursive: true });
});

const send = (path, { headers, body } = {}) =>
  fetch(url + path, {
    method: body ? 'POST' : 'GET',
    headers: { authorization: `Bearer ${admin.token}`, 'content-type': 'application/json', ...headers },
    body: body && JSON.stringify(body),
  });

const becomes = (read, expected) => eventually(async () => expect(await read()).toEqual(expected));
const shows = (service, line) => becomes(service.metrics, expect.stringContaining(`\n${line}\n`));

const upload = (address) =>
  runCli(['upload', writeFiles(temporaryFolder(), simulatedFiles({ dies: 1 })), '--project', PROJECT], {
    env: { WAFERLINE_URL: address, WAFERLINE_TOKEN: admin.token },
  });

/** Resolves once the gateway has the request, with the way to send its body. */
async function halfSent(address) {
  const request = httpRequest(`${address}/api/v1/projects`, {
    method: 'POST',
    headers: {
      authorization: `Bearer ${admin.token}`,
      'content-type': 'application/json',
      expect: '100-continue',
    },
  });
  await once(
    request.on('error', () => undefined),
    'continue',
  );
  return async (body) => (await once(request.end(JSON.stringify(body)), 'response'))[0].resume();
}

test('the backlog shows while no worker runs, and an upload can be followed to its tasks', async () => {
  expect(await upload(url)).toMatchObject({ status: 0 });
  await shows(gateway, 'waferline_tasks{kind="read",state="waiting"} 1');
  await shows(gateway, 'waferline_tasks{kind="verify",state="waiting"} 0');
  expect(await gateway.metrics()).toMatch(/^waferline_oldest_waiting_task_seconds\{kind="read"\} (?!0$)/m);

  ingest = await runService('ingest', { ...env, WAFERLINE_STALL_SECONDS: '0.2' });
  const { requestId, uploadId } = await gateway.logged({ msg: 'Upload recorded' });
  await gateway.logged({ requestId, method: 'POST', route: '/api/v1/projects/:slug/uploads', status: 201 });
  for (const kind of ['read', 'catalogue']) await ingest.logged({ msg: 'Task done', uploadId, kind });
  await shows(ingest, 'waferline_task_duration_seconds_count{kind="read",outcome="done"} 1');
  await shows(gateway, 'waferline_oldest_waiting_task_seconds{kind="read"} 0');
});

test('a worker that is told to stop finishes the task in hand, and takes no other', async () => {
  await owner.query(
    "SELECT pg_advisory_lock(hashtextextended(subject, 0)) FROM tasks WHERE kind = 'analyse'",
  );
  const leaving = await runService('worker', { ...env, WAFERLINE_DRAIN_SECONDS: '150' });
  await shows(gateway, 'waferline_tasks{kind="analyse",state="running"} 1');
  leaving.child.kill('SIGTERM');
  await becomes(() => leaving.probe('/readyz'), DRAINING);
  await owner.query('SELECT pg_advisory_unlock_all()');
  expect(await leaving.exited).toBe(0);
  const { rows } = await owner.query(
    "SELECT kind, status, attempts FROM tasks WHERE kind IN ('analyse', 'statistics') ORDER BY kind",
  );
  expect(rows).toEqual([
    { kind: 'analyse', status: 'done', attempts: 1 },
    { kind: 'statistics', status: 'pending', attempts: 0 },
  ]);
});

test('a worker waits for its database, and counts a task that fails', async () => {
  await owner.query('REVOKE DELETE, INSERT ON mismatches FROM waferline_app');
  await owner.query("UPDATE tasks SET attempts = 4 WHERE kind = 'statistics'");
  const late = Object.assign(await wayTo(postgres.applicationUrl), { state: 'closed' });
  worker = await runService('worker', { ...env, DATABASE_URL: late.url });
  expect(await worker.probe('/readyz')).toEqual([503, { status: 'starting', down: ['database', 'queue'] }]);
  late.reopen();
  await worker.logged({ msg: 'Task given up', kind: 'statistics' });
  await shows(worker, 'waferline_task_duration_seconds_count{kind="statistics",outcome="error"} 1');
  await shows(gateway, 'waferline_tasks{kind="statistics",state="failed"} 1');
});

test('a signal during start-up ends a service cleanly', async () => {
  const closed = Object.assign(await wayTo(postgres.applicationUrl), { state: 'closed' });
  const starting = await runService('ingest', { ...env, DATABASE_URL: closed.url });
  starting.child.kill('SIGTERM');
  expect(await starting.exited).toBe(0);
});

test('a blocked event loop fails no probe, unless a limit is set', async () => {
  const release = join(temporaryFolder(), 'release');
  await becomes(() => worker.probe('/readyz'), READY);
  for (const { child, output } of [worker, ingest]) {
    child.stdin.write(release);
    await becomes(() => output.stdout, 'blocked\n');
  }
  expect(await worker.probe('/readyz')).toEqual(READY);
  expect(await worker.probe('/livez')).toEqual(ALIVE);
  expect(await worker.metrics()).toContain('process_resident_memory_bytes');
  await becomes(() => ingest.probe('/livez'), [503, { status: 'stalled' }]);
  writeFileSync(release, '');
  await becomes(() => ingest.probe('/livez'), ALIVE);
});

test('a gateway stays in rotation without the store, but not without the database', async () => {
  const readiness = async () => statusAndBody(await fetch(`${url}/readyz`));
  const objects = env.WAFERLINE_OBJECTS_DIR;
  expect(await readiness()).toEqual(READY);
  renameSync(objects, `${objects}.away`);
  await becomes(readiness, [200, { status: 'degraded', down: ['store'] }]);
  await becomes(() => worker.probe('/readyz'), [503, { status: 'unavailable', down: ['store'] }]);
  expect(existsSync(objects)).toBe(false);
  renameSync(`${objects}.away`, objects);

  way.state = 'silent';
  await becomes(readiness, [503, { status: 'unavailable', down: ['database', 'queue'] }]);
  expect(await statusAndBody(await fetch(`${url}/livez`))).toEqual(ALIVE);
  await shows(gateway, 'waferline_backing_up{backing="database"} 0');
  await becomes(gateway.metrics, expect.not.stringContaining('\nwaferline_tasks{'));
  way.reopen();
  await becomes(readiness, READY);
});

test("a request keeps a well-formed id, under which the server's fault is logged", async () => {
  const idOf = async (id) =>
    (await send('/api/v1/me', { headers: { 'x-request-id': id } })).headers.get('x-request-id');
  expect(await idOf('prober-7.run:12')).toBe('prober-7.run:12');
  for (const id of ['a "b"', 'x'.repeat(129), '']) expect(await idOf(id)).toMatch(/^[\da-f-]{36}$/);

  await owner.query('REVOKE SELECT ON uploads FROM waferline_app');
  const rest = await send(`/api/v1/projects/${PROJECT}/uploads`, { headers: { 'x-request-id': 'by-rest' } });
  const graphql = await send('/graphql', {
    headers: { 'x-request-id': 'by-graphql' },
    body: { query: `{ project(slug: "${PROJECT}") { uploads { totalCount } } }` },
  });
  await owner.query('GRANT SELECT ON uploads TO waferline_app');
  expect(await rest.json()).toMatchObject({ status: 500, requestId: 'by-rest' });
  expect((await graphql.json()).errors[0].extensions).toEqual({ code: 'internal', requestId: 'by-graphql' });
  for (const requestId of ['by-rest', 'by-graphql']) {
    const { err } = await gateway.logged({ level: 'error', requestId });
    expect(err.message).toContain('permission denied');
  }
});

test("metrics count by route, name nothing of a tenant's, and are not on the public port", async () => {
  await send(`/api/v1/${PROJECT}/nowhere`, { body: {} });
  await shows(gateway, 'waferline_http_requests_total{method="POST",route="unmatched",status="404"} 1');
  await shows(
    gateway,
    'waferline_http_requests_total{method="GET",route="/api/v1/projects/:slug/uploads",status="500"} 1',
  );
  for (const service of [gateway, ingest, worker])
    expect(await service.metrics()).not.toMatch(new RegExp(`${TENANT}|${PROJECT}|[\\da-f]{8}-`));
  expect(await (await fetch(`${url}/metrics`)).text()).not.toContain('waferline_');
});

test('no secret that passes through a gateway is logged', async () => {
  const { email, password, token } = admin;
  const signedIn = await send('/api/v1/session', { body: { email, password } });
  const cookie = signedIn.headers.get('set-cookie').split(';')[0];
  const invited = await send('/api/v1/invitations', { body: { email: 'new@example.com', role: 'viewer' } });
  const [invitation] = /wl1_[\w-]+/.exec(await invited.text());
  await send('/api/v1/invitations/offer', { body: { secret: invitation } });
  await fetch(`${url}/invitation/${invitation}?code=of-a-provider`, { headers: { cookie } });
  await send('/api/v1/me', { headers: { 'x-request-id': token } });
  await gateway.logged({ requestId: '[hidden]' });

  const secrets = [password, 'of-a-provider', new URL(env.DATABASE_URL).password];
  for (const secret of [...secrets, ...[token, cookie, invitation].map((text) => text.slice(-32))])
    for (const { output } of [gateway, ingest, worker]) expect(JSON.stringify(output)).not.toContain(secret);
});

describe('a gateway that Redis and S3 refuse', () => {
  let refused, address;
  beforeAll(async () => {
    refused = await runService('api', {
      ...env,
      REDIS_URL: `redis://:password-of-redis@127.0.0.1:${await refusingRedis()}`,
      S3_ENDPOINT: `http://127.0.0.1:${await refusingS3()}`,
      S3_ACCESS_KEY: 'access-of-s3',
      S3_SECRET_KEY: 'secret-of-s3',
      WAFERLINE_DRAIN_SECONDS: '0.2',
    });
    address = await refused.address();
  });

  test('says so, without their credentials', async () => {
    await becomes(() => refused.probe('/readyz'), [200, { status: 'degraded', down: ['queue', 'store'] }]);
    const { err } = await refused.logged({ msg: 'The store is down' });
    expect(err.cause.code).toBe('SignatureDoesNotMatch');
    await refused.logged({ msg: 'The queue is down' });
    expect(refused.output.stderr).not.toMatch(/of-redis|of-s3|Signature=/);
  });

  test('cuts a request off at the deadline of draining', async () => {
    await halfSent(address);
    refused.child.kill('SIGTERM');
    expect(await refused.exited).toBe(1);
    expect(refused.lines().at(-1)).toMatchObject({ level: 'error', msg: expect.stringContaining('cut off') });
  });
});

test('a draining gateway fails readiness first, finishes its requests, and closes its sockets', async () => {
  const events = socketClient({ url }, withToken(admin.token)).iterate({
    query: `subscription { projectProgress(project: "${PROJECT}", follow: true) { dies } }`,
  });
  await events.next();
  const closing = events.next().catch((event) => event);
  const finish = await halfSent(url);
  gateway.child.kill('SIGTERM');
  const { time } = await gateway.logged({ msg: 'Draining' });
  expect(await gateway.probe('/readyz')).toEqual(DRAINING);
  await eventually(() => expect(fetch(`${url}/livez`)).rejects.toThrow());
  expect(Date.now() - Date.parse(time)).toBeGreaterThan(1900);

  expect(await finish({ slug: 'last' })).toMatchObject({ statusCode: 201, headers: { connection: 'close' } });
  expect(await closing).toMatchObject({ code: 1001 });
  expect(await gateway.exited).toBe(0);
});
