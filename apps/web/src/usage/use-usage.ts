import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../api/graphql';

const USAGE = graphql(`
  query Usage {
    usage {
      requestsPerMinute
      quotas {
        name
        label
        used
        limit
        usedText
        limitText
        state
        warning
      }
    }
  }
`);

type Usage = ResultOf<typeof USAGE>['usage'];
export type Quota = Usage['quotas'][number];

/** It is asked for again whenever `after` changes. */
export function useUsage(after?: unknown): UseQueryResult<Usage> {
  return useQuery({
    queryKey: ['usage', after],
    queryFn: async () => (await request(USAGE, {})).usage,
    placeholderData: (previous) => previous,
    staleTime: 0,
  });
}
