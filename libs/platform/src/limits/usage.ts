import type { Transaction } from '../database/database';
import { queryIn } from '../database/readers';
import { formatAmount, LIMIT_LABELS, QUOTAS, type Quota } from './limits';
import { adviceOn, countOf, describeQuota, storedBytesOf } from './quotas';
import { limitsOf } from './tenant-limits';

export const QUOTA_STATES = ['ok', 'near', 'full'] as const;

/** The share of a limit from which users are warned. */
const NEAR = 0.8;

export interface QuotaUsage {
  name: Quota;
  label: string;
  used: number;
  limit: number | null;
  usedText: string;
  limitText: string;
  state: (typeof QUOTA_STATES)[number];
  warning: string | null;
}

export interface TenantUsage {
  quotas: QuotaUsage[];
  requestsPerMinute: number | null;
}

function quotaUsage(name: Quota, used: number, limit: number | null): QuotaUsage {
  const isNear = limit !== null && used >= NEAR * limit;
  return {
    ...{ name, label: LIMIT_LABELS[name], used, limit },
    usedText: formatAmount(name, used),
    limitText: formatAmount(name, limit),
    state: !isNear ? 'ok' : used < limit ? 'near' : 'full',
    warning: isNear ? `${describeQuota(name, limit, used)}. ${adviceOn(name)}.` : null,
  };
}

export async function usageOf(tx: Transaction): Promise<TenantUsage> {
  const limits = await limitsOf(queryIn(tx));
  const quotas = [];
  for (const name of QUOTAS) {
    const used = name === 'storage' ? (await storedBytesOf(tx)).total : await countOf(tx, name);
    quotas.push(quotaUsage(name, used, limits[name]));
  }
  return { quotas, requestsPerMinute: limits.requestsPerMinute };
}
