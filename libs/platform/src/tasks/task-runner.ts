import { lock, type Transaction } from '../database/database';
import type { Task } from '../database/generated/client';
import { sql } from '../database/sql';
import type { ObjectStore } from '../objects/object-store';
import { idsOf, watchTask } from '../operations/watch-task';
import { outageOf } from '../outage';
import type { Platform } from '../platform';
import { Claims } from './claims';
import { causeOf, recordFailure } from './failures';
import type { TaskJob } from './job-queues';
import { releaseLaterUploads, startNextStage } from './stages';
import { TASK_KINDS, type TaskKind } from './task-kinds';
import { Turnstile } from './turnstile';
import { watched } from './watched-store';

export interface TaskContext {
  tx: Transaction;
  store: ObjectStore;
  task: Task;
  projectId: string;
}

/** Its writes and its task's completion commit together. Tasks of one subject run one at a time. */
export type TaskHandler = (context: TaskContext) => Promise<void>;

/**
 * Work that is too long to hold a transaction open for. `prepare` does it, and gives the handler that records the
 * outcome. It may run twice at once, and only one outcome is recorded.
 */
export interface LongTask {
  prepare(platform: Platform, task: Task): Promise<TaskHandler>;
}

type OwnedTask = Task & { ownerId: string };

/** A task that throws is given up from this attempt on. */
const MOST_ATTEMPTS = 5;
/** One whose process ends gets more, since it is seldom the reason. */
const MOST_STARTS = 12;
/** After these it runs alone in its process, so that it takes no other task down with it. */
const STARTS_IN_COMPANY = 2;
const PROCESS_ENDED = 'Its worker ended each time that it ran, most likely for lack of memory';
const SWEEP_INTERVAL_MS = 3000;

/** With two at a time, one computes while the other is stored, and a long one does not hold up another project. */
const concurrencyOf = (kind: TaskKind): number => (['read', 'catalogue', 'analyse'].includes(kind) ? 2 : 1);

/** Consumes the handlers' queues, and sweeps for tasks that no job stands for. Returns the way to stop. */
export function runTasks(
  platform: Platform,
  handlers: Partial<Record<TaskKind, TaskHandler | LongTask>>,
): () => Promise<void> {
  const { config, database, jobs, queue, log } = platform;
  const claims = new Claims(config.DATABASE_URL);
  const turnstile = new Turnstile();
  const kinds = TASK_KINDS.filter((kind) => handlers[kind]);
  const consumers = kinds.flatMap((kind) => {
    const work = handlers[kind];
    if (!work) return [];
    return jobs.consume(kind, concurrencyOf(kind), (job) =>
      takeTurn(platform, { claims, turnstile }, work, kind, job).catch((err: unknown) =>
        log.warn({ err, ...job }, 'Task did not start; the next sweep will queue it'),
      ),
    );
  });
  let sweeping: Promise<void> | undefined;
  const sweep = async (): Promise<void> => {
    for (const { id } of await database.tenantsWithWork()) await queue.dispatch(id, kinds);
  };
  const timer = setInterval(() => {
    sweeping ??= sweep()
      .catch((err: unknown) => log.warn({ err }, 'Sweep failed'))
      .finally(() => (sweeping = undefined));
  }, SWEEP_INTERVAL_MS);
  return async () => {
    clearInterval(timer);
    await Promise.all(consumers.map((consumer) => consumer.close()));
    await claims.close();
  };
}

