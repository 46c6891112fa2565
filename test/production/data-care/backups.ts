import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { backUp, scrub } from '@waferline/catalogue';
import { bundledMigrationsDir, checkSchema, migrate, Owner, restore } from '@waferline/platform';
import { tablesOf } from '../../../libs/platform/src/care/tables';
import { readMigrations } from '../../../libs/platform/src/migrations/migration-files';
import { runCli, temporaryFolder } from '../../support/cli';
import { writeGummelCampaign } from '../../support/gummel-campaign';
import { FAULTS, startS3 } from '../support/s3';
import { filesIn, idOf, newFile, opened, toFile } from './world';

/** What guards the tables, and where the sequences stand. */
const SCHEMA = `
  SELECT pg_get_constraintdef(oid) || conname || convalidated AS line FROM pg_constraint WHERE connamespace = 'public'::regnamespace
  UNION ALL SELECT pg_get_triggerdef(oid) || tgenabled::text FROM pg_trigger WHERE NOT tgisinternal
  UNION ALL SELECT concat(relname, relrowsecurity, relforcerowsecurity, relacl) FROM pg_class WHERE relnamespace = 'public'::regnamespace
  UNION ALL SELECT concat(sequencename, last_value) FROM pg_sequences WHERE schemaname = 'public' ORDER BY 1`;

const AWKWARD = `
  UPDATE results r SET value = awkward.value, error = 0.1::float8 + 0.2 FROM (
    SELECT id, (ARRAY['-0', 'NaN', '-Infinity', '5e-324', '1.7976931348623157e308'])[row_number() OVER ()]::float8 AS value
    FROM (SELECT id FROM results LIMIT 5) few) awkward WHERE r.id = awkward.id;
  UPDATE runs SET inputs = E'{"b":  1.10, "a": "\\\\u00e9\\\\t",\\r\\n "a": 1e400}' WHERE id = (SELECT id FROM runs LIMIT 1);
  UPDATE uploads SET created_at = '2026-03-29 01:59:59.999999+05:45';
  ALTER DATABASE :name SET extra_float_digits = -3; ALTER DATABASE :name SET datestyle = 'SQL, DMY'`;

