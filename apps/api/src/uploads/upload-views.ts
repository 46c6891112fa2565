import {
  lock,
  newId,
  ServiceError,
  sql,
  type Actor,
  type ManifestEntry,
  type Query,
  type Transaction,
} from '@waferline/platform';
import type { Answers } from '@waferline/catalogue';
import type { Upload } from './uploads.types';

export type UploadView = Upload & { id: string; projectId: string; waferIds: string[] };

const WORK: Record<string, string> = {
  read: 'reading the files',
  catalogue: 'entering the files in the project',
  analyse: 'analysing a wafer',
  statistics: 'computing the statistics',
};

const failureOf = ({ kind, cause }: UploadRow['tasks'][number]): string =>
  `The server failed in ${WORK[kind]}${cause ? ` (${cause})` : '; its log has the cause'}. The files are stored, and the work can be retried`;

interface UploadRow extends Omit<UploadView, 'stage' | 'progress' | 'failure' | 'delay'> {
  state: string;
  refusal: string | null;
  /** Its own, and the unfinished ones of earlier uploads. */
  tasks: { number: number; kind: string; status: string; count: number; cause: string | null }[];
}

/** Newest first, up to the number `last`. An upload is done when neither it nor an earlier one of its project has work left. */
export async function uploadsUpTo(
  query: Query,
  projectId: string,
  last: number,
  take: number,
): Promise<UploadView[]> {
  // One statement: a task commits its successors as it ends, so no gap between stages can show.
  const uploads = await query<UploadRow>(sql`
    WITH unfinished AS (
      SELECT number, kind, status, count(*), min(cause) AS cause
      FROM tasks t, LATERAL (SELECT * FROM uploads WHERE id = t.upload_id OFFSET 0) u
      WHERE status IN ('pending', 'failed') AND u.project_id = ${projectId}::uuid GROUP BY 1, 2, 3)
    SELECT id, project_id AS "projectId", number, created_by AS "createdBy", created_at AS "createdAt", state, refusal, name,
           files, new_files AS "newFiles", wafer_ids AS "waferIds", ARRAY(SELECT jsonb_object_keys(answers)) AS edited,
           (SELECT coalesce(json_agg(t), '[]') FROM (
              SELECT * FROM unfinished WHERE number <= u.number UNION ALL
              SELECT u.number, kind, status, count(*), NULL FROM (SELECT * FROM tasks WHERE upload_id = u.id OFFSET 0) own
              WHERE status = 'done' GROUP BY kind, status) t) AS tasks
    FROM uploads u WHERE project_id = ${projectId}::uuid AND number <= ${last}::int ORDER BY number DESC LIMIT ${take}::int`);
  return uploads.map(({ state, refusal, tasks, ...upload }) => {
    const own = tasks.filter((task) => task.number === upload.number);
    const sum = (rows: typeof tasks): number => rows.reduce((total, { count }) => total + count, 0);
    const share = (kind: string): number =>
      sum(own.filter((task) => task.kind === kind && task.status === 'done')) /
      (sum(own.filter((task) => task.kind === kind)) || 1);
    const pending = tasks.filter(({ status }) => status === 'pending');
    // A wafer that an earlier upload left unanalysed has no results, however often its files are sent again.
    const failed = tasks.find(
      (task) =>
        task.status === 'failed' &&
        (task.number === upload.number || ['analyse', 'statistics'].includes(task.kind)),
    );
    const at = (stage: string, progress: number, failure: string | null = null): UploadView => ({
      ...upload,
      stage,
      progress,
      failure,
      delay: progress < 1 ? (pending.find(({ cause }) => cause)?.cause ?? null) : null,
    });
    if (state === 'refused' || state === 'withdrawn') return at(state, 1, refusal);
    if (failed) return at('failed', 1, failureOf(failed));
    if (state === 'draft' && !own.some(({ status }) => status === 'pending')) return at('review', 0.4);
    if (upload.newFiles === null) return at('reading', 0.4 * share('read'));
    if (pending.some(({ kind }) => kind !== 'statistics'))
      return at('analysing', 0.4 + 0.5 * share('analyse'));
    return pending.length > 0 ? at('statistics', 0.9) : at('done', 1);
  });
}

export interface NewUpload {
  id?: string;
  state: 'draft' | 'accepted';
  name?: string | null;
  manifest: ManifestEntry[];
  answers: Answers;
  newFiles?: number;
}

/** Gives the upload the project's next number. */
export async function insertUpload(
  tx: Transaction,
  actor: Actor,
  projectId: string,
  upload: NewUpload,
): Promise<{ id: string; number: number }> {
  await lock(tx, `uploads ${projectId}`);
  const number = (await tx.upload.count({ where: { projectId } })) + 1;
  const { state, name = null, manifest, answers, newFiles = null } = upload;
  // Prisma would walk over every entry of the manifest, several times.
  const [{ id }] = await tx.$queryRaw<{ id: string }[]>`
    INSERT INTO uploads (id, project_id, number, created_by, state, name, manifest, answers, files, new_files, wafer_ids)
    VALUES (${upload.id ?? newId()}::uuid, ${projectId}::uuid, ${number}, ${actor.email}, ${state}, ${name}, ${JSON.stringify(manifest)}::text::jsonb,
            ${JSON.stringify(answers)}::text::jsonb, ${manifest.length}, ${newFiles}, '{}')
    RETURNING id`;
  return { id, number };
}

/** The number of the upload that this request has already made, if its answer was lost. */
export async function repeatedUpload(
  tx: Transaction,
  projectId: string,
  id: string,
  manifest: ManifestEntry[],
): Promise<number | undefined> {
  await lock(tx, `uploads ${projectId}`);
  const [earlier] = await tx.$queryRaw<{ number: number; isSame: boolean }[]>`
    SELECT number, project_id = ${projectId}::uuid AND manifest = ${JSON.stringify(manifest)}::text::jsonb AS "isSame"
    FROM uploads WHERE id = ${id}::uuid`;
  if (earlier && !earlier.isSame) throw new ServiceError('conflict', `Key ${id} was used for another upload`);
  return earlier?.number;
}
