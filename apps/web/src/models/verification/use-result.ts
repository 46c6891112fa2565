import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../../api/graphql';
import { useProject } from '../../projects/project';

export const RESULT_FIELDS = graphql(`
  fragment ResultFields on VerificationResult {
    window {
      text
    }
    quantities {
      quantity
      label
      description
    }
    devices {
      name
      model
      params
      parallel
      dies
      failure
      notes
      simulator {
        name
        version
      }
    }
    errors {
      device
      quantity
      rms
      limit
      verdict
      leftOut {
        reason
      }
    }
    problems {
      severity
      file
      line
      message
    }
  }
`);

const RESULT = graphql(
  `
    query VerificationResult($slug: String!, $number: Int!) {
      project(slug: $slug) {
        verification(number: $number) {
          result {
            ...ResultFields
          }
        }
      }
    }
  `,
  [RESULT_FIELDS],
);

export type Result = NonNullable<ResultOf<typeof RESULT>['project']['verification']['result']>;

/** Of a verification that is done, and so never changes. */
export function useResult(number: number): UseQueryResult<Result | null> {
  const { slug } = useProject();
  return useQuery({
    queryKey: ['verification', slug, number],
    queryFn: async () => (await request(RESULT, { slug, number })).project.verification.result,
    staleTime: Infinity,
  });
}
