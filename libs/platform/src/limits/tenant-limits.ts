import { audit, OPERATOR } from '../audit/audit';
import { lock, type Transaction } from '../database/database';
import { queryIn, type Query } from '../database/readers';
import { sql } from '../database/sql';
import {
  deploymentLimits,
  formatAmount,
  LIMIT_LABELS,
  LIMIT_NAMES,
  type LimitName,
  type Limits,
} from './limits';

/** Those that the operator has set for this tenant. */
async function ownLimits(query: Query): Promise<Partial<Limits>> {
  const [tenant] = await query<{ limits: Partial<Limits> | null }>(
    sql`SELECT limits FROM tenants WHERE id = current_tenant_id()`,
  );
  return tenant?.limits ?? {};
}

export async function limitsOf(query: Query): Promise<Limits> {
  return { ...deploymentLimits(), ...(await ownLimits(query)) };
}

export type LimitChanges = Partial<Record<LimitName, number | null | 'default'>>;

/** For the operator's command alone: no request may lead here. */
export async function setLimits(tx: Transaction, tenantId: string, changes: LimitChanges): Promise<void> {
  await lock(tx, `limits ${tenantId}`);
  const before = await ownLimits(queryIn(tx));
  const said = LIMIT_NAMES.flatMap((name) => {
    const value = changes[name];
    if (value === undefined || value === (name in before ? before[name] : 'default')) return [];
    const amount = value === 'default' ? "the deployment's default" : formatAmount(name, value);
    return `${LIMIT_LABELS[name].toLowerCase()} to ${amount}`;
  });
  if (said.length === 0) return;
  const after = Object.fromEntries(
    Object.entries({ ...before, ...changes }).filter(([, value]) => value !== 'default'),
  );
  const { name } = await tx.tenant.update({ where: { id: tenantId }, data: { limits: after } });
  // Requests that were leased under the old limit must not count against the new.
  if (before.requestsPerMinute !== after.requestsPerMinute)
    await tx.requestBucket.updateMany({ data: { spent: 0 } });
  await audit(tx, {
    actor: OPERATOR,
    action: 'tenant.set-limits',
    subject: `tenant ${name}`,
    text: `Set the limit on ${said.join(', on ')}.`,
    details: { before, after },
  });
}
