import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Database, openEmbeddedDatabase, sql } from '@waferline/platform';
import { Client } from 'pg';
import { SIMULATED_MAP, writeSimulatedCampaign } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { writeGummelCampaign } from '../support/gummel-campaign';
import { MAPPING_FLAGS, writeLibrary } from '../support/library';
import { sharedPlatform } from '../support/platform';
import { quickRules } from '../support/sign-off';
import { queryAsTenant } from '../support/tenant-sql';
import { eventually } from '../support/waiting';

let platform, server, client, tables, ours, theirs;

async function asTenant(tenantId, sql) {
  await client.query('BEGIN');
  try {
    await client.query("SELECT set_config('waferline.tenant', $1, true)", [tenantId]);
    return await client.query(sql);
  } finally {
    await client.query('ROLLBACK');
  }
}

/** Gives each table of sign-off a row. */
async function signOff(tenant, author) {
  const approver = await platform.createToken(tenant, `approver@${tenant}.example`, 'approver');
  const call = async (token, path, method, body) => {
    const response = await platform.request(token, `/api/v1/${path}`, method, body);
    expect([path, response.ok]).toEqual([path, true]);
    return response.json();
  };
  const release = 'projects/lot/releases/r';
  const act = (verb, body) => call(approver, `${release}/${verb}`, 'POST', body);
  const checked = () => eventually(async () => expect((await call(author, release)).state).toBe('review'));
  await call(author, 'projects/lot/rule-sets/default', 'PUT', {
    text: quickRules(1, '  sample: {severity: block}\n'),
  });
  await call(author, 'projects/lot/releases', 'POST', { name: 'r', library: 'npn' });
  await checked();
  const { findings } = (await call(author, `${release}/checks`)).find(({ id }) => id === 'flags');
  await act('review-flags', { flags: [findings[0].flag], note: 'Seen' });
  await checked();
  const waiver = { check: 'sample', reason: 'Few dies' };
  await act('waive', waiver);
  await act('revoke-waiver', { check: 'sample' });
  await act('waive', waiver);
  await act('approve', {});
  await act('comment', { text: 'Seen' });
  await act('reproduce', {});
  await call(author, 'releases/key');
}

beforeAll(async () => {
  platform = sharedPlatform();
  const dir = temporaryFolder();
  await writeSimulatedCampaign(dir, { wafers: 1, dies: 3, sizes: 1 });
  writeFileSync(join(dir, 'unlisted.txt'), 'gives the problems table a row');
  writeFileSync(join(dir, 'map.txt'), SIMULATED_MAP);
  const library = writeLibrary();
  const { token } = await platform.createTenant('ours');
  expect((await platform.upload(token, dir, 'lot')).status).toBe(0);
  // Only an ngspice gives the simulations table a row.
  await platform.library(token, 'lot', 'upload', library, ...MAPPING_FLAGS, '--simulator', 'ngspice-wasm');
  expect((await platform.library(token, 'lot', 'verify', 'npn', '--wait')).status).toBe(0);
  await platform.library(token, 'lot', 'upload', library, '--simulator', 'auto');
  await signOff('ours', token);
  await platform.request(token, '/api/v1/invitations', 'POST', {
    email: 'new@example.com',
    role: 'viewer',
  });
  await platform.request(token, '/api/v1/projects/lot/members', 'PUT', {
    email: 'approver@ours.example',
    role: 'viewer',
  });
  await platform.request(token, '/api/v1/saved-views', 'POST', { name: 'Home', path: '/' });
  await queryAsTenant(platform, token, `INSERT INTO identity_providers (settings) VALUES ('{}')`);
  await platform.upload(token, writeGummelCampaign(), 'dc');
  expect((await platform.library(token, 'dc', 'extract', 'q', '--model', 'sgp', '--wait')).status).toBe(0);
  // Every policy treats tenants alike, so one with a row in each table is enough.
  const other = await platform.createTenant('theirs');
  await platform.request(other.token, '/api/v1/projects', 'POST', { slug: 'lot' });
  [ours, theirs] = [token, other.token].map((secret) => secret.split('_')[1]);
  server = await openEmbeddedDatabase(platform.dataDir);
  client = new Client(server.applicationUrl);
  await client.connect();
  // A place lasts only as long as its subscription.
  await client.query(`SET LOCAL waferline.tenant = '${ours}';
      INSERT INTO subscription_places (id, expires_at) VALUES (gen_random_uuid(), now())`);
  const { rows } = await client.query(`
    SELECT relname AS name, relrowsecurity AND relforcerowsecurity AS forced
    FROM pg_class c JOIN pg_namespace n ON n.oid = relnamespace
    WHERE relkind IN ('r', 'p', 'v', 'm') AND nspname NOT IN ('pg_catalog', 'information_schema', 'bullmq', 'migrations', 'throttle')`);
  tables = rows.map((table) => ({ ...table, column: table.name === 'tenants' ? 'id' : 'tenant_id' }));
});

