import { randomUUID } from 'node:crypto';
import { addProjectTask, bundledMigrationsDir, migrate, Platform, runTasks } from '@waferline/platform';
import { Redis } from 'ioredis';
import { Client } from 'pg';
import { eventually } from '../support/waiting';
import { startPostgres } from './support/postgres';
import { startRedis } from './support/redis';
import { FAULTS, startS3 } from './support/s3';

let postgres, redis, s3;

beforeAll(async () => {
  [postgres, redis, s3] = await Promise.all([startPostgres(), startRedis(), startS3()]);
  await migrate(postgres.ownerUrl, bundledMigrationsDir());
});
afterAll(() => Promise.all([postgres.close(), redis.kill(), s3.stop()]));

/** Each with the way to make it lose its jobs. */
const BACKENDS = {
  PostgreSQL: {
    env: () => ({}),
    async wipe() {
      const client = new Client(postgres.applicationUrl);
      await client.connect();
      await client.query('DELETE FROM bullmq.job').finally(() => client.end());
    },
  },
  Redis: {
    env: () => ({ REDIS_URL: redis.url }),
    async wipe() {
      await redis.kill();
      await redis.start();
    },
  },
};

/** All are opened after each test, so that one that fails leaves no task waiting. */
const gates = [];
function gate() {
  let open;
  gates.push(Object.assign(new Promise((resolve) => (open = resolve)), { open }));
  return gates.at(-1);
}

