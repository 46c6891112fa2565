import { once } from 'node:events';
import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { MAPPING_FLAGS, writeLibrary } from '../support/library';
import { sharedPlatform } from '../support/platform';
import { quickRules } from '../support/sign-off';
import { allEvents, socketClient, withToken } from '../support/subscriptions';
import { eventually } from '../support/waiting';

const SUMMARY = 'subscription { projectProgress(project: "p") { dies pendingTasks } }';
const FOLLOW = { query: 'subscription { projectProgress(project: "p", follow: true) { dies } }' };
const refusal = (code) => [expect.objectContaining({ extensions: { code } })];

const platform = sharedPlatform();
let admin;
const call = async (path, method, body) =>
  (await platform.request(admin.token, `/api/v1/${path}`, method, body)).json();
const states = async (field) =>
  (await allEvents(platform, admin.token, `subscription { state: ${field} }`)).map(({ data, errors }) => {
    expect(errors).toBeUndefined();
    return data.state;
  });
const upload = (lot, flags) =>
  platform.upload(admin.token, writeFiles(temporaryFolder(), simulatedFiles({ lot, dies: 1 })), 'p', flags);

beforeAll(async () => {
  admin = await platform.createTenant('subscribers');
  await upload('A');
  await platform.library(admin.token, 'p', 'upload', writeLibrary(), ...MAPPING_FLAGS);
});

test('an upload is followed to its end, and a follower of the project hears of it', async () => {
  const project = socketClient(platform, withToken(admin.token)).iterate(FOLLOW);
  expect((await project.next()).value.data.projectProgress).toEqual({ dies: 1 });
  await upload('B', []);
  const [stages, summaries] = await Promise.all([
    states('uploadProgress(project: "p", number: 2) { stage progress problems { totalCount } }'),
    states('projectProgress(project: "p") { dies pendingTasks }'),
  ]);
  expect(stages.at(-1)).toEqual({ stage: 'done', progress: 1, problems: { totalCount: 0 } });
  expect(summaries.at(-1)).toEqual({ dies: 2, pendingTasks: 0 });
  for await (const { data } of project) if (data.projectProgress.dies === 2) break;
});

test("a verification, an extraction, a release's checks and its reproduction are followed to their ends", async () => {
  await platform.idle(admin.token, 'p');
  await call('projects/p/rule-sets/default', 'PUT', { text: quickRules() });
  await call('projects/p/verifications', 'POST', { library: 'npn' });
  await call('projects/p/releases', 'POST', { name: 'r', library: 'npn' });
  await call('projects/p/extractions', 'POST', { model: 'sgp', name: 'fitted' });
  const [verification, extraction, release] = await Promise.all([
    states('verificationProgress(project: "p", number: 1) { state summary { hasFailed } }'),
    states('extractionProgress(project: "p", number: 1) { state }'),
    states('releaseProgress(project: "p", name: "r") { state checks { id } }'),
  ]);
  expect(verification.at(-1)).toEqual({ state: 'done', summary: { hasFailed: false } });
  expect(extraction.at(-1)).toEqual({ state: 'done' });
  expect(release.at(-1)).toEqual({ state: 'review', checks: expect.arrayContaining([{ id: 'stale' }]) });
  // Three jobs were asked for a moment ago, so not all can have ended before their first event.
  expect(verification.length + extraction.length + release.length).toBeGreaterThan(3);

  await call('projects/p/releases/r/reproduce', 'POST');
  const reproduction = await states(
    'reproductionProgress(project: "p", name: "r", number: 1) { state result { total } }',
  );
  expect(reproduction.at(-1)).toEqual({ state: 'done', result: { total: 0 } });
});

test("a token serves in a header too, and the cookie only from the server's own pages", async () => {
  const session = await platform.request(undefined, '/api/v1/session', 'POST', admin);
  const cookie = session.headers.get('set-cookie').split(';')[0];
  for (const headers of [{ authorization: `Bearer ${admin.token}` }, { cookie, origin: platform.url }])
    expect(await allEvents(platform, { headers }, SUMMARY)).toHaveLength(1);
  for (const headers of [
    {},
    { authorization: 'Bearer wrong' },
    { cookie },
    { cookie, origin: 'https://other.example' },
  ])
    await expect(allEvents(platform, { headers }, SUMMARY)).rejects.toMatchObject({ code: 4403 });
});

test("another tenant's jobs are not found", async () => {
  const { token } = await platform.createTenant('strangers');
  for (const field of [
    'projectProgress(project: "p")',
    'uploadProgress(project: "p", number: 1)',
    'verificationProgress(project: "p", number: 1)',
    'extractionProgress(project: "p", number: 1)',
    'releaseProgress(project: "p", name: "r")',
    'reproductionProgress(project: "p", name: "r", number: 1)',
  ])
    await expect(allEvents(platform, token, `subscription { ${field} { __typename } }`)).rejects.toEqual(
      refusal('not-found'),
    );
});

test('revoking a token ends its subscriptions', async () => {
  const { token, secret } = await call('tokens', 'POST', { name: 'script' });
  const events = socketClient(platform, withToken(secret)).iterate(FOLLOW);
  await events.next();
  await call(`tokens/${token.id}`, 'DELETE');
  await expect(events.next()).rejects.toEqual(refusal('unauthenticated'));
});

test('a user has at most 50 subscriptions, and leaving an idle one frees its place', async () => {
  const token = await platform.createToken('subscribers', 'viewer@example.com', 'viewer');
  const client = socketClient(platform, withToken(token));
  const open = Array.from({ length: 50 }, () => client.iterate(FOLLOW));
  await Promise.all(open.map((events) => events.next()));
  await expect(allEvents(platform, token, SUMMARY)).rejects.toEqual(refusal('conflict'));
  await open[0].return();
  expect(await eventually(() => allEvents(platform, token, SUMMARY))).toHaveLength(1);
  await client.dispose();
});

test('an operation on the wrong transport, or with a fault, is told what is wrong', async () => {
  const fault = (query) => allEvents(platform, admin.token, query).catch(([{ message }]) => message);
  expect(await fault('mutation { createProject(slug: "q") { slug } }')).toContain('POST');
  expect(await fault('subscription {')).toContain('Syntax Error');
  expect(await fault('subscription { missing }')).toContain('Cannot query field');
  const posted = await platform.request(admin.token, '/graphql', 'POST', { query: SUMMARY });
  expect((await posted.json()).errors[0].message).toContain('WebSocket');
});

test('a request that offers an upgrade to HTTP/2 is answered as any other', async () => {
  const headers = {
    authorization: `Bearer ${admin.token}`,
    'content-type': 'application/json',
    connection: 'Upgrade',
    upgrade: 'h2c',
  };
  const sent = request(`${platform.url}/graphql`, { method: 'POST', headers, agent: false });
  sent.end(JSON.stringify({ query: '{ projects { slug } }' }));
  const [response] = await once(sent, 'response');
  expect(await json(response)).toEqual({ data: { projects: [{ slug: 'p' }] } });
});
