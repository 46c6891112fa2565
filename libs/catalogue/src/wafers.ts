import { compareNames } from '@waferline/analysis';
import { addTasks, type Prisma, type Transaction } from '@waferline/platform';

export interface ProjectWafer {
  id: string;
  projectId: string;
  lot: string;
  name: string;
  hasMap: boolean;
  /** Its results await recomputation. */
  stale: boolean;
}

/** A die stays in the database when its files are withdrawn, but is no longer shown. */
export const MEASURED_DIE = {
  setups: { some: { files: { some: { supersededAt: null } } } },
} satisfies Prisma.DieWhereInput;

/** The projects' wafers that have files in use, in order. */
export async function wafersOf(tx: Transaction, projectIds: string[]): Promise<ProjectWafer[]> {
  const wafers = await tx.$queryRaw<ProjectWafer[]>`
    SELECT w.id, w.name, l.name AS lot, l.project_id AS "projectId",
           w.id::text IN (SELECT subject FROM tasks WHERE status IN ('pending', 'failed')) AS stale,
           EXISTS (SELECT FROM wafer_maps m JOIN uploads u ON u.id = m.upload_id WHERE m.wafer_id = w.id AND u.state = 'accepted') AS "hasMap"
    FROM wafer_contents c JOIN wafers w ON w.id = c.wafer_id JOIN lots l ON l.id = w.lot_id
    WHERE c.project_id = ANY(${projectIds}::uuid[])`;
  return wafers.sort((a, b) => compareNames(a.lot, b.lot) || compareNames(a.name, b.name));
}

/** The map in use of each of these wafers that has one. */
export async function currentMaps(tx: Transaction, waferIds: string[]): Promise<Prisma.WaferMapModel[]> {
  const latest = await tx.waferMap.groupBy({
    by: ['waferId'],
    where: { waferId: { in: waferIds }, upload: { state: 'accepted' } },
    _max: { id: true },
  });
  return tx.waferMap.findMany({ where: { id: { in: latest.flatMap(({ _max }) => _max.id ?? []) } } });
}

/** Must follow every change to the files in use on these wafers, under the project's lock. */
export async function summariseFiles(
  tx: Transaction,
  projectId: string,
  waferIds: Iterable<string>,
): Promise<void> {
  await tx.$executeRaw`CALL summarise_files(${projectId}::uuid, ${[...waferIds]}::uuid[])`;
}

/** Must follow every change to the wafer's current results, under its lock. */
export async function summariseResults(tx: Transaction, waferId: string): Promise<void> {
  await tx.$executeRaw`CALL summarise_results(${waferId}::uuid)`;
}

export function queueAnalyses(tx: Transaction, uploadId: string, waferIds: Iterable<string>): Promise<void> {
  return addTasks(
    tx,
    uploadId,
    'analyse',
    [...new Set(waferIds)].map((subject) => ({ subject })),
  );
}
