import type { Platform, Transaction } from '@waferline/platform';

const INTERVAL_MS = 300;

/** Does a job's `work`, and calls `record` before it and at intervals meanwhile. No call outlasts it. */
export async function withProgress<T>(
  { database, log }: Platform,
  tenantId: string,
  record: (tx: Transaction) => Promise<unknown>,
  work: () => Promise<T>,
): Promise<T> {
  const report = (): Promise<unknown> =>
    database
      .forTenant(tenantId, record)
      .catch((err: unknown) => log.warn({ err }, 'Progress was not recorded'));
  await report();
  // One at a time, so that progress never runs backwards.
  let reporting: Promise<unknown> | undefined;
  const timer = setInterval(() => {
    reporting ??= report().finally(() => (reporting = undefined));
  }, INTERVAL_MS);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    await reporting;
  }
}
