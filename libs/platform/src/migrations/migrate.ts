import type { Client } from 'pg';
import { SetupError } from '../setup-error';
import { connect, pendingOf, refusePrivileged, requireUnicode } from './check-database';
import { readMigrations, type Migration } from './migration-files';
import { migrateQueueSchema } from './queue-schema';

export { bundledMigrationsDir } from './migration-files';

const CREATE_LEDGER = `
  CREATE SCHEMA IF NOT EXISTS migrations;
  CREATE TABLE IF NOT EXISTS migrations.applied (name text PRIMARY KEY, sha256 text NOT NULL)`;

/** A machine that vanishes closes no connection. Its locks would stay for two hours; this way they stay for a minute. */
const NOTICE_LOST_CLIENTS = `
  DO $$ BEGIN
    EXECUTE format('ALTER DATABASE %I SET tcp_keepalives_idle = 30', current_database());
    EXECUTE format('ALTER DATABASE %I SET tcp_keepalives_interval = 10', current_database());
    EXECUTE format('ALTER DATABASE %I SET tcp_keepalives_count = 3', current_database());
  EXCEPTION WHEN insufficient_privilege THEN NULL;
  END $$`;

/** Applies the migrations that the database lacks, in the order of their names, and then the queue's own. A restore names `only` those of its backup. */
export async function migrate(
  ownerUrl: string,
  migrationsDir: string,
  only?: readonly string[],
): Promise<void> {
  const migrations = readMigrations(migrationsDir).filter(({ name }) => only?.includes(name) ?? true);
  const owner = await connect(ownerUrl);
  try {
    await refusePrivileged(owner, 'DATABASE_OWNER_URL');
    await requireUnicode(owner);
    await owner.query("SELECT pg_advisory_lock(hashtextextended('migrations', 0))");
    await owner.query(CREATE_LEDGER);
    for (const migration of await pendingOf(owner, migrations)) await apply(owner, migration);
    await migrateQueueSchema(owner);
    await owner.query(NOTICE_LOST_CLIENTS);
  } finally {
    // This also releases the lock and rolls back a migration that failed.
    await owner.end();
  }
}

async function apply(owner: Client, { name, sql, sha256 }: Migration): Promise<void> {
  try {
    await owner.query('BEGIN');
    await owner.query(sql);
    await owner.query('INSERT INTO migrations.applied (name, sha256) VALUES ($1, $2)', [name, sha256]);
    await owner.query('COMMIT');
  } catch (cause) {
    throw new SetupError(`Migration ${name} failed: ${(cause as Error).message}`, { cause });
  }
}
