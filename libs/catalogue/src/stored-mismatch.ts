import { flag, type Flag, type MismatchRow } from '@waferline/analysis';
import { fromJson, type Prisma, type Transaction } from '@waferline/platform';

/** `stale`, while any work that a project's statistics depend on is unfinished. */
export async function staleFlags(tx: Transaction, projectId: string): Promise<Flag[]> {
  const where = {
    status: { in: ['pending', 'failed'] },
    kind: { in: ['analyse', 'statistics'] },
    upload: { projectId },
  };
  return (await tx.task.count({ where })) > 0 ? [flag('stale')] : [];
}

export function presentMismatch(row: Prisma.MismatchModel, stale: readonly Flag[]): MismatchRow {
  const { tenantId, id, projectId, flags, ...figures } = row;
  return { ...figures, flags: [...fromJson<Flag[]>(flags), ...stale] };
}

export async function storedMismatch(tx: Transaction, projectId: string): Promise<MismatchRow[]> {
  const stale = await staleFlags(tx, projectId);
  const rows = await tx.mismatch.findMany({ where: { projectId }, orderBy: { id: 'asc' } });
  return rows.map((row) => presentMismatch(row, stale));
}
