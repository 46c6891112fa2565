import type { Database } from '../database/database';
import type { AuditEntry as AuditRow, Prisma } from '../database/generated/client';
import { parseCanonical } from './canonical-json';
import type { AuditEntry } from './entry';

const BATCH = 1000;

export const auditEntryOf = ({ tenantId, at, details, ...row }: AuditRow): AuditEntry => ({
  ...row,
  tenant: tenantId,
  at: at.toISOString(),
  details: parseCanonical(details),
});

/** Oldest first. Entries commit in the order of their numbers, so the batches need no common snapshot. */
export async function* auditEntries(
  database: Database,
  tenantId: string,
  where: Prisma.AuditEntryWhereInput = {},
): AsyncGenerator<AuditEntry> {
  for (let last: number | undefined; ;) {
    const rows = await database.forTenant(tenantId, (tx) =>
      tx.auditEntry.findMany({
        where: { AND: [where, { number: { gt: last } }] },
        orderBy: { number: 'asc' },
        take: BATCH,
      }),
    );
    yield* rows.map(auditEntryOf);
    if (rows.length < BATCH) return;
    last = rows[BATCH - 1].number;
  }
}
