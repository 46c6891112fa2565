import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../../api/graphql';
import { CHART } from '../../charts/chart';
import { useProject } from '../../projects/project';
import { RESULT_FIELDS } from '../verification/use-result';

const OUTCOME = graphql(
  `
    query ExtractionOutcome($slug: String!, $number: Int!) {
      project(slug: $slug) {
        extraction(number: $number) {
          result {
            kind
            files
            die {
              lot
              wafer
              x
              y
            }
            sizes {
              device
              w
              l
              nf
            }
            corners {
              name
              note
              shifts
            }
            parameters {
              name
              description
              value
              error
              unit
              status
              step
              owner
              determined
              atBound
              beforeRefinement
              settledBy
              bounds {
                lower
                upper
                log
                spread
              }
            }
            steps {
              id
              title
              description
              status
              summary
              rangeLabel
              range
              notes
              hasCurves
              charts {
                ...ChartFields
              }
            }
            verification {
              ...ResultFields
            }
          }
        }
      }
    }
  `,
  [CHART, RESULT_FIELDS],
);

export type Outcome = NonNullable<ResultOf<typeof OUTCOME>['project']['extraction']['result']>;
export type Parameter = Outcome['parameters'][number];
export type Step = Outcome['steps'][number];

/** Of an extraction that is done, and so never changes. */
export function useOutcome(number: number): UseQueryResult<Outcome | null> {
  const { slug } = useProject();
  return useQuery({
    queryKey: ['extraction', slug, number],
    queryFn: async () => (await request(OUTCOME, { slug, number })).project.extraction.result,
    staleTime: Infinity,
  });
}
