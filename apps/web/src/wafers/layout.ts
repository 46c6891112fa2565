import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { Position } from '@waferline/rf-core';
import type { ResultOf } from 'gql.tada';
import { graphql, request } from '../api/graphql';
import { projectKey } from '../projects/project';

export const LAYOUT = graphql(`
  fragment LayoutFields on WaferLayout {
    lot
    wafer
    x
    y
    otherX
    otherY
    xAxis
    yAxis
    notch
    diameter
    pitchX
    pitchY
    centreX
    centreY
  }
`);
export type Layout = ResultOf<typeof LAYOUT>;

const LAYOUTS = graphql(
  `
    query WaferLayouts($slug: String!, $lot: String!, $wafer: String) {
      project(slug: $slug) {
        waferLayouts(lot: $lot, wafer: $wafer) {
          ...LayoutFields
        }
      }
    }
  `,
  [LAYOUT],
);

export const layoutsQuery = (
  slug: string,
  lot: string,
  wafer?: string,
): { queryKey: unknown[]; queryFn(): Promise<Layout[]> } => ({
  queryKey: projectKey(slug, 'wafer layouts', lot, wafer),
  queryFn: async () => (await request(LAYOUTS, { slug, lot, wafer })).project.waferLayouts,
});

export const useLayouts = (slug: string, lot: string, wafer: string): UseQueryResult<Layout[]> =>
  useQuery(layoutsQuery(slug, lot, wafer));

export const positionsOf = (x: number[], y: number[]): Position[] => x.map((_, i) => ({ x: x[i], y: y[i] }));
