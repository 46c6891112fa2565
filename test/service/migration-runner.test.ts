import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createPostgresBackend, Queue, Worker } from 'bullmq';
import { Client } from 'pg';
import { audit } from '../../libs/platform/src/audit/audit';
import { auditEntries } from '../../libs/platform/src/audit/stored-entries';
import { verifyChain } from '../../libs/platform/src/audit/verify-chain';
import { Database } from '../../libs/platform/src/database/database';
import {
  embeddedSuperuserUrl,
  openEmbeddedDatabase,
} from '../../libs/platform/src/embedded/embedded-database';
import { bundledMigrationsDir, migrate } from '../../libs/platform/src/migrations/migrate';
import { SetupError } from '../../libs/platform/src/setup-error';
import { insertMany } from '../../libs/platform/src/database/insert-many';
import { rowsWith, selectMany } from '../../libs/platform/src/database/select-many';
import { sql } from '../../libs/platform/src/database/sql';
import { TASK_KINDS } from '../../libs/platform/src/tasks/task-kinds';

const root = mkdtempSync(join(tmpdir(), 'waferline-migrations-'));
const dataDir = join(root, 'data');
let server;
let databases = 0;
let ownerUrl, applicationUrl, migrationsDir;

beforeAll(async () => {
  server = await openEmbeddedDatabase(dataDir);
});
beforeEach(async () => {
  const name = `case_${++databases}`;
  await query(embeddedSuperuserUrl(dataDir), `CREATE DATABASE ${name} OWNER waferline_owner`);
  [ownerUrl, applicationUrl] = [server.ownerUrl, server.applicationUrl].map(
    (url) => Object.assign(new URL(url), { pathname: name }).href,
  );
  migrationsDir = join(root, name);
  mkdirSync(migrationsDir);
});
afterAll(async () => {
  await server?.close();
  rmSync(root, { recursive: true, force: true });
});

async function query(url, sql) {
  const client = new Client(url);
  await client.connect();
  try {
    return (await client.query({ text: sql, rowMode: 'array' })).rows.flat();
  } finally {
    await client.end();
  }
}

function write(name, sql) {
  mkdirSync(join(migrationsDir, name), { recursive: true });
  writeFileSync(join(migrationsDir, name, 'migration.sql'), sql);
}

const run = () => migrate(ownerUrl, migrationsDir);
const ledger = () => query(ownerUrl, 'SELECT name FROM migrations.applied ORDER BY name');

async function expectRefusal(message) {
  const error = await run().catch((reason) => reason);
  expect(error).toBeInstanceOf(SetupError);
  expect(error.message).toMatch(message);
}

test('applies each migration once and in name order, however many run at a time', async () => {
  write('02_fill', 'INSERT INTO t VALUES (2)');
  write('01_create', 'CREATE TABLE t (n int)');
  writeFileSync(join(migrationsDir, 'migration_lock.toml'), '');
  await Promise.all([run(), run(), run()]);
  write('more', 'INSERT INTO t VALUES (3)');
  await run();
  expect(await query(ownerUrl, 'SELECT n FROM t ORDER BY n')).toEqual([2, 3]);
  expect(await ledger()).toEqual(['01_create', '02_fill', 'more']);
});

test('rolls back a migration that fails, and keeps the earlier ones', async () => {
  write('01', 'CREATE TABLE a (n int)');
  write('02', 'CREATE TABLE b (n int); SELECT 1 / 0');
  await expectRefusal('Migration 02 failed: division by zero');
  expect(await ledger()).toEqual(['01']);
  write('02', 'CREATE TABLE b (n int)');
  await run();
  expect(await ledger()).toEqual(['01', '02']);
});

test('accepts other line endings, but applies nothing once an applied migration has changed', async () => {
  write('02', 'CREATE TABLE a\n(n int);\n');
  await run();
  write('02', 'CREATE TABLE a\r\n(n int);\r\n');
  await run();
  write('01', 'CREATE TABLE b (n int)');
  write('02', 'CREATE TABLE a (n bigint)');
  await expectRefusal('Migration 02 has changed');
  expect(await ledger()).toEqual(['02']);
});

test('refuses a database from a later version', async () => {
  write('01', 'SELECT');
  await run();
  await query(ownerUrl, 'UPDATE bullmq.migration SET min_client_version = 999');
  await expectRefusal('job queue is from a later version');
  rmSync(join(migrationsDir, '01'), { recursive: true });
  await expectRefusal('migration 01, from a later version');
});

test('names a migration that lacks its file', async () => {
  mkdirSync(join(migrationsDir, '01_empty'));
  await expectRefusal(/01_empty.migration\.sql/);
});

test('applies the bundled migrations, and keeps the application from changing the ledgers and from creating', async () => {
  expect(bundledMigrationsDir()).toBe(join(__dirname, '../../prisma/migrations'));
  await migrate(ownerUrl, bundledMigrationsDir());
  for (const sql of [
    'DELETE FROM migrations.applied',
    'DELETE FROM bullmq.migration',
    'CREATE TABLE bullmq.t ()',
  ])
    await expect(query(applicationUrl, sql)).rejects.toThrow('permission denied');
});

