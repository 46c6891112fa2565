import { z } from 'zod';
import { readSettings } from '../configuration';

/** Limits on what a tenant has at one time. */
export const QUOTAS = ['storage', 'projects', 'users', 'jobs', 'subscriptions'] as const;
export type Quota = (typeof QUOTAS)[number];

export const LIMIT_NAMES = [...QUOTAS, 'requestsPerMinute'] as const;
export type LimitName = (typeof LIMIT_NAMES)[number];

/** Null is unlimited. Storage is in bytes. */
export type Limits = Record<LimitName, number | null>;

export const LIMIT_LABELS: Record<LimitName, string> = {
  storage: 'Raw files',
  projects: 'Projects',
  users: 'Users',
  jobs: 'Long jobs under way',
  subscriptions: 'Open subscriptions',
  requestsPerMinute: 'Requests a minute',
};

const PREFIXES = ['', 'k', 'M', 'G', 'T', 'P'];
const SIZE = /^(\d+(?:\.\d+)?) ?(?:([kMGTP])(i?)B|B)?$/i;

function bytesOf(text: string): number {
  const [, amount, prefix = '', binary] = SIZE.exec(text) ?? [];
  const power = PREFIXES.findIndex((one) => one.toLowerCase() === prefix.toLowerCase());
  return Math.round(Number(amount) * (binary ? 1024 : 1000) ** power);
}

const countOf = (text: string): number => (/^\d+$/.test(text) ? Number(text) : NaN);

const limitText = (read: (text: string) => number, least: number, form: string): z.ZodType<number | null> =>
  z
    .string()
    .transform((text) => (text === 'unlimited' ? null : read(text)))
    .refine(
      (limit) => limit === null || (Number.isSafeInteger(limit) && limit >= least),
      `it is ${form}, or "unlimited"`,
    );

const count = (least: number): z.ZodType<number | null> =>
  limitText(countOf, least, `a whole number from ${least}`);

/** How the operator writes each. A tenant needs its administrator, and a request in which to learn its limits. */
export const LIMIT_TEXTS: Record<LimitName, z.ZodType<number | null>> = {
  storage: limitText(bytesOf, 0, 'a size such as 500GB or 2TiB'),
  projects: count(0),
  users: count(1),
  jobs: count(0),
  subscriptions: count(0),
  requestsPerMinute: count(1),
};

const limitSettings = z.object({
  WAFERLINE_LIMIT_STORAGE: LIMIT_TEXTS.storage.default(null),
  WAFERLINE_LIMIT_PROJECTS: LIMIT_TEXTS.projects.default(null),
  WAFERLINE_LIMIT_USERS: LIMIT_TEXTS.users.default(null),
  WAFERLINE_LIMIT_JOBS: LIMIT_TEXTS.jobs.default(null),
  WAFERLINE_LIMIT_SUBSCRIPTIONS: LIMIT_TEXTS.subscriptions.default(500),
  WAFERLINE_LIMIT_REQUESTS_PER_MINUTE: LIMIT_TEXTS.requestsPerMinute.default(1_200_000),
});

let deployment: Limits | undefined;

/** From the process's environment, since quotas are enforced where only a transaction is at hand. */
export function deploymentLimits(): Limits {
  if (deployment) return deployment;
  const settings = readSettings(limitSettings, process.env);
  return (deployment = {
    storage: settings.WAFERLINE_LIMIT_STORAGE,
    projects: settings.WAFERLINE_LIMIT_PROJECTS,
    users: settings.WAFERLINE_LIMIT_USERS,
    jobs: settings.WAFERLINE_LIMIT_JOBS,
    subscriptions: settings.WAFERLINE_LIMIT_SUBSCRIPTIONS,
    requestsPerMinute: settings.WAFERLINE_LIMIT_REQUESTS_PER_MINUTE,
  });
}

/** In powers of 1000. */
export function formatSize(bytes: number): string {
  const power = PREFIXES.findLastIndex((_, i) => i === 0 || bytes >= 1000 ** i);
  return power === 0 ? `${bytes} bytes` : `${Number((bytes / 1000 ** power).toFixed(2))} ${PREFIXES[power]}B`;
}

export function formatAmount(name: LimitName, amount: number | null): string {
  if (amount === null) return 'unlimited';
  return name === 'storage' ? formatSize(amount) : amount.toLocaleString('en');
}
