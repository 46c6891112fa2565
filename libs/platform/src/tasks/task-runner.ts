import { lock, toJson, type Transaction } from '../database/database';
import type { Task } from '../database/generated/client';
import { insertMany } from '../database/insert-many';
import { newId } from '../database/new-id';
import type { ObjectStore } from '../objects/object-store';
import type { Platform } from '../platform';
import { TASK_KINDS, type QueuedTask, type TaskJob, type TaskKind } from './task-queue';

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

const MOST_ATTEMPTS = 5;
const SWEEP_INTERVAL_MS = 3000;

export async function addTasks(
  tx: Transaction,
  uploadId: string,
  kind: TaskKind,
  tasks: readonly { subject: string; input?: object }[],
): Promise<void> {
  await insertMany(
    tx,
    'tasks',
    tasks.map(({ subject, input = {} }) => ({
      uploadId,
      kind,
      subject,
      input: toJson(input),
      status: 'pending',
      attempts: 0,
    })),
  );
}

export function queueStatistics(tx: Transaction, uploadId: string, projectId: string): Promise<void> {
  return addTasks(tx, uploadId, 'statistics', [{ subject: `statistics ${projectId}` }]);
}

/** Adds a task that belongs to no upload, and gives its id. */
export async function addProjectTask(
  tx: Transaction,
  projectId: string,
  kind: TaskKind,
  subject: string,
): Promise<string> {
  const id = newId();
  await insertMany(tx, 'tasks', [
    { id, projectId, kind, subject, input: {}, status: 'pending', attempts: 0 },
  ]);
  return id;
}

/** For the kinds of task that only an upload gives rise to. */
function uploadOf({ id, uploadId }: Task): string {
  if (uploadId === null) throw new Error(`Task ${id} belongs to no upload`);
  return uploadId;
}

/** Consumes the handlers' queues, and sweeps for tasks that were committed but never queued. Returns the way to stop. */
export function runTasks(
  platform: Platform,
  handlers: Partial<Record<TaskKind, TaskHandler | LongTask>>,
): () => Promise<void> {
  const { database, queue, log } = platform;
  const kinds = TASK_KINDS.filter((kind) => handlers[kind]);
  const consumers = kinds.flatMap((kind) => {
    const handler = handlers[kind];
    return handler ? [queue.consume(kind, (job) => runTask(platform, handler, job))] : [];
  });
  const sweep = async (): Promise<void> => {
    for (const { id } of await database.tenantsWithWork()) await queue.dispatch(id, kinds);
  };
  const timer = setInterval(
    () => sweep().catch((err: unknown) => log.warn({ err }, 'Sweep failed')),
    SWEEP_INTERVAL_MS,
  );
  return async () => {
    clearInterval(timer);
    await Promise.all(consumers.map((consumer) => consumer.close()));
  };
}

async function runTask(platform: Platform, work: TaskHandler | LongTask, job: TaskJob): Promise<void> {
  const { database, store, queue, log } = platform;
  const { tenantId, taskId } = job;
  // Counted beforehand, so that a task that kills its process is given up too.
  const [task] = await database.forTenant(
    tenantId,
    (tx) => tx.$queryRaw<(Task & { ownerId: string })[]>`
      UPDATE tasks t SET attempts = attempts + 1 WHERE id = ${taskId}::uuid AND status = 'pending'
      RETURNING tenant_id AS "tenantId", id, upload_id AS "uploadId", project_id AS "projectId", kind, subject, input,
        status, attempts, error, created_at AS "createdAt",
        coalesce(project_id, (SELECT project_id FROM uploads WHERE id = t.upload_id)) AS "ownerId"`,
  );
  if (!task) return;
  try {
    const isGivenUp = task.attempts > MOST_ATTEMPTS;
    const handler = isGivenUp ? undefined : 'prepare' in work ? await work.prepare(platform, task) : work;
    const added = await database.forTenant(tenantId, async (tx) => {
      await lock(tx, task.subject);
      await avoidScans(tx);
      const [{ status }] = await tx.$queryRaw<Pick<Task, 'status'>[]>`
        SELECT status FROM tasks WHERE id = ${taskId}::uuid`;
      if (status !== 'pending') return [];
      await handler?.({ tx, store, task, projectId: task.ownerId });
      await tx.$executeRaw`UPDATE tasks SET status = ${isGivenUp ? 'failed' : 'done'} WHERE id = ${taskId}::uuid`;
      await startNextStage(tx, task, task.ownerId);
      if (isGivenUp && task.kind === 'catalogue') await releaseLaterUploads(tx, task.ownerId);
      // now() is when this transaction began.
      return tx.$queryRaw<
        QueuedTask[]
      >`SELECT id, kind FROM tasks WHERE status = 'pending' AND created_at = now()`;
    });
    await queue.add(tenantId, added);
  } catch (err) {
    log.error({ err, ...job }, 'Task failed');
    await database.forTenant(tenantId, (tx) =>
      tx.task.updateMany({
        where: { id: taskId, status: 'pending' },
        data: { error: String(err).slice(0, 2000) },
      }),
    );
  }
}

/**
 * A connection keeps the plan that checks a foreign key. One that was made for a table of a few pages would read all of
 * it for each new row, however much the task adds. The cost that this puts on a scan must not set off the compiler.
 */
async function avoidScans(tx: Transaction): Promise<void> {
  await tx.$executeRaw`SELECT set_config('enable_seqscan', 'off', true), set_config('jit', 'off', true)`;
}

/** The last of an upload's reads to end, done or given up, has it catalogued. The last of its analyses asks for statistics. */
async function startNextStage(tx: Transaction, task: Task, projectId: string): Promise<void> {
  if (task.kind !== 'read' && task.kind !== 'analyse') return;
  const uploadId = uploadOf(task);
  // Held until the commit, so that of two tasks that end together the second sees the first as ended.
  await lock(tx, `stages ${uploadId}`);
  const others = await tx.$queryRaw<unknown[]>`
    SELECT 1 AS one FROM tasks WHERE upload_id = ${uploadId}::uuid AND kind = ${task.kind} AND status = 'pending' LIMIT 1`;
  if (others.length > 0) return;
  if (task.kind === 'read') await addTasks(tx, uploadId, 'catalogue', [{ subject: projectId }]);
  else await queueStatistics(tx, uploadId, projectId);
}

/** Uploads are entered in order, so one that was waiting for another goes on when that is given up. */
async function releaseLaterUploads(tx: Transaction, projectId: string): Promise<void> {
  const waiting = await tx.upload.findMany({
    where: { projectId, state: 'accepted', newFiles: null, tasks: { every: { status: 'done' } } },
    select: { id: true },
  });
  for (const { id } of waiting) await addTasks(tx, id, 'catalogue', [{ subject: projectId }]);
}
