import type { ProviderReport } from '@waferline/platform';
import { ApiClient } from '../client/api-client';
import { describeProvider } from './describe';

export async function show(): Promise<number> {
  const client = ApiClient.fromEnvironment();
  const { singleSignOn } = await client.request<{ singleSignOn: ProviderReport | null }>('GET', '/sso');
  console.log(describeProvider(singleSignOn));
  return 0;
}