test('a database that was filled under the first migration opens whole under the later ones', async () => {
  cpSync(join(bundledMigrationsDir(), '0001_initial'), join(migrationsDir, '0001_initial'), {
    recursive: true,
  });
  await run();
  const tenant = '00000000-0000-4000-8000-000000000001';
  const asTenant = `${applicationUrl}&options=${encodeURIComponent(`-c waferline.tenant=${tenant}`)}`;
  for (const sql of [
    `INSERT INTO tenants VALUES ('${tenant}', 'acme')`,
    `INSERT INTO projects (slug, name, devices, settings) VALUES ('p', 'P', '[]', '{"dc_vbe": "0.7 V"}')`,
    `INSERT INTO uploads (project_id, number, created_by, state, manifest, answers, files, wafer_ids)
     SELECT id, 1, 'a@acme.example', 'accepted', '[]', '{}', 0, '{}' FROM projects`,
    `INSERT INTO tasks (upload_id, kind, subject, input, status, attempts)
     SELECT id, 'analyse', 'wafer', '{}', status, 1 FROM uploads, unnest(ARRAY['done', 'pending', 'failed']) status`,
    `INSERT INTO lots (project_id, name) SELECT id, 'L' FROM projects`,
    `INSERT INTO wafers (lot_id, name) SELECT id, 'W' FROM lots`,
    `INSERT INTO dies (wafer_id, x, y) SELECT id, 0, 0 FROM wafers`,
    `INSERT INTO setups (die_id, device, name) SELECT id, device, 'cold' FROM dies, unnest('{q1,q2,r}'::text[]) device`,
    `INSERT INTO runs (setup_id, basis, recipe_version, recipe, inputs)
     SELECT id, device, 1, jsonb_build_object('kind', left(device, 1) || 'µ'), jsonb_build_array(device) FROM setups`,
  ])
    await query(asTenant, sql);
  const rowsOf = (table) =>
    query(asTenant, `SELECT jsonb_strip_nulls(to_jsonb(t)) FROM ${table} t ORDER BY id`);
  const contents = async () =>
    (await Promise.all(['tenants', 'projects', 'uploads', 'tasks'].map(rowsOf))).flat();
  const before = await contents();
  expect(before).toHaveLength(6);

  await migrate(ownerUrl, bundledMigrationsDir());
  // A project gains a count of its files and stays open, and a task gains a count of its outages.
  expect(await contents()).toEqual(
    before.map((row) => ({
      ...row,
      ...(row.slug && { files: 0, restricted: false }),
      ...(row.kind && { outages: 0 }),
    })),
  );
  expect(
    await query(
      asTenant,
      `SELECT json_build_array(document, inputs, count(*) OVER (PARTITION BY recipe_id))
       FROM runs JOIN run_recipes r ON r.id = recipe_id ORDER BY basis`,
    ),
  ).toEqual([
    [{ kind: 'qµ' }, ['q1'], 2],
    [{ kind: 'qµ' }, ['q2'], 2],
    [{ kind: 'rµ' }, ['r'], 1],
  ]);
  const database = new Database(applicationUrl);
  const pending = await database
    .forTenant(tenant, (tx) =>
      tx.task.findMany({ where: { status: 'pending' }, include: { upload: { include: { project: true } } } }),
    )
    .finally(() => database.close());
  expect(pending).toMatchObject([{ kind: 'analyse', upload: { project: { slug: 'p' } } }]);
  const task = (project) =>
    query(
      asTenant,
      `INSERT INTO tasks (project_id, kind, subject, input, status, attempts)
      SELECT ${project}, 'verify', '', '{}', 'pending', 0 FROM projects RETURNING kind`,
    );
  expect(await task('id')).toEqual(['verify']);
  await expect(task('NULL')).rejects.toThrow('one_owner');

  const later = new Database(applicationUrl);
  try {
    const event = { actor: 'a@acme.example', action: 'test.note', subject: 'test', text: 'Noted.' };
    const head = await later.forTenant(tenant, (tx) => audit(tx, event));
    expect(head.number).toBe(1);
    expect(await verifyChain(auditEntries(later, tenant))).toEqual({ head, fault: null });

    // Bulk inserts keep every character, and rows that are all alike.
    const awkward = ['NULL', '', 'a"b\\c', '{,}\n µ'].map((key, i) => ({
      key,
      start: i || undefined,
      summary: { key },
    }));
    const [stored, twins] = await later.forTenant(tenant, async (tx) => {
      await insertMany(tx, 'readings', awkward);
      const { id: projectId } = await tx.project.findFirst();
      const twin = { projectId, current: true, severity: 'error', file: 'f', message: 'm' };
      await insertMany(tx, 'problems', [twin, twin]);
      const wanted = rowsWith('readings.key', [...awkward.map(({ key }) => key), 'absent']);
      return [await selectMany(tx, sql`SELECT key, start, summary FROM ${wanted}`), await tx.problem.count()];
    });
    expect([stored, twins]).toEqual([awkward.map((row) => ({ ...row, start: row.start ?? null })), 2]);
  } finally {
    await later.close();
  }
});

test.each(TASK_KINDS)("jobs round-trip on the %s queue under the application's role", async (kind) => {
  await run();
  const options = { connection: { connectionString: applicationUrl, max: 2 } };
  const queue = new Queue(kind, options, createPostgresBackend);
  const worker = new Worker(kind, async (job) => job.data.n * 2, options, createPostgresBackend);
  const results = [];
  const finished = new Promise((resolve, reject) => {
    worker.on('error', reject).on('completed', (_job, result) => results.push(result) === 2 && resolve());
  });
  try {
    await queue.add('single', { n: 1 });
    await queue.addBulk([
      { name: 'bulk', data: { n: 2 }, opts: { jobId: 'own-id', removeOnComplete: true } },
    ]);
    await finished;
  } finally {
    await worker.close();
    await queue.close();
  }
  expect(results).toEqual([2, 4]);
  await run();
  const owned =
    "SELECT relname FROM pg_class WHERE relowner = 'waferline_app'::regrole AND relpersistence <> 't'";
  expect(await query(ownerUrl, owned)).toEqual([]);
});
