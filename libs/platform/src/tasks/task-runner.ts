import { lock, toJson, type Transaction } from '../database/database';
import type { Task } from '../database/generated/client';
import type { ObjectStore } from '../objects/object-store';
import type { Platform } from '../platform';
import { TASK_KINDS, type TaskJob, type TaskKind } from './task-queue';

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
  await tx.task.createMany({
    data: tasks.map(({ subject, input = {} }) => ({
      uploadId,
      kind,
      subject,
      input: toJson(input),
      status: 'pending',
      attempts: 0,
    })),
  });
}

/** Adds a task that belongs to no upload, and gives its id. */
export async function addProjectTask(
  tx: Transaction,
  projectId: string,
  kind: TaskKind,
  subject: string,
): Promise<string> {
  const data = { projectId, kind, subject, input: {}, status: 'pending', attempts: 0 };
  return (await tx.task.create({ data, select: { id: true } })).id;
}

/** For the kinds of task that only an upload gives rise to. */
export function uploadOf({ id, uploadId }: Task): string {
  if (uploadId === null) throw new Error(`Task ${id} belongs to no upload`);
  return uploadId;
}

/** Consumes the handlers' queues, and sweeps for tasks that were committed but never queued. Returns the way to stop. */
export function runTasks(
  platform: Platform,
  handlers: Partial<Record<TaskKind, TaskHandler | LongTask>>,
): () => Promise<void> {
  const { database, queue, log } = platform;
  const consumers = TASK_KINDS.flatMap((kind) => {
    const handler = handlers[kind];
    return handler ? [queue.consume(kind, (job) => runTask(platform, handler, job))] : [];
  });
  const sweep = async (): Promise<void> => {
    for (const { id } of await database.tenantsWithWork()) await queue.dispatch(id);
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
  const pending = { id: job.taskId, status: 'pending' };
  const update = (data: Parameters<Transaction['task']['updateMany']>[0]['data']): Promise<unknown> =>
    database.forTenant(job.tenantId, (tx) => tx.task.updateMany({ where: pending, data }));

  const prepared = async (long: LongTask): Promise<TaskHandler | undefined> => {
    const task = await database.forTenant(job.tenantId, (tx) => tx.task.findFirst({ where: pending }));
    return task && task.attempts <= MOST_ATTEMPTS ? long.prepare(platform, task) : undefined;
  };

  // Counted beforehand, so that a task that kills its process is given up too.
  await update({ attempts: { increment: 1 } });
  try {
    const handler = 'prepare' in work ? await prepared(work) : work;
    await database.forTenant(job.tenantId, async (tx) => {
      const queued = await tx.task.findFirst({ where: pending, select: { subject: true } });
      if (!queued) return;
      await lock(tx, queued.subject);
      const task = await tx.task.findFirst({
        where: pending,
        include: { upload: { select: { projectId: true } } },
      });
      const projectId = task?.upload?.projectId ?? task?.projectId;
      if (!task || !projectId) return;
      const givenUp = !handler || task.attempts > MOST_ATTEMPTS;
      if (!givenUp) await handler({ tx, store, task, projectId });
      await tx.task.updateMany({ where: pending, data: { status: givenUp ? 'failed' : 'done' } });
    });
  } catch (err) {
    log.error({ err, ...job }, 'Task failed');
    await update({ error: String(err).slice(0, 2000) });
    return;
  }
  await queue.dispatch(job.tenantId);
}
