import type { Logger } from 'pino';
import type { Database } from '../database/database';
import { sql } from '../database/sql';
import type { JobQueues } from './job-queues';
import { TASK_KINDS, type TaskKind } from './task-kinds';

/**
 * Delivers committed tasks to their consumers. The tasks table is the record; the queue may lose or repeat a job.
 *
 * A queue holds only each tenant's next task, and whoever starts one queues the one after it. So tenants take turns
 * however much each has waiting, and one that is alone still fills every worker.
 */
export class TaskQueue {
  constructor(
    private readonly jobs: JobQueues,
    private readonly database: Database,
    private readonly log: Logger,
  ) {}

  /** Queues, of each kind, the tenant's oldest task that can start now. It never throws, since a sweep follows. */
  async dispatch(tenantId: string, kinds: readonly TaskKind[] = TASK_KINDS): Promise<void> {
    try {
      // A job's id keeps it from being queued twice. It changes with each attempt, so that none waits for the job of
      // a killed worker, and each minute, so that nothing that a queue has half forgotten can hold a task up.
      const tasks = await this.database.readers.one<{ id: string; kind: TaskKind; jobId: string }>(
        tenantId,
        sql`SELECT DISTINCT ON (kind) id, kind,
              concat_ws('_', id, attempts, outages, floor(extract(epoch FROM now()) / 60)) AS "jobId"
            FROM tasks
            WHERE status = 'pending' AND kind = ANY(${[...kinds]}::text[]) AND (retry_at IS NULL OR retry_at <= now())
              AND claim_key(tenant_id, subject) NOT IN (SELECT claimed_keys())
            ORDER BY kind, created_at, id`,
      );
      await Promise.all(
        tasks.map(({ id, kind, jobId }) => this.jobs.add(kind, jobId, { tenantId, taskId: id })),
      );
    } catch (err) {
      this.log.warn({ err }, 'Tasks were not queued; the next sweep will queue them');
    }
  }
}
