import type { TenantUsage } from '@waferline/platform';
import { ApiClient } from '../client/api-client';
import { alignColumns } from '../output/columns';

const warningsOf = (quotas: TenantUsage['quotas']): string[] =>
  quotas.flatMap(({ warning }) => (warning ? `Warning: ${warning}` : []));

export function describeUsage({ quotas, requestsPerMinute }: TenantUsage): string {
  const rows = quotas.map(({ label, usedText, limitText, used, limit }) => [
    ...[label, usedText, limitText],
    limit ? `${Math.floor((100 * used) / limit)} %` : '',
  ]);
  const rate = ['Requests a minute', '', requestsPerMinute?.toLocaleString('en') ?? 'unlimited'];
  return [alignColumns([['', 'Used', 'Limit', 'Share'], ...rows, rate]), ...warningsOf(quotas)].join('\n');
}

export async function usage({ json }: { json?: true }): Promise<number> {
  const answer = await ApiClient.fromEnvironment().request<TenantUsage>('GET', '/usage');
  console.log(json ? JSON.stringify(answer, null, 2) : describeUsage(answer));
  return 0;
}

/** Says so if the tenant's storage is nearly used up. It never fails the command that it follows. */
export async function warnOfStorage(client: ApiClient): Promise<void> {
  const { quotas = [] } = await client
    .request<Partial<TenantUsage>>('GET', '/usage')
    .catch(() => ({ quotas: [] }));
  for (const line of warningsOf(quotas.filter(({ name }) => name === 'storage'))) console.error(line);
}
