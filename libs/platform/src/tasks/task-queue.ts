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

export interface QueuedTask {
  id: string;
  kind: string;
}

type Producer = Pick<Queue<TaskJob>, 'add' | 'addBulk' | 'close'>;

const NOT_QUEUED = 'Tasks were not queued; the next sweep will queue them';

/** Delivers committed tasks to their consumers. The tasks table is the record; the queue may lose or repeat a job. */
export class TaskQueue {
  private readonly queues = new Map<string, Producer>();

  constructor(
    private readonly url: string,
    private readonly database: Database,
    private readonly log: Logger,
  ) {}

  /** Queues a tenant's pending tasks of these kinds. */
  async dispatch(tenantId: string, kinds: readonly TaskKind[] = TASK_KINDS): Promise<void> {
    try {
      const tasks = await this.database.forTenant(
        tenantId,
        (tx) => tx.$queryRaw<QueuedTask[]>`
          SELECT id, kind FROM tasks WHERE status = 'pending' AND kind = ANY(${kinds}::text[]) ORDER BY created_at`,
      );
      await this.add(tenantId, tasks);
    } catch (err) {
      this.log.warn({ err }, NOT_QUEUED);
    }
  }

  /** A job's id is its task's, so one that is already queued is not added again. */
  async add(tenantId: string, tasks: readonly QueuedTask[]): Promise<void> {
    try {
      for (const kind of new Set(tasks.map((task) => task.kind))) {
        const jobs = tasks
          .filter((task) => task.kind === kind)
          .map(({ id }) => ({
            name: kind,
            data: { tenantId, taskId: id },
            opts: { jobId: id, removeOnComplete: true, removeOnFail: true },
          }));
        // On PostgreSQL, adding in bulk makes a temporary table, which takes far longer than adding one job.
        if (jobs.length === 1) await this.queue(kind).add(kind, jobs[0].data, jobs[0].opts);
        else await this.queue(kind).addBulk(jobs);
      }
    } catch (err) {
      this.log.warn({ err }, NOT_QUEUED);
    }
  }

  consume(kind: TaskKind, handle: (job: TaskJob) => Promise<void>): { close(): Promise<void> } {
    // Short locks return a killed process's job within seconds, and a job that is delivered twice does no harm.
    const locks = { lockDuration: 10_000, stalledInterval: 5_000 };
    // With two at a time, one computes while the other is stored.
    const concurrency = kind === 'read' || kind === 'analyse' ? 2 : 1;
    const options = { connection: this.connection(), concurrency, ...locks };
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

  private queue(kind: string): Producer {
    const known = this.queues.get(kind);
    if (known) return known;
    const queue = new Queue(kind, { connection: this.connection() }, createPostgresBackend);
    queue.on('error', (err) => this.log.warn({ err }, 'Queue error'));
    this.queues.set(kind, queue);
    return queue;
  }
}
