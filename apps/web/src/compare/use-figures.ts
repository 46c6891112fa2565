import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf, VariablesOf } from 'gql.tada';
import { graphql, request } from '../api/graphql';
import { projectKey, useProject } from '../projects/project';
import type { Quantity } from '../quantities/subject';
import { FLAG } from '../shared/flags';
import type { DieSelection } from './die-selection';

const GROUP = graphql(
  `
    fragment GroupFields on GroupStatistics {
      lot
      wafer
      n
      excluded
      mean
      sigma
      min
      q1
      median
      q3
      max
      whiskerLow
      whiskerHigh
      limitLow
      limitHigh
      outside
      flags {
        ...FlagFields
      }
    }
  `,
  [FLAG],
);

const PAIRS = graphql(`
  fragment PairFields on PairedValues {
    n
    excluded
    unpaired
    correlation
    thinning
    wafers {
      lot
      wafer
      dieX
      dieY
      x
      y
    }
  }
`);

const FIGURES = graphql(
  `
    query CompareLots(
      $slug: String!
      $values: ValueFilter!
      $dies: DieFilter!
      $x: QuantityInput!
      $y: QuantityInput!
      $selection: DieSelection
    ) {
      project(slug: $slug) {
        whole: statistics(filter: $values, by: [], selection: $selection) {
          rows {
            ...GroupFields
          }
          flags {
            ...FlagFields
          }
        }
        lots: statistics(filter: $values, by: [lot], selection: $selection) {
          rows {
            ...GroupFields
          }
        }
        wafers: statistics(filter: $values, by: [wafer], selection: $selection) {
          rows {
            ...GroupFields
          }
        }
        histograms(filter: $values, by: [wafer], selection: $selection) {
          histograms {
            edges
            groups {
              lot
              wafer
              counts
            }
          }
        }
        values: pairedValues(filter: $dies, x: $y, y: $y, selection: $selection, most: 2000) {
          ...PairFields
        }
        pairs: pairedValues(filter: $dies, x: $x, y: $y, selection: $selection, most: 2000) {
          ...PairFields
        }
      }
    }
  `,
  [GROUP, PAIRS, FLAG],
);

export type Group = ResultOf<typeof GROUP>;
export type Pairs = ResultOf<typeof PAIRS>;

export interface Question {
  x: Quantity;
  y: Quantity;
  lots?: string[];
  bins?: string[];
}

/** With what was asked, so that figures which stay on show while others load keep their own names and units. */
export type Figures = ResultOf<typeof FIGURES>['project'] & { question: Question; selection?: DieSelection };

function inputOf({ places, range, across }: DieSelection): VariablesOf<typeof FIGURES>['selection'] {
  if (!range || !across) return { places, range };
  const [left, right] = [across.low, across.high];
  const corners = [left, range.low, right, range.low, right, range.high, left, range.high];
  return { places, outline: { x: across.of, y: range.of, corners } };
}

function useAnswer(
  question: Question,
  selection: DieSelection | undefined,
  enabled: boolean,
): UseQueryResult<Figures> {
  const { slug } = useProject();
  const { x, y, ...dies } = question;
  const variables = {
    slug,
    x,
    y,
    dies,
    values: { ...dies, ...y },
    selection: selection && inputOf(selection),
  };
  return useQuery({
    queryKey: projectKey(slug, 'compare-lots', question, selection),
    queryFn: async () => ({ ...(await request(FIGURES, variables)).project, question, selection }),
    placeholderData: keepPreviousData,
    enabled,
  });
}

/** The server finds the selected dies, so their counts are exact even where the plots show a sample. */
export function useFigures(
  question: Question,
  selection: DieSelection | undefined,
): { all: UseQueryResult<Figures>; selected?: Figures; selectionError: Error | null; isBehind: boolean } {
  const all = useAnswer(question, undefined, true);
  const part = useAnswer(question, selection, selection !== undefined);
  const fits = JSON.stringify(part.data?.question) === JSON.stringify(all.data?.question);
  return {
    all,
    selected: selection && part.data?.selection && fits ? part.data : undefined,
    selectionError: selection ? part.error : null,
    isBehind: all.isPlaceholderData || part.isPlaceholderData,
  };
}