describe.each(Object.entries(BACKENDS))('tasks on %s', (name, backend) => {
  const newPlatform = () =>
    new Platform({
      DATABASE_URL: postgres.applicationUrl,
      WAFERLINE_LOG_LEVEL: 'silent',
      ...s3.env,
      ...backend.env(),
    });
  let platform;
  let stops = [];

  beforeAll(() => (platform = newPlatform()).store.check());
  afterEach(async () => {
    for (const { open } of gates) open();
    await Promise.all(stops.splice(0).map((stop) => stop()));
    s3.interfere = () => undefined;
  });
  afterAll(() => platform.close());

  /** With connections of its own, as another process has. */
  function startWorker(handlers) {
    const own = newPlatform();
    const stop = runTasks(own, handlers);
    stops = [...stops, () => stop().then(() => own.close())];
  }

  async function newTenant() {
    const id = randomUUID();
    const as = (work) => platform.database.forTenant(id, work);
    const project = await as(async (tx) => {
      await tx.tenant.create({ data: { id, name: id } });
      return tx.project.create({ data: { slug: 'p', name: '', devices: [], settings: {} } });
    });
    const tasks = () => as((tx) => tx.task.findMany({ orderBy: { subject: 'asc' } }));
    return {
      as,
      tasks,
      async add(kind, subjects, { queued = true, attempts = 0 } = {}) {
        for (const subject of subjects)
          await as(async (tx) => {
            const where = { id: await addProjectTask(tx, project.id, kind, `${id} ${subject}`) };
            await tx.task.updateMany({ where, data: { attempts } });
          });
        if (queued) await platform.queue.dispatch(id);
      },
      until: (expected) => eventually(async () => expect(await tasks()).toMatchObject(expected)),
      /** Handlers append to the project's name, which so shows what was committed. */
      written: async () => (await as((tx) => tx.project.findFirst())).name,
    };
  }

  const nameOf = (task) => task.subject.split(' ')[1];
  const write = async ({ tx, task }) =>
    void (await tx.$executeRaw`UPDATE projects SET name = name || ${nameOf(task)}::text`);
  const numbered = (prefix, count) => Array.from({ length: count }, (_, i) => `${prefix}${10 + i}`);
  const done = (count) => Array(count).fill({ status: 'done' });

  test('a job waits once under its id, jobs come in order, and the id is free again afterwards', async () => {
    const [seen, job] = [[], (taskId) => ({ tenantId: 'none', taskId })];
    for (const id of ['a', 'b', 'a', 'c']) await platform.jobs.add('reproduce', id, job(id));
    const consumer = platform.jobs.consume('reproduce', 1, async ({ taskId }) => void seen.push(taskId));
    stops.push(() => consumer.close());
    await eventually(() => expect(seen).toEqual(['a', 'b', 'c']));
    await platform.jobs.add('reproduce', 'a', job('again'));
    await eventually(() => expect(seen).toEqual(['a', 'b', 'c', 'again']));
  });

  test("a tenant with much waiting takes turns with another, and doesn't starve itself", async () => {
    const [big, small, started, held] = [await newTenant(), await newTenant(), [], gate()];
    await big.add('statistics', numbered('A', 20));
    startWorker({ statistics: async ({ task }) => void (started.push(nameOf(task)[0]), await held) });
    await eventually(() => expect(started).toEqual(['A']));
    await small.add('statistics', numbered('b', 3));
    held.open();
    await big.until(done(20));
    expect(started.join('')).toBe(`AAbAbAb${'A'.repeat(16)}`);
  });

  test('a tenant that is alone fills every worker, but for tasks of one subject', async () => {
    const [tenant, started, held] = [await newTenant(), [], gate()];
    const catalogue = async (context) => {
      started.push(nameOf(context.task));
      await held;
      await write(context);
    };
    for (let i = 0; i < 2; i++) startWorker({ catalogue });
    await tenant.add('catalogue', ['a', 'a', 'b', 'c', 'd', 'e']);
    await eventually(() => expect(started.toSorted()).toEqual(['a', 'b', 'c', 'd']));
    held.open();
    await tenant.until(Array(6).fill({ status: 'done', attempts: 1 }));
    expect([...(await tenant.written())].sort().join('')).toBe('aabcde');
  });

  test('when the queue loses everything, what waited still runs, and what ran is not started again', async () => {
    const [tenant, started, held] = [await newTenant(), [], gate()];
    const prepare = async (_, task) => (
      started.push(nameOf(task)),
      nameOf(task) === 'a' && (await held),
      write
    );
    startWorker({ verify: { prepare } });
    await tenant.add('verify', ['a', 'b']);
    await eventually(() => expect(started).toEqual(['a']));
    await backend.wipe();
    await tenant.add('verify', ['c'], { queued: false });
    startWorker({ verify: { prepare } });
    await tenant.until([{ status: 'pending' }, ...done(2)]);
    // As a queue may repeat a job at any time.
    const [{ tenantId, id }] = await tenant.tasks();
    await eventually(() => platform.jobs.add('verify', 'repeat', { tenantId, taskId: id }));
    await tenant.add('verify', ['d']);
    await tenant.until([{ status: 'pending' }, ...done(3)]);
    held.open();
    await tenant.until(done(4));
    expect([started.join(''), await tenant.written()]).toEqual(['abcd', 'bcda']);
  });

  test('a task whose worker has died twice waits for the others in its process, and they for it', async () => {
    const [tenant, events, held] = [await newTenant(), [], gate()];
    const handler = async ({ task }) => {
      events.push(`${nameOf(task)} starts`);
      await held;
      events.push(`${nameOf(task)} ends`);
    };
    const claimed = (count) =>
      eventually(async () =>
        expect(await tenant.as((tx) => tx.$queryRaw`SELECT claimed_keys()`)).toHaveLength(count),
      );
    startWorker({ verify: handler, check: handler, extract: handler });
    await tenant.add('verify', ['a']);
    await eventually(() => expect(events).toEqual(['a starts']));
    await tenant.add('check', ['b'], { attempts: 2 });
    await claimed(2);
    await tenant.add('extract', ['c']);
    await claimed(3);
    held.open();
    await tenant.until(done(3));
    expect(events.slice(0, 2)).toEqual(['a starts', 'a ends']);
    expect(events[events.indexOf('b starts') + 1]).toBe('b ends');
  });

  test('an outage counts as no attempt, even if the handler takes it for a bad file', async () => {
    const tenant = await newTenant();
    s3.interfere = () => FAULTS.full;
    await tenant.add('extract', ['a'], { attempts: 4 });
    const prepare = ({ store }) =>
      store.put(randomUUID(), []).then(
        () => write,
        () => (context) => write({ ...context, task: { subject: '- wrong' } }),
      );
    startWorker({ extract: { prepare } });
    await tenant.until([{ status: 'pending', attempts: 4, outages: 1, cause: 'The object store is full' }]);
    s3.interfere = () => undefined;
    await tenant.until(done(1));
    expect(await tenant.written()).toBe('a');
  });

  test('a task is given up with its cause, free of paths and SQL, and leaves nothing behind', async () => {
    const tenant = await newTenant();
    await tenant.add('check', ['a', 'b'], { attempts: 4 });
    await tenant.add('check', ['c'], { attempts: 12 });
    startWorker({
      async check(context) {
        await write(context);
        if (nameOf(context.task) === 'a')
          throw new Error("EACCES: open '/srv/private/x' of lot A/01\0\nat a line");
        await context.tx.$executeRaw`SELECT 1 / 0 AS secret`;
      },
    });
    await tenant.until([
      { status: 'failed', cause: "EACCES: open '…' of lot A/01" },
      { status: 'failed', cause: 'The database refused a query: division by zero' },
      { status: 'failed', cause: expect.stringContaining('Its worker ended each time') },
    ]);
    expect(await tenant.written()).toBe('');
  });

  if (name === 'Redis')
    test('work goes on after Redis was out of memory, and holds ids only', async () => {
      const [tenant, client] = [await newTenant(), new Redis(redis.url)];
      stops.push(() => client.quit());
      await client.config('SET', 'maxmemory', '1');
      await expect(platform.jobs.add('catalogue', 'refused', {})).rejects.toMatchObject({
        code: 'unavailable',
      });
      await tenant.add('catalogue', ['a']);
      await client.config('SET', 'maxmemory', '0');
      const [{ tenantId, id: taskId }] = await tenant.tasks();
      await platform.queue.dispatch(tenantId);
      const [key] = await client.keys(`waferline:catalogue:${taskId}*`);
      expect(JSON.parse(await client.hget(key, 'data'))).toEqual({ tenantId, taskId });
      startWorker({ catalogue: write });
      await tenant.until(done(1));
    });
});
