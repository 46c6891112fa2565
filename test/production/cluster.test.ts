import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { embeddedSuperuserUrl } from '../../libs/platform/src/embedded/embedded-database';
import { seededRandom } from '../../libs/rf-core/src/stats/random';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { eventually } from '../support/waiting';
import { startCluster } from './support/cluster';
import { FAULTS } from './support/s3';

const { WAFERLINE_KILLS = '5', WAFERLINE_SEED = '1', WAFERLINE_TEST_QUEUE = 'redis' } = process.env;
const onRedis = WAFERLINE_TEST_QUEUE === 'redis';

/** Enough for two requests of the client, and two tasks that read. */
const FILES = simulatedFiles({ wafers: 4, dies: 19 });
const [lot, analysed] = [writeFiles(temporaryFolder(), FILES), temporaryFolder()];
const UPLOAD = ['upload', lot, '--wait'];
let cluster, clean;

beforeAll(async () => {
  [cluster] = await Promise.all([startCluster({ onRedis }), runCli(['analyze', lot, '--out', analysed])]);
});
afterEach(() => (cluster.s3.interfere = () => undefined));
afterAll(() => cluster.stop());

/** Counts earlier runs and results too, so that work that was done twice shows. */
async function countsOf(tenant) {
  const tables = ['uploads', 'blobs', 'files', 'setups', 'runs', 'results', 'problems', 'mismatches'];
  const [counts] = await tenant.query(
    `SELECT ${tables.map((table) => `(SELECT count(*)::int FROM ${table}) AS ${table}`)},
       (SELECT count(*)::int FROM audit_entries WHERE action = 'upload.create') AS audited,
       (SELECT count(*)::int FROM tasks WHERE status <> 'done') AS unfinished`,
  );
  return counts;
}

async function expectWhole(tenant, at = undefined) {
  for (const name of ['results.csv', 'mismatch.csv']) {
    const response = await eventually(async () => {
      const answer = await tenant.fetch(`projects/lot/${name}`, { at });
      expect(answer.status).not.toBe(503);
      return answer;
    });
    expect(await response.text()).toBe(readFileSync(join(analysed, name), 'utf8'));
  }
  const counts = await eventually(() => countsOf(tenant));
  expect(counts).toEqual(clean?.counts ?? { ...counts, uploads: 1, runs: counts.setups, unfinished: 0 });
  return counts;
}

/** The store's requests mark how far a lot has come. */
const MARKS = { 'PUT raw': 'send', 'GET raw': 'read', 'PUT packs': 'pack', 'GET packs': 'analyse' };
const markOf = ({ method, url }) => MARKS[`${method} ${/(\w+)\/v1\//.exec(url)?.[1]}`];

const jobsOf = async (tenant) => (await (await tenant.fetch('projects/lot/jobs')).json()).nodes;

test('a service refuses a database that is not migrated, a role that could see every tenant, and bad settings', async () => {
  const { env, postgres } = cluster;
  const refusal = async (more) => {
    const { status, stderr } = await runCli(['run', 'ingest'], { env: { ...env, ...more } });
    return [status, stderr];
  };
  expect(await refusal()).toEqual([2, expect.stringContaining('run `waferline admin migrate`')]);
  const migrated = await runCli(['admin', 'migrate'], {
    env: { ...env, DATABASE_OWNER_URL: postgres.ownerUrl },
  });
  expect(migrated).toMatchObject({ status: 0, stdout: expect.stringContaining('is up to date') });
  for (const [more, message] of [
    [
      { DATABASE_URL: embeddedSuperuserUrl(postgres.dataDir) },
      'postgres, which can bypass row-level security',
    ],
    [{ DATABASE_URL: postgres.ownerUrl }, "names the tables' owner"],
    [
      { DATABASE_URL: '', REDIS_URL: 'secret@host' },
      /DATABASE_URL is not set; REDIS_URL: it should look like \S+\s*$/,
    ],
  ])
    expect(await refusal(more)).toEqual([2, expect.stringMatching(message)]);
});

