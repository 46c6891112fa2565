import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf, VariablesOf } from 'gql.tada';
import { graphql, request } from '../api/graphql';
import { EXCLUSION } from '../mismatch/exclusions/use-exclusions';
import { projectKey } from '../projects/project';
import { FLAG } from '../shared/flags';
import type { MapDie } from './cells';
import { LAYOUT } from './layout';

export const WAFERS_A_PAGE = 50;

const STATISTICS = graphql(`
  fragment StatisticsFields on DieStatistics {
    n
    excluded
    mean
    median
    sigma
  }
`);
export type Statistics = ResultOf<typeof STATISTICS>;

const VALUES = graphql(
  `
    query WaferValues(
      $slug: String!
      $device: String!
      $setup: String!
      $parameter: String!
      $lot: String
      $wafer: String
      $bins: [String!]
      $order: WaferOrder
      $skip: Int
      $first: Int
    ) {
      project(slug: $slug) {
        waferValues(
          device: $device
          setup: $setup
          parameter: $parameter
          lot: $lot
          wafer: $wafer
          bins: $bins
          order: $order
          skip: $skip
          first: $first
        ) {
          waferCount
          statistics {
            ...StatisticsFields
          }
          wafers {
            layout {
              ...LayoutFields
            }
            stale
            values
            outliers
            flagged {
              die
              flags {
                ...FlagFields
              }
            }
            excluded {
              dies
              exclusion {
                ...ExclusionFields
              }
            }
            statistics {
              ...StatisticsFields
            }
          }
        }
      }
    }
  `,
  [STATISTICS, LAYOUT, FLAG, EXCLUSION],
);

export type MapChoice = Record<'parameter' | 'device' | 'setup', string> & {
  lot?: string;
  wafer?: string;
  bins?: string[];
  order?: NonNullable<VariablesOf<typeof VALUES>['order']>;
  skip?: number;
};

type Answer = ResultOf<typeof VALUES>['project']['waferValues'];
export type MappedWafer = Answer['wafers'][number];
export type WaferValues = Answer & { choice: MapChoice };

/** The answer repeats the choice, so that maps kept on show while the next load are labelled as what they are. */
export function useWaferValues(slug: string, choice: MapChoice): UseQueryResult<WaferValues> {
  return useQuery({
    queryKey: projectKey(slug, 'wafer values', choice),
    placeholderData: keepPreviousData,
    async queryFn() {
      const { project } = await request(VALUES, { slug, ...choice, first: WAFERS_A_PAGE });
      return { ...project.waferValues, choice };
    },
  });
}

export function diesOf({ layout, values, outliers, flagged, excluded }: MappedWafer): MapDie[] {
  const dies = values.map((value, i): MapDie => ({
    x: layout.x[i],
    y: layout.y[i],
    value: value ?? undefined,
    flags: [],
    outlier: false,
  }));
  for (const i of outliers) dies[i].outlier = true;
  for (const { die, flags } of flagged) dies[die].flags = flags;
  for (const { dies: own, exclusion } of excluded) for (const i of own) dies[i].exclusion = exclusion.reason;
  return dies;
}
