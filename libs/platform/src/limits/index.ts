export { formatSize, LIMIT_NAMES, LIMIT_TEXTS, QUOTAS, type LimitName } from './limits';
export { claimQuota, QuotaExceeded, recountStorage } from './quotas';
export { RawFiles } from './raw-files';
export type { RawFile } from './storage-meter';
export { limitsOf, setLimits, type LimitChanges } from './tenant-limits';
export { QUOTA_STATES, usageOf, type TenantUsage } from './usage';
