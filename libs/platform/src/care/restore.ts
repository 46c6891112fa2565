import { migrate } from '../migrations/migrate';
import { bundledMigrationsDir, readMigrations } from '../migrations/migration-files';
import type { ObjectStore } from '../objects/object-store';
import { SetupError } from '../setup-error';
import { arrive, type CheckedArchive, type TableLoader } from './arrival';
import { Owner, type OwnerAccess } from './owner';
import { advanceSequences, setSequences } from './sequences';
import { ledgerOf, tablesOf, type Table } from './tables';

/** Each row is a statement that lifts a guard, and the one that puts it back. */
const GUARDS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS lift,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS put_back, 1 AS step
  FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY($1::regclass[])
  UNION ALL SELECT format('ALTER TABLE %s DISABLE TRIGGER %I', tgrelid::regclass, tgname),
    format('ALTER TABLE %s ENABLE %s TRIGGER %I', tgrelid::regclass, CASE tgenabled WHEN 'A' THEN 'ALWAYS' END, tgname), 2
  FROM pg_trigger WHERE NOT tgisinternal AND tgenabled IN ('O', 'A') AND tgrelid = ANY($1::regclass[])
  UNION ALL SELECT format('ALTER TABLE %s NO FORCE ROW LEVEL SECURITY', oid::regclass),
    format('ALTER TABLE %s FORCE ROW LEVEL SECURITY', oid::regclass), 3
  FROM pg_class WHERE relforcerowsecurity AND oid = ANY($1::regclass[])
  ORDER BY step`;

/** Whatever the migrations made. */
const DROPS = `
  SELECT format('DROP TABLE IF EXISTS %s CASCADE', name) AS statement FROM unnest($1::text[]) name
  UNION ALL SELECT format('DROP ROUTINE IF EXISTS %s CASCADE', p.oid::regprocedure) FROM pg_proc p
  WHERE pronamespace = 'public'::regnamespace AND pg_has_role(proowner, 'USAGE')
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = p.oid AND deptype = 'e')
  UNION ALL SELECT format('DROP SCHEMA IF EXISTS %I CASCADE', name) FROM unnest($2::text[]) name`;

/** Fills a database without tenants and an empty store. The rows arrive in one transaction, at the archive's own schema. */
export function restore(access: OwnerAccess, store: ObjectStore, archive: CheckedArchive): Promise<void> {
  const level = archive.header.migrations.map(({ name }) => name);
  return Owner.with(access, 'changes', async (owner) => {
    await owner.transaction(() => makeWay(owner, level));
    await migrate(access.url, bundledMigrationsDir(), level);
    try {
      await owner.transaction(() => fill(owner, store, archive, level));
    } catch (error) {
      // Services that were waiting for the current schema get it back.
      await migrate(access.url, bundledMigrationsDir()).catch(() => undefined);
      throw error;
    }
    await owner.run(`ANALYZE ${(await tablesOf(owner)).map(({ sql }) => sql).join()}`);
    await migrate(access.url, bundledMigrationsDir());
  });
}

/** An empty schema that is ahead of the archive's, as a migration job leaves it, is taken down. */
async function makeWay(owner: Owner, level: readonly string[]): Promise<void> {
  const [tables, ledger] = [await tablesOf(owner), await ledgerOf(owner)];
  if (tables.length === 0) return;
  const made = readMigrations(bundledMigrationsDir())
    .map(({ sql }) => sql)
    .join();
  const stranger = tables.find(({ name }) => ledger.length === 0 || !made.includes(`CREATE TABLE ${name} `));
  if (stranger)
    throw new SetupError(
      `The database has the table ${stranger.name}, which is not this Waferline's; name an empty one`,
    );
  // Asked before locking too, so that a refusal never holds up an installation that is in use.
  await refuseTenants(owner);
  if (ledger.every(({ name }) => level.includes(name))) return;
  await owner.run('LOCK TABLE tenants');
  await refuseTenants(owner);
  const schemas = ['migrations', ...Array.from(made.matchAll(/CREATE SCHEMA (\w+);/g), ([, name]) => name)];
  const drops = await owner.rows<{ statement: string }>(DROPS, [tables.map(({ sql }) => sql), schemas]);
  for (const { statement } of drops) await owner.run(statement);
}

async function refuseTenants(owner: Owner): Promise<void> {
  const [tenant] = await owner.tenants();
  if (tenant)
    throw new SetupError(
      `The database already holds the tenant ${tenant.name}. Nothing is overwritten; restore to a new data folder or an empty database`,
    );
}

async function fill(
  owner: Owner,
  store: ObjectStore,
  archive: CheckedArchive,
  level: string[],
): Promise<void> {
  await owner.run('LOCK TABLE tenants, migrations.applied');
  await refuseTenants(owner);
  if ((await ledgerOf(owner)).length !== level.length)
    throw new SetupError('Another process migrated the database meanwhile; stop it, and restore again');
  const tables = await tablesOf(owner);
  // COPY refuses a table with row-level security, and a foreign key is checked far faster once than for each row.
  const guards = await owner.rows<{ lift: string; put_back: string }>(GUARDS, [tables.map(({ sql }) => sql)]);
  await owner.run(guards.map(({ lift }) => lift).join(';'));
  const load: TableLoader = ({ sql }: Table, columns, rows) => owner.copyIn(`${sql} (${columns})`, rows);
  await arrive({ store, scope: '', tables }, archive, load, async () => {
    await setSequences(owner, archive.header.sequences);
    await advanceSequences(owner);
    await owner.run(guards.map(({ put_back }) => put_back).join(';'));
  });
}
