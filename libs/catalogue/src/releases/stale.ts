import {
  ANALYSIS_VERSION,
  CALIBRATION_VERSION,
  DEEMBEDDINGS,
  METHODS,
  type ReleaseInputs,
} from '@waferline/analysis';
import { READER_VERSION } from '@waferline/formats';
import type { Transaction } from '@waferline/platform';
import type { ProjectWafer } from '../wafers';

type Stale = ReleaseInputs['stale'];

/** Of all that computes a result, by the names that `outmodedRuns` gives them. */
export const PROGRAM_VERSIONS: Record<string, string | number> = Object.fromEntries([
  ['the file readers', READER_VERSION],
  ['the analysis', ANALYSIS_VERSION],
  ['the calibration', CALIBRATION_VERSION],
  ...Array.from(DEEMBEDDINGS.values(), ({ id, version }) => [`de-embedding ${id}`, version]),
  ...METHODS.map(({ id, version }) => [`method ${id}`, version]),
]);

const subjectOf = ({ lot, name }: ProjectWafer): string => `${lot}/${name}`;

/** A project's work that is pending or was given up. Of an upload that is not entered yet, the lots are unknown. */
export interface Unfinished {
  uploads: Stale;
  /** Of these wafers, and of the statistics. */
  analyses(wafers: readonly ProjectWafer[]): Stale;
}

export async function unfinishedWork(tx: Transaction, projectId: string): Promise<Unfinished> {
  const tasks = await tx.task.findMany({
    where: { status: { in: ['pending', 'failed'] }, upload: { projectId } },
    select: {
      kind: true,
      subject: true,
      status: true,
      upload: { select: { number: true, state: true, newFiles: true } },
    },
    orderBy: { upload: { number: 'asc' } },
  });
  const entry = (subject: string, work: string, own: typeof tasks): Stale => {
    if (own.length === 0) return [];
    const isPending = own.some(({ status }) => status === 'pending');
    return [
      { subject, reason: `${work} ${isPending ? 'has not ended' : 'was given up, and can be retried'}` },
    ];
  };
  const arriving = tasks.filter(({ upload }) => upload?.state === 'accepted' && upload.newFiles === null);
  return {
    uploads: [...new Set(arriving.map(({ upload }) => upload?.number))].flatMap((number) =>
      entry(
        `upload ${number}`,
        'Reading it',
        arriving.filter(({ upload }) => upload?.number === number),
      ),
    ),
    analyses: (wafers) => [
      ...wafers.flatMap((wafer) =>
        entry(
          subjectOf(wafer),
          'Its analysis',
          tasks.filter(({ subject }) => subject === wafer.id),
        ),
      ),
      ...entry(
        'statistics',
        'Computing them',
        tasks.filter(({ kind }) => kind === 'statistics'),
      ),
    ],
  };
}

/** The wafer, if one of its current runs was made by another version of a method or reader than this one. */
export async function outmodedRuns(tx: Transaction, wafer: ProjectWafer): Promise<Stale> {
  const used = await tx.$queryRaw<{ part: string; version: string }[]>`
    SELECT DISTINCT part, version FROM dies d JOIN setups s ON s.die_id = d.id JOIN runs r ON r.setup_id = s.id,
    LATERAL (SELECT document AS recipe FROM run_recipes WHERE id = r.recipe_id) shared, LATERAL (
      VALUES ('the analysis', recipe->>'analysisVersion'), ('the calibration', recipe#>>'{calibration,version}'),
             ('de-embedding ' || (recipe#>>'{deembedding,id}'), recipe#>>'{deembedding,version}')
      UNION ALL SELECT 'method ' || (step->>'id'), step->>'version' FROM jsonb_array_elements(recipe->'methods') step
      UNION ALL SELECT 'the file readers', split_part(input#>>'{file,reading}', ':', 1) FROM json_array_elements(inputs) input
    ) parts (part, version)
    WHERE d.wafer_id = ${wafer.id}::uuid AND r.superseded_at IS NULL AND version IS NOT NULL ORDER BY part`;
  const others = used.filter(({ part, version }) => String(PROGRAM_VERSIONS[part]) !== version);
  if (others.length === 0) return [];
  const parts = [...new Set(others.map(({ part }) => part))].join(', ');
  return [{ subject: subjectOf(wafer), reason: `Its results come from another version of ${parts}` }];
}