async function takeTurn(
  platform: Platform,
  { claims, turnstile }: { claims: Claims; turnstile: Turnstile },
  work: TaskHandler | LongTask,
  kind: TaskKind,
  job: TaskJob,
): Promise<void> {
  const { database, queue } = platform;
  const { tenantId, taskId } = job;
  // A start clears retry_at and only a recorded failure sets it, so the last attempt of a suspect ended with its process.
  const [due] = await database.readers.one<{ key: number; isSuspect: boolean }>(
    tenantId,
    sql`SELECT claim_key(tenant_id, subject) AS key, attempts >= ${STARTS_IN_COMPANY} AND retry_at IS NULL AS "isSuspect"
        FROM tasks WHERE id = ${taskId}::uuid AND status = 'pending'`,
  );
  if (due)
    await claims.holding(due.key, async () => {
      // The next one is queued first, as this one may block the event loop.
      await queue.dispatch(tenantId, [kind]);
      await turnstile.pass(due.isSuspect, () => runTask(platform, work, job));
    });
  await queue.dispatch(tenantId);
}

async function runTask(platform: Platform, work: TaskHandler | LongTask, job: TaskJob): Promise<void> {
  const { database } = platform;
  // Counted beforehand, so that a task that kills its process is given up too.
  const [task] = await database.forTenant(
    job.tenantId,
    (tx) => tx.$queryRaw<OwnedTask[]>`
      UPDATE tasks t SET attempts = attempts + 1, retry_at = NULL
      WHERE id = ${job.taskId}::uuid AND status = 'pending' AND (retry_at IS NULL OR retry_at <= now())
      RETURNING tenant_id AS "tenantId", id, upload_id AS "uploadId", project_id AS "projectId", kind, subject, input,
        status, attempts, outages, error, cause, failed_at AS "failedAt", retry_at AS "retryAt", created_at AS "createdAt",
        coalesce(project_id, (SELECT project_id FROM uploads WHERE id = t.upload_id)) AS "ownerId"`,
  );
  if (!task) return;
  if (task.attempts > MOST_STARTS) return giveUp(platform, task, PROCESS_ENDED);
  try {
    await watchTask(platform, task, () => attempt(platform, work, task));
  } catch (err) {
    await recordFailure(database, task, err);
    if (!outageOf(err) && task.attempts >= MOST_ATTEMPTS) await giveUp(platform, task, causeOf(err));
  }
}

async function attempt(platform: Platform, work: TaskHandler | LongTask, task: OwnedTask): Promise<void> {
  const { store, throwIfOutage } = watched(platform.store);
  const own = Object.create(platform, { store: { value: store } }) as Platform;
  const handler = 'prepare' in work ? await work.prepare(own, task).finally(throwIfOutage) : work;
  await end(own, task, 'done', (context) => handler(context).finally(throwIfOutage));
}

function giveUp(platform: Platform, task: OwnedTask, cause: string): Promise<void> {
  platform.log.error({ ...idsOf(task), cause }, 'Task given up');
  return end(platform, task, 'failed', async ({ tx, projectId }) => {
    await tx.$executeRaw`UPDATE tasks SET cause = ${cause}, failed_at = now() WHERE id = ${task.id}::uuid`;
    if (task.kind === 'catalogue') await releaseLaterUploads(tx, projectId);
  });
}

/** However often a task is delivered, and whoever believes to have claimed it, this commits once. */
function end(
  { database, store }: Platform,
  task: OwnedTask,
  ending: 'done' | 'failed',
  handler: TaskHandler,
): Promise<void> {
  return database.forTenant(task.tenantId, async (tx) => {
    await lock(tx, task.subject);
    await avoidScans(tx);
    const pending = await tx.$queryRaw<unknown[]>`
      SELECT 1 AS one FROM tasks WHERE id = ${task.id}::uuid AND status = 'pending'`;
    if (pending.length === 0) return;
    await handler({ tx, store, task, projectId: task.ownerId });
    await tx.$executeRaw`UPDATE tasks SET status = ${ending} WHERE id = ${task.id}::uuid`;
    await startNextStage(tx, task, task.ownerId);
  });
}

/**
 * A connection keeps the plan that checks a foreign key. One that was made for a table of a few pages would read all of
 * it for each new row, however much the task adds. The cost that this puts on a scan must not set off the compiler.
 */
async function avoidScans(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;
}
