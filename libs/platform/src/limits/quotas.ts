import type { Transaction } from '../database/database';
import { queryIn } from '../database/readers';
import { sql, type Sql } from '../database/sql';
import { ServiceError } from '../service-error';
import { formatAmount, type Quota } from './limits';
import { countedBytes, recountBytes, type StoredBytes } from './stored-bytes';
import { limitsOf } from './tenant-limits';

type CountedQuota = Exclude<Quota, 'storage'>;

const ROWS: Record<CountedQuota, Sql> = {
  projects: sql`projects`,
  users: sql`users WHERE deactivated_at IS NULL`,
  jobs: sql`tasks WHERE status = 'pending' AND upload_id IS NULL`,
  subscriptions: sql`subscription_places WHERE expires_at > now()`,
};

const ASK = "ask the server's operator to raise it";

const WORDS: Record<Quota, { things: string; advice: string }> = {
  storage: { things: 'raw files', advice: `For more room, ${ASK}` },
  projects: { things: 'projects', advice: `Use an existing project, or ${ASK}` },
  users: { things: 'active users', advice: `Deactivate one, or ${ASK}` },
  jobs: {
    things: 'long jobs under way (verifications, extractions and release checks)',
    advice: `Wait for one to end, or ${ASK}`,
  },
  subscriptions: { things: 'open subscriptions', advice: `End one, use a query, or ${ASK}` },
};

export const describeQuota = (quota: Quota, limit: number, used: number): string =>
  `This tenant's limit on ${WORDS[quota].things} is ${formatAmount(quota, limit)}, and it has ${formatAmount(quota, used)}`;

export const adviceOn = (quota: Quota): string => WORDS[quota].advice;

export class QuotaExceeded extends ServiceError {
  /** `needed` is a lower bound, since an upload is refused before its end. */
  constructor(quota: Quota, limit: number, used: number, needed = 1) {
    const more = quota === 'storage' ? `; this needs at least ${formatAmount(quota, needed)} more` : '';
    super('quota-exceeded', `${describeQuota(quota, limit, used)}${more}. ${adviceOn(quota)}`, {
      quota,
      limit,
      used,
      needed,
    });
  }
}

/** Until the commit, so that of two transactions that want the last place the second sees it taken. */
export async function lockQuota(tx: Transaction, quota: Quota): Promise<void> {
  await tx.$executeRaw`
    SELECT pg_advisory_xact_lock(hashtextextended(${`quota ${quota} `}::text || current_tenant_id(), 0))`;
}

/** It includes what lies in projects that are hidden from the caller. */
export async function countOf(tx: Transaction, quota: CountedQuota): Promise<number> {
  const [{ hidden }] = await tx.$queryRaw<{ hidden: string }[]>`
    SELECT coalesce(current_setting('waferline.hidden', true), '') AS hidden`;
  const hide = (projects: string): Promise<number> =>
    tx.$executeRaw`SELECT set_config('waferline.hidden', ${projects}, true)`;
  if (hidden) await hide('');
  const [{ count }] = await tx.$queryRaw<{ count: number }[]>(
    sql`SELECT count(*)::int AS count FROM ${ROWS[quota]}`,
  );
  if (hidden) await hide(hidden);
  return count;
}

export async function storedBytesOf(tx: Transaction): Promise<StoredBytes> {
  return (await countedBytes(queryIn(tx))) ?? recountStorage(tx);
}

export async function recountStorage(tx: Transaction): Promise<StoredBytes> {
  await lockQuota(tx, 'storage');
  return recountBytes(tx);
}

/** Throws unless there is room for one more. With `isAdded`, the transaction has inserted that one already. */
export async function claimQuota(
  tx: Transaction,
  quota: CountedQuota,
  { isAdded = false } = {},
): Promise<void> {
  const limit = (await limitsOf(queryIn(tx)))[quota];
  if (limit === null) return;
  await lockQuota(tx, quota);
  const used = (await countOf(tx, quota)) - Number(isAdded);
  if (used >= limit) throw new QuotaExceeded(quota, limit, used);
}
