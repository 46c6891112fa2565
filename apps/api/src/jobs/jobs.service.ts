import { Injectable } from '@nestjs/common';
import { audit, claimQuota, found, ServiceError, type Actor, type Transaction } from '@waferline/platform';
import { z } from 'zod';
import { paging } from '../http/paging';
import { parseFilter } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import type { Project } from '../projects/projects.types';
import type { Job, JobList } from './jobs.types';

export const jobPaging = paging.pick({ first: true });

@Injectable()
export class JobsService extends TenantService {
  list(actor: Actor, project: Project, input: object): Promise<JobList> {
    const { first } = parseFilter(jobPaging, input);
    return this.as(actor, (tx) => unfinishedJobs(tx, project.id, first));
  }

  /** Starts a failed job afresh, or a delayed one now. */
  async retry(actor: Actor, project: Project, id: string): Promise<Job> {
    const job = await this.as(actor, async (tx) => {
      const find = async (): Promise<Job> =>
        found(
          z.guid().safeParse(id).success ? (await unfinishedJobs(tx, project.id, 1, id)).nodes[0] : undefined,
          `unfinished job ${id}`,
        );
      const { state, work, cause, upload } = await find();
      if (state === 'queued' || state === 'running')
        throw new ServiceError('conflict', `Job ${id} is ${state}, so there is nothing to retry`);
      if (state === 'failed' && upload === null) await claimQuota(tx, 'jobs');
      await tx.task.updateMany({
        where: { id, status: { not: 'done' } },
        data: { status: 'pending', attempts: 0, retryAt: null, cause: null },
      });
      const retried = await find();
      await audit(tx, {
        actor: actor.email,
        action: 'job.retry',
        project: project.slug,
        subject: `job ${id}`,
        text: `Retried a job: ${work}.`,
        details: { cause },
      });
      return retried;
    });
    await this.platform.queue.dispatch(actor.tenantId);
    return job;
  }
}

async function unfinishedJobs(
  tx: Transaction,
  projectId: string,
  first: number,
  id?: string,
): Promise<JobList> {
  const rows = await tx.$queryRaw<(Job & { total: number })[]>`
    WITH unfinished AS (
      SELECT t.*, u.number AS upload, CASE
          WHEN status = 'failed' THEN 'failed'
          WHEN attempts > 0 AND coalesce(retry_at <= now(), true)
            AND claim_key(t.tenant_id, subject) IN (SELECT claimed_keys()) THEN 'running'
          WHEN cause IS NOT NULL THEN 'delayed' ELSE 'queued' END AS job_state
      FROM tasks t LEFT JOIN uploads u ON u.id = t.upload_id
      WHERE status IN ('pending', 'failed') AND coalesce(t.project_id, u.project_id) = ${projectId}::uuid
        AND (${id ?? null}::uuid IS NULL OR t.id = ${id ?? null}::uuid))
    SELECT id, kind, upload, job_state AS state, attempts, cause, failed_at AS "failedAt", created_at AS "createdAt",
      count(*) OVER ()::int AS total, CASE kind
        WHEN 'read' THEN 'Reading ' || (input -> 0 ->> 'path') ||
          CASE WHEN jsonb_array_length(input) > 1 THEN ' and ' || jsonb_array_length(input) - 1 || ' more' ELSE '' END
        WHEN 'catalogue' THEN 'Entering the files in the project'
        WHEN 'analyse' THEN (SELECT 'Analysing wafer ' || l.name || '/' || w.name
                             FROM wafers w JOIN lots l ON l.id = w.lot_id WHERE w.id = j.subject::uuid)
        WHEN 'statistics' THEN 'Computing the statistics'
        WHEN 'verify' THEN (SELECT 'Running verification ' || number FROM verifications WHERE task_id = j.id)
        WHEN 'extract' THEN (SELECT 'Running extraction ' || number FROM extractions WHERE task_id = j.id)
        WHEN 'check' THEN (SELECT 'Checking release ' || r.name || ', round ' || o.number
                           FROM release_rounds o JOIN releases r ON r.id = o.release_id WHERE o.task_id = j.id)
        WHEN 'reproduce' THEN (SELECT 'Reproducing release ' || r.name FROM release_reproductions p
                               JOIN release_rounds o ON o.id = p.round_id JOIN releases r ON r.id = o.release_id
                               WHERE p.task_id = j.id) END AS work
    FROM unfinished j
    ORDER BY array_position('{failed,delayed,running,queued}'::text[], job_state), created_at, id LIMIT ${first}::int`;
  return { nodes: rows.map(({ total: _, ...job }) => job), totalCount: rows[0]?.total ?? 0 };
}