afterAll(async () => {
  // Every sign-in on the shared server would read it.
  await client?.query(`SET waferline.tenant = '${ours}'; DELETE FROM identity_providers`);
  await client?.end();
  await server?.close();
});

test("the application's role cannot bypass row-level security", async () => {
  const { rows } = await client.query(
    'SELECT rolsuper, rolbypassrls FROM pg_roles WHERE rolname = current_user',
  );
  expect(rows).toEqual([{ rolsuper: false, rolbypassrls: false }]);
});

test('every table shows a tenant its own rows only, and takes no row of another', async () => {
  expect(tables.length).toBeGreaterThan(10);
  for (const { name, column, forced } of tables) {
    const owners = async (tenant) =>
      (await asTenant(tenant, `SELECT DISTINCT ${column} AS id FROM ${name}`)).rows.map(({ id }) => id);
    const foreign = (await owners(theirs)).filter((id) => id !== theirs);
    expect({ name, forced, seen: [await owners(ours), foreign, await owners('')] }).toEqual({
      name,
      forced: true,
      seen: [[ours], [], []],
    });

    const copy = `INSERT INTO ${name} OVERRIDING SYSTEM VALUE
      SELECT (jsonb_populate_record(t, '{"${column}": "${theirs}"}')).* FROM ${name} t LIMIT 1`;
    await expect(asTenant(ours, copy)).rejects.toThrow('row-level security');
    await expect(asTenant(ours, `UPDATE ${name} SET ${column} = '${theirs}'`)).rejects.toThrow(
      /row-level security|permission denied/,
    );
    const deleted = await asTenant(theirs, `DELETE FROM ${name} WHERE ${column} = '${ours}'`).then(
      ({ rowCount }) => rowCount,
      ({ code }) => code,
    );
    expect([0, '42501']).toContain(deleted);
  }
});

test('readings that share a connection each see their own tenant, whatever becomes of the others', async () => {
  const database = new Database(server.applicationUrl);
  const { readers } = database;
  const seen = sql`SELECT DISTINCT tenant_id AS id FROM projects`;
  try {
    const answers = await Promise.all([
      readers.one(ours, seen),
      readers.one(ours, sql`DELETE FROM stamps`).catch(({ message }) => message),
      readers.one(theirs, seen),
      readers.one('', seen),
    ]);
    expect(answers).toEqual([[{ id: ours }], expect.stringContaining('read-only'), [{ id: theirs }], []]);
    const outlived = await readers.snapshot(ours, async (query) => query);
    await readers.snapshot(theirs, async (query) => {
      await expect(outlived(seen)).rejects.toThrow('ended');
      expect(await query(seen)).toEqual([{ id: theirs }]);
    });
  } finally {
    await database.close();
  }
});

test('neither a library version nor a verification or extraction that has ended can be changed', async () => {
  for (const sql of [
    "UPDATE library_versions SET note = ''",
    "UPDATE verifications SET fingerprint = ''",
    'DELETE FROM library_versions',
    'DELETE FROM verifications',
    "UPDATE extractions SET recipe = '{}'",
    'DELETE FROM extractions',
    'DELETE FROM saved_extractions',
  ])
    await expect(asTenant(ours, sql)).rejects.toThrow('permission denied');
  for (const table of ['verifications', 'extractions']) {
    expect((await asTenant(ours, `SELECT FROM ${table} WHERE state = 'done'`)).rowCount).toBe(1);
    expect((await asTenant(ours, `UPDATE ${table} SET summary = '{}'`)).rowCount).toBe(0);
  }
});

test('the tenant is part of every unique and foreign key', async () => {
  const { rows } = await client.query(`
    SELECT pg_get_constraintdef(oid) AS definition FROM pg_constraint
    WHERE contype IN ('p', 'u', 'f') AND connamespace = 'public'::regnamespace AND conrelid <> 'tenants'::regclass`);
  expect(rows.length).toBeGreaterThan(tables.length);
  expect(rows.filter(({ definition }) => !/^[A-Z ]+\(tenant_id/.test(definition))).toEqual([]);
});

test('the Prisma schema has the tables, columns and nullability that the migrations make', async () => {
  const schema = readFileSync(join(__dirname, '../../prisma/schema.prisma'), 'utf8');
  const declared = [...schema.matchAll(/^model \w+ \{(.*?)@@map\("(\w+)"\)/gms)].flatMap(([, body, table]) =>
    [...body.matchAll(/^ +(\w+) +(?:String|Int|BigInt|Float|Json|Boolean|DateTime)(\??)(.*)$/gm)].map(
      ([, field, optional, rest]) => `${table}.${/@map\("(\w+)"/.exec(rest)?.[1] ?? field}${optional}`,
    ),
  );
  const { rows } = await client.query(`
    SELECT table_name || '.' || column_name || CASE is_nullable WHEN 'YES' THEN '?' ELSE '' END AS name
    FROM information_schema.columns WHERE table_schema = 'public'`);
  expect(declared.sort()).toEqual(rows.map(({ name }) => name).sort());
});
