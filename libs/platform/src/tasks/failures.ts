import { setTimeout } from 'node:timers/promises';
import type { Database } from '../database/database';
import type { Task } from '../database/generated/client';
import { outageOf } from '../outage';

const LONGEST_PAUSE_SECONDS = 30;
const RECORDING_TRIES = 60;

interface DriverError {
  meta?: { driverAdapterError?: { cause?: { originalMessage?: string } } };
}

/** PostgreSQL's text cannot hold a NUL. */
const storable = (text: string, most: number): string => text.replaceAll('\0', '').slice(0, most);

/** An error as a tenant's users may see it: one line, without the server's paths or the text of a query. */
export function causeOf(error: unknown): string {
  const outage = outageOf(error);
  if (outage) return outage.message;
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name.startsWith('PrismaClient')) {
    const said = (error as DriverError).meta?.driverAdapterError?.cause?.originalMessage;
    return storable(`The database refused a query${said ? `: ${said}` : ''}`, 300);
  }
  return storable(
    message
      .trim()
      .split('\n')[0]
      .replace(/(?<=^|[\s'"(])\/[^\s'")]+\/[^\s'")]*/g, '…') || name,
    300,
  );
}

/**
 * Notes why a task failed and when to try it again. An outage is not the task's fault, so its attempt is given back,
 * for which the database may have to come back first.
 */
export async function recordFailure(database: Database, task: Task, error: unknown): Promise<void> {
  const isOutage = Number(outageOf(error) !== undefined);
  const pause = Math.min(isOutage ? 1.5 ** task.outages : task.attempts, LONGEST_PAUSE_SECONDS);
  for (let tries = 1; ; tries++) {
    try {
      await database.forTenant(
        task.tenantId,
        (tx) => tx.$executeRaw`
          UPDATE tasks SET error = ${storable(String(error), 2000)}, cause = ${causeOf(error)}, failed_at = now(),
            attempts = greatest(attempts - ${isOutage}::int, 0), outages = outages + ${isOutage}::int,
            retry_at = now() + ${pause}::float8 * interval '1 second'
          WHERE id = ${task.id}::uuid AND status = 'pending'`,
      );
      return;
    } catch (failure) {
      if (!outageOf(failure) || tries === RECORDING_TRIES) throw failure;
      await setTimeout(1000);
    }
  }
}
