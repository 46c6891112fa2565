import { runMigrations, SchemaVersionMismatchError } from 'bullmq';
import type { Client } from 'pg';
import { SetupError } from '../setup-error';
import { TASK_KINDS } from '../tasks/task-kinds';

const GRANT_TABLES = `
  GRANT USAGE ON SCHEMA bullmq TO waferline_app;
  GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA bullmq TO waferline_app;
  REVOKE INSERT, UPDATE, DELETE ON bullmq.migration FROM waferline_app`;

const OWN_SEQUENCES = `
  SELECT sequencename AS name FROM pg_sequences WHERE schemaname = 'bullmq' AND sequenceowner = current_user`;

/** Brings BullMQ's schema up to date, and lets the application's role use the queue of each task kind. */
export async function migrateQueueSchema(owner: Client): Promise<void> {
  await runMigrations(owner).catch((cause: unknown) => {
    if (!(cause instanceof SchemaVersionMismatchError)) throw cause;
    throw new SetupError("The database's job queue is from a later version of Waferline", { cause });
  });
  await owner.query('BEGIN');
  await owner.query(GRANT_TABLES);
  // BullMQ would create a queue's id sequence on first use, but the application's role may create and own nothing.
  const needed = await owner.query<{ name: string }>(
    'SELECT bullmq.job_id_seq_name(queue) AS name FROM unnest($1::text[]) AS queue',
    [TASK_KINDS],
  );
  for (const { name } of needed.rows)
    await owner.query(`CREATE SEQUENCE IF NOT EXISTS bullmq.${owner.escapeIdentifier(name)}`);
  for (const { name } of (await owner.query<{ name: string }>(OWN_SEQUENCES)).rows)
    await owner.query(
      `GRANT USAGE, SELECT ON SEQUENCE bullmq.${owner.escapeIdentifier(name)} TO waferline_app`,
    );
  await owner.query('COMMIT');
}
