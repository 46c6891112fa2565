import { createPostgresBackend, Queue, Worker } from 'bullmq';
import type { Logger } from 'pino';
import type { Database } from '../database/database';

export const TASK_KINDS = [
  'read',
  'catalogue',
  'analyse',
  'statistics',
  'verify',
  'extract',
  'check',
  'reproduce',
] as const;
export type TaskKind = (typeof TASK_KINDS)[number];

/** A job carries ids only: the queue's tables belong to no tenant. */
export interface TaskJob {
  tenantId: string;
  taskId: string;
}

/** Delivers committed tasks to their consumers. The tasks table is the record; the queue may lose or repeat a job. */
export class TaskQueue {
  private readonly queues = new Map<string, Pick<Queue<TaskJob>, 'addBulk' | 'close'>>();

  constructor(
    private readonly url: string,
    private readonly database: Database,
    private readonly log: Logger,
  ) {}

  /** Queues a tenant's pending tasks. A job's id is its task's, so one that is already queued is not added again. */
  async dispatch(tenantId: string): Promise<void> {
    try {
      const tasks = await this.database.forTenant(tenantId, (tx) =>
        tx.task.findMany({
          where: { status: 'pending' },
          select: { id: true, kind: true },
          orderBy: { createdAt: 'asc' },
        }),
      );
      for (const kind of new Set(tasks.map((task) => task.kind))) {
        const jobs = tasks
          .filter((task) => task.kind === kind)
          .map(({ id }) => ({
            name: kind,
            data: { tenantId, taskId: id },
            opts: { jobId: id, removeOnComplete: true, removeOnFail: true },
          }));
        await this.queue(kind).addBulk(jobs);
      }
    } catch (err) {
      this.log.warn({ err }, 'Tasks were not queued; the next sweep will queue them');
    }
  }

  consume(kind: TaskKind, handle: (job: TaskJob) => Promise<void>): { close(): Promise<void> } {
    // Short locks return a killed process's job within seconds, and a job that is delivered twice does no harm.
    const locks = { lockDuration: 10_000, stalledInterval: 5_000 };
    // With two wafers at a time, one computes while the database stores the other.
    const options = { connection: this.connection(), concurrency: kind === 'analyse' ? 2 : 1, ...locks };
    const worker = new Worker(kind, (job) => handle(job.data as TaskJob), options, createPostgresBackend);
    worker.on('error', (err) => this.log.warn({ err }, 'Queue error'));
    return worker;
  }

  async close(): Promise<void> {
    await Promise.all([...this.queues.values()].map((queue) => queue.close()));
  }

  private connection(): { connectionString: string; max: number } {
    return { connectionString: this.url, max: 2 };
  }

  private queue(kind: string): Pick<Queue<TaskJob>, 'addBulk' | 'close'> {
    const known = this.queues.get(kind);
    if (known) return known;
    const queue = new Queue(kind, { connection: this.connection() }, createPostgresBackend);
    queue.on('error', (err) => this.log.warn({ err }, 'Queue error'));
    this.queues.set(kind, queue);
    return queue;
  }
}
