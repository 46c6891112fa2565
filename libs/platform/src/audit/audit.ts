import { lock, type Transaction } from '../database/database';
import { canonicalJson } from './canonical-json';
import { CHAIN_START, nextEntry, type AuditAnchor, type AuditEvent } from './entry';

/** The actor of what is done on the server's own command line, where nobody signs in. */
export const OPERATOR = 'operator';
/** The actor of a failed sign-in, who need not be the account's owner. */
export const ANONYMOUS = 'anonymous';

/**
 * Appends an entry to the tenant's audit log. It commits with the transaction, or not at all.
 *
 * This takes a lock that is held until the commit, and for which every other change in the tenant waits. So call it
 * last: take no other lock after it, not even a row's by an update, and do no long work. Calling it again is safe,
 * once the call before has been awaited.
 */
export async function audit(tx: Transaction, event: AuditEvent): Promise<AuditAnchor> {
  const { id: tenantId } = await tx.tenant.findFirstOrThrow();
  await lock(tx, `audit ${tenantId}`);
  const head = await tx.auditEntry.findFirst({
    select: { number: true, hash: true },
    orderBy: { number: 'desc' },
  });
  // The database's clock, read under the lock, keeps the times of several gateways in the entries' order.
  const [{ now }] = await tx.$queryRaw<{ now: Date }[]>`SELECT clock_timestamp() AT TIME ZONE 'UTC' AS now`;
  const { tenant, details, ...entry } = nextEntry(head ?? CHAIN_START, tenantId, now, event);
  await tx.auditEntry.createMany({ data: { ...entry, tenantId: tenant, details: canonicalJson(details) } });
  return { number: entry.number, hash: entry.hash };
}