test('a lot goes through separate processes, and another gateway gives what analyze does', async () => {
  await cluster.start();
  const [tenant, replica] = await Promise.all([cluster.newTenant(), cluster.startGateway()]);
  const marks = [];
  cluster.s3.interfere = (request) => void marks.push(markOf(request));
  expect(await tenant.cli(UPLOAD)).toMatchObject({ status: 0 });
  clean = { marks, counts: await expectWhole(tenant, replica.url) };
  expect(clean.counts.files).toBe(Object.keys(FILES).length - 3);
  await replica.kill();
});

describe('kills', () => {
  const random = seededRandom(Number(WAFERLINE_SEED)).uniform;
  const restart = async (child, pause) => {
    await child.kill();
    await setTimeout(pause);
    await child.start();
  };
  const anywhere = Object.values(MARKS);
  /** Each with the marks at which it has work in hand. */
  const VICTIMS = {
    workers: [
      ['pack', 'analyse', 'analyse'],
      (pause) => Promise.all(cluster.workers.map((worker) => restart(worker, pause))),
    ],
    gateway: [['send', 'send', 'read'], (pause) => restart(cluster.gateway, pause)],
    PostgreSQL: [anywhere, () => cluster.postgres.kill()],
    ingestion: [['read', 'pack'], (pause) => restart(cluster.ingest, pause)],
    ...(onRedis && { Redis: [anywhere, (pause) => restart(cluster.redis, pause)] }),
  };
  const names = Object.keys(VICTIMS);
  const [report, seen] = [[], new Set()];
  afterAll(() => process.stderr.write(report.map((line) => `${line}\n`).join('')));

  const kills = Array.from({ length: Number(WAFERLINE_KILLS) }, (_, i) => {
    const victim = names[i % names.length];
    const [marks] = VICTIMS[victim];
    const mark = marks[Math.floor(random() * marks.length)];
    return {
      number: i + 1,
      victim,
      mark,
      share: random(),
      delay: 400 * random() ** 2,
      pause: 1000 * random(),
    };
  });
  test.each(kills)('$number: $victim', async ({ victim, mark, share, delay, pause }) => {
    const tenant = await cluster.newTenant();
    let ahead = Math.floor(share * clean.marks.filter((one) => one === mark).length);
    let killedAt, stage, killing;
    const kill = async () => {
      await setTimeout(delay);
      const [{ kind }] = await tenant.query(
        `SELECT coalesce((SELECT kind FROM tasks WHERE status = 'pending' ORDER BY created_at LIMIT 1),
                         (SELECT 'over' FROM uploads), 'send') AS kind`,
      );
      [stage, killedAt] = [kind, performance.now()];
      await VICTIMS[victim][1](pause);
    };
    cluster.s3.interfere = (request) =>
      void (markOf(request) === mark && ahead-- === 0 && (killing = kill()));
    const { status, stderr } = await tenant.cli(UPLOAD);
    const seconds = (performance.now() - killedAt) / 1000;
    await killing;
    report.push(`${victim} killed during ${stage}: results ${seconds.toFixed(1)} s later`);
    expect({ status, stderr, stage }).toMatchObject({ status: 0, stage: expect.any(String) });
    await expectWhole(tenant);
    // No process may need a restart because another died.
    const { gateway, ingest, workers } = cluster;
    expect([gateway, ingest, ...workers].flatMap(({ isAlive, output }) => (isAlive ? [] : output))).toEqual(
      [],
    );
    // An outage must be told from a fault, or it would use up a task's attempts and be no reason for a client to wait.
    const lines = cluster.children.flatMap(({ output }) => output.split('\n'));
    expect(
      lines.filter((line) => /"(Task|Request) failed"/.test(line) && !seen.has(line) && seen.add(line)),
    ).toEqual([]);
  });
});

