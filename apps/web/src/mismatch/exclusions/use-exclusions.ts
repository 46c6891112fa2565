import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../../api/graphql';
import type { DieAddress } from '../../dies/die-link';
import { projectKey, useProject } from '../../projects/project';

export const EXCLUSION = graphql(`
  fragment ExclusionFields on Exclusion {
    id
    lot
    wafer
    x
    y
    pair
    device
    setup
    parameter
    reason
    by
    on
  }
`);

const EXCLUSIONS = graphql(
  `
    query Exclusions($slug: String!, $lot: String, $wafer: String, $x: Int, $y: Int) {
      project(slug: $slug) {
        exclusions(lot: $lot, wafer: $wafer, x: $x, y: $y) {
          ...ExclusionFields
        }
      }
    }
  `,
  [EXCLUSION],
);

export type Exclusion = ResultOf<typeof EXCLUSIONS>['project']['exclusions'][number];

/** All, or those that bear on one die. */
export function useExclusions(die?: DieAddress): UseQueryResult<Exclusion[]> {
  const { slug } = useProject();
  return useQuery({
    queryKey: projectKey(slug, 'exclusions', die),
    queryFn: async () => (await request(EXCLUSIONS, { slug, ...die })).project.exclusions,
  });
}
