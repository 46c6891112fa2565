import { NO_MAP, placeDies, type AlignmentSetting } from '@waferline/analysis';
import { currentMaps } from '@waferline/catalogue';
import type { WaferMap } from '@waferline/formats';
import { fromJson, insertMany, type Transaction } from '@waferline/platform';

export interface MeasuredWafer {
  id: string;
  projectId: string;
  /** Those with a file in use. */
  dies: readonly { id: string; x: number; y: number }[];
}

/** Gives a wafer's dies the bins of its map, and reports those that are off it. */
export async function binDies(
  tx: Transaction,
  { id: waferId, projectId, dies: unordered }: MeasuredWafer,
  alignments: readonly AlignmentSetting[],
): Promise<void> {
  const { name, lot } = await tx.wafer.findFirstOrThrow({ where: { id: waferId }, include: { lot: true } });
  const dies = unordered.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const stored = (await currentMaps(tx, [waferId])).at(0);
  const { bins, problems } = stored
    ? placeDies(
        { lot: lot.name, wafer: name },
        dies,
        { path: stored.path, map: fromJson<WaferMap>(stored.map) },
        alignments,
      )
    : { bins: dies.map(() => NO_MAP), problems: [] };

  const rows = dies.map(({ id }, i) => ({ id, ...bins[i] }));
  await tx.$executeRaw`
    UPDATE dies SET on_map = r."onMap", bin = r.bin, passing = r.passing
    FROM jsonb_to_recordset(${JSON.stringify(rows)}::text::jsonb) r (id uuid, "onMap" boolean, bin text, passing boolean)
    WHERE dies.wafer_id = ${waferId}::uuid AND dies.id = r.id AND (dies.on_map, dies.bin, dies.passing) IS DISTINCT FROM (r."onMap", r.bin, r.passing)`;
  await tx.$executeRaw`
    UPDATE problems SET current = false WHERE project_id = ${projectId}::uuid AND current AND wafer_id = ${waferId}::uuid`;
  await insertMany(
    tx,
    'problems',
    problems.map((problem) => ({ ...problem, projectId, waferId, current: true })),
  );
}