describe('the object store', () => {
  test('fails at random throughout a lot', async () => {
    const [tenant, random] = [await cluster.newTenant(), seededRandom(Number(WAFERLINE_SEED)).uniform];
    const faults = [FAULTS.internal, FAULTS.slowDown, FAULTS.reset, FAULTS.answerLost];
    let count = 0;
    cluster.s3.interfere = () => random() < 0.5 && faults[count++ % faults.length];
    expect(await tenant.cli(UPLOAD)).toMatchObject({ status: 0 });
    expect(count).toBeGreaterThan(faults.length);
    await expectWhole(tenant);
  });

  test('fills up while files are sent, and again after they were acknowledged', async () => {
    const tenant = await cluster.newTenant();
    let room = 1;
    cluster.s3.interfere = ({ method }) => method === 'PUT' && room-- <= 0 && FAULTS.full;
    expect(await tenant.cli(['upload', lot])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('The object store is full'),
    });
    const { uploads, blobs } = await countsOf(tenant);
    expect([uploads, blobs > 0]).toEqual([0, true]);

    cluster.s3.interfere = ({ method, url }) => method === 'PUT' && url.includes('/packs/') && FAULTS.full;
    const resumed = await tenant.cli(['upload', lot]);
    expect(resumed).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(` ${clean.counts.blobs - blobs} sent`),
    });
    const cause = 'The object store is full';
    await eventually(async () =>
      expect((await jobsOf(tenant))[0]).toMatchObject({ state: 'delayed', attempts: 0, cause }),
    );
    const upload = async () => (await tenant.fetch('projects/lot/uploads/1')).json();
    expect(await upload()).toMatchObject({ stage: 'reading', delay: cause });

    cluster.s3.interfere = () => undefined;
    await eventually(async () => expect(await upload()).toMatchObject({ stage: 'done', delay: null }));
    await expectWhole(tenant);
  });

  test('loses objects, so that jobs are given up, shown with the cause, and retried', async () => {
    const tenant = await cluster.newTenant();
    cluster.s3.interfere = ({ method, url }) => method === 'GET' && url.includes('/packs/') && FAULTS.missing;
    const missing = /Stored object \S+ is missing/;
    expect(await tenant.cli(UPLOAD)).toMatchObject({ status: 1, stderr: expect.stringMatching(missing) });
    await eventually(async () =>
      expect(await jobsOf(tenant)).toMatchObject(Array(4).fill({ state: 'failed', attempts: 5, upload: 1 })),
    );
    expect(await tenant.cli(['jobs', 'list'])).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(new RegExp(`failed +5 +Analysing wafer SIMULATED/04 +${missing.source}`)),
    });

    cluster.s3.interfere = () => undefined;
    expect(await tenant.cli(['jobs', 'retry', 'x'])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('no unfinished job x'),
    });
    expect((await tenant.cli(['jobs', 'retry'])).stdout.match(/Queued again/g)).toHaveLength(4);
    await eventually(async () => expect(await jobsOf(tenant)).toEqual([]));
    await expectWhole(tenant);
  });
});

test('a request whose answer was lost makes no second upload', async () => {
  const tenant = await cluster.newTenant();
  const post = (path, body, type = 'application/json') =>
    tenant.fetch(path, { method: 'POST', headers: { 'content-type': type }, body });
  await post('projects', '{"slug": "lot"}');
  const [{ sha256 }] = (await (await post('blobs', '\0\0\0\x01a', 'application/vnd.waferline.files')).json())
    .blobs;
  const key = crypto.randomUUID();
  const upload = async (path) =>
    (await post('projects/lot/uploads', JSON.stringify({ key, files: [{ path, sha256 }] }))).json();
  expect(await Promise.all([upload('a.txt'), upload('a.txt')])).toMatchObject([{ number: 1 }, { number: 1 }]);
  expect(await upload('b.txt')).toMatchObject({ code: 'conflict' });
  expect(await countsOf(tenant)).toMatchObject({ uploads: 1, audited: 1 });
});

test('a store that lacks the files of the database is refused', async () => {
  const env = { ...cluster.env, DATABASE_OWNER_URL: cluster.postgres.ownerUrl, S3_ENDPOINT: '' };
  const args = [
    'admin',
    'delete-tenant',
    'tenant 1',
    '--confirm',
    'tenant 1',
    '--data-dir',
    temporaryFolder(),
  ];
  expect(await runCli(args, { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('The object store holds none of the files of tenant'),
  });
});

test('no process logged a password through all of this', () => {
  const { DATABASE_URL, REDIS_URL } = { ...cluster.env, REDIS_URL: cluster.redis.url };
  const logs = cluster.children.map(({ output }) => output).join('');
  expect(logs).toContain('Task waits');
  for (const url of [DATABASE_URL, REDIS_URL]) expect(logs).not.toContain(new URL(url).password);
});