export function backupTests(world) {
  test('one holds every table that is not knowingly left out, exactly, on its way through S3 and back', async () => {
    const s3 = await startS3();
    try {
      const [source, onS3, back] = [
        await world.newSite(),
        await world.newSite(s3.env),
        await world.newSite(),
      ];
      await restore(source.access, source.store, await opened(world.fixture));
      const [{ name }] = await source.sql('SELECT current_database() AS name');
      await source.sql(AWKWARD.replaceAll(':name', name));
      const [first, second] = [newFile(), newFile()];
      await backUp(source, toFile(first));
      await source.sql(`ALTER DATABASE ${name} RESET ALL`);
      const archive = await opened(first);
      const contents = await source.contents();
      expect(Object.keys(archive.header.columns).sort()).toEqual(Object.keys(contents).sort());

      let puts = 0;
      s3.interfere = ({ method }) => (method === 'PUT' && ++puts === 6 ? FAULTS.full : undefined);
      await expect(restore(onS3.access, onS3.store, archive)).rejects.toThrow('The object store is full');
      expect(await onS3.sql('SELECT FROM tenants')).toEqual([]);
      for await (const { key } of onS3.store.list('')) throw new Error(`${key} was left behind`);
      await restore(onS3.access, onS3.store, archive);

      const env = { WAFERLINE_BACKUP_PASSPHRASE: 'a simulated passphrase' };
      expect((await onS3.admin(['backup', second], env)).stdout).toMatch(/, encrypted/);
      s3.interfere = ({ url }) => (url.includes('/packs/') ? FAULTS.denied : undefined);
      await expect(scrub(onS3, {})).rejects.toMatchObject({ code: 'unavailable' });
      expect(await back.admin(['restore', second], env)).toMatchObject({ status: 0 });
      expect(await back.contents()).toEqual(contents);
      expect(await back.sql(SCHEMA)).toEqual(await source.sql(SCHEMA));
      expect(filesIn(back.objectsDir)).toEqual(filesIn(source.objectsDir));
    } finally {
      await s3.stop();
    }
  });

  test('one is of a single moment, though an upload is analysed while it is written', async () => {
    const { served, platform, fab } = world;
    const [file, target, before] = [newFile(), await world.newSite(), await served.contents()];
    await backUp(served, async (content) => {
      expect((await platform.upload(fab.token, writeGummelCampaign(), 'meanwhile')).status).toBe(0);
      await toFile(file)(content);
    });
    await restore(target.access, target.store, await opened(file));
    const tables = ['projects', 'blobs', 'tasks', 'results', 'audit_entries'];
    expect(await target.contents()).toMatchObject(
      Object.fromEntries(tables.map((name) => [name, before[name]])),
    );
    expect((await scrub(target, {})).tenants.flatMap(({ damage }) => damage)).toEqual([]);
  });

  test('one of an older schema is restored at its level and migrated, also into a migrated database', async () => {
    const [old, target, file] = [await world.newSite(), await world.newSite(), newFile()];
    const names = readMigrations(bundledMigrationsDir()).map(({ name }) => name);
    await migrate(old.access.url, bundledMigrationsDir(), names.slice(0, 8));
    await old.sql(`
      SELECT set_config('waferline.tenant', gen_random_uuid()::text, false);
      INSERT INTO tenants VALUES (current_tenant_id(), 'old');
      INSERT INTO readings (key, summary) VALUES ('has an id of its own', '{}')`);
    await backUp(old, toFile(file));
    const archive = await opened(file);
    expect(archive.header.columns.readings).toContain('id');
    await migrate(target.access.url, bundledMigrationsDir());
    await restore(target.access, target.store, archive);
    expect(await target.contents()).toMatchObject({
      tenants: { rows: 1 },
      readings: { rows: 1 },
      stamps: { rows: 0 },
    });
    expect(await target.sql('SELECT FROM migrations.applied')).toHaveLength(names.length);

    const [{ name }] = archive.header.migrations;
    expect(() => checkSchema({ migrations: [{ name: '9999_later' }] })).toThrow('from a later version');
    expect(() => checkSchema({ migrations: [{ name, sha256: 'other' }] })).toThrow('from another build');
  });

  test('a restore overwrites no tenant, object or foreign table', async () => {
    const { served, fixture } = world;
    const [archive, empty] = [await opened(fixture), await world.newSite()];
    const objects = filesIn(served.objectsDir);
    await expect(restore(served.access, empty.store, archive)).rejects.toThrow('already holds the tenant');
    await expect(restore(empty.access, served.store, archive)).rejects.toThrow('object store already holds');
    expect(filesIn(served.objectsDir)).toEqual(objects);
    await empty.sql('CREATE TABLE payroll (); ALTER TABLE payroll OWNER TO waferline_owner');
    await expect(restore(empty.access, empty.store, archive)).rejects.toThrow('the table payroll');
    await empty.sql('DROP TABLE payroll');

    // As a restore that was killed leaves it.
    await empty.store.check();
    for (const key of ['arriving', 'raw/v1/half.partial'])
      await empty.store.put(`${idOf(world.fab)}/${key}`, []);
    await restore(empty.access, empty.store, archive);
    expect(Object.keys(filesIn(empty.objectsDir))).toHaveLength(archive.summary.objects);
  });

  test('the commands write a private file, and refuse a cut one, a served folder and a mistyped one', async () => {
    const [file, elsewhere] = [newFile(), join(temporaryFolder(), 'new')];
    const admin = (dataDir, ...args) => runCli(['admin', ...args, '--data-dir', dataDir]);
    const refusal = (text) => ({ status: 2, stderr: expect.stringContaining(text) });
    expect(await admin(world.dataDir, 'backup', file)).toMatchObject({ status: 0 });
    expect([statSync(file).mode & 0o777, readdirSync(dirname(file)).length]).toEqual([0o600, 1]);
    expect(await admin(elsewhere, 'restore', file, '--check')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('is whole'),
    });
    expect(await admin(world.dataDir, 'restore', file)).toMatchObject(
      refusal('Another Waferline is serving'),
    );
    expect(await admin(elsewhere, 'backup', file)).toMatchObject(refusal('is not a data folder'));
    writeFileSync(file, readFileSync(file).subarray(0, -1));
    expect(await admin(elsewhere, 'restore', file)).toMatchObject(refusal('archive.tar.gz: is cut short'));
    expect(existsSync(elsewhere)).toBe(false);
  });

  test("no tables refer to each other, and no trigger stands in the way of a tenant's import or deletion", async () => {
    const tables = await Owner.with(world.served.access, 'reads', tablesOf);
    const names = tables.map(({ name }) => name);
    expect(tables.filter(({ parents }, i) => parents.some((parent) => names.indexOf(parent) > i))).toEqual(
      [],
    );
    const unaware = await world.served.sql(`
      SELECT tgname FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid
      WHERE relnamespace = 'public'::regnamespace AND NOT tgisinternal AND pg_get_triggerdef(pg_trigger.oid) ~ ' (INSERT|DELETE) '
        AND pg_get_triggerdef(pg_trigger.oid) !~ 'NOT moving_tenant'`);
    expect(unaware).toEqual([]);
  });
}
