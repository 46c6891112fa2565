import { queryOptions, type UseQueryOptions } from '@tanstack/react-query';
import { graphql, request } from '../api/graphql';
import { projectKey } from '../projects/project';
import type { DieAddress } from './die-link';

export interface SetupAddress extends DieAddress {
  device: string;
  setup: string;
}

export type SetupFilter = Partial<SetupAddress> & { withNetwork?: boolean; first?: number };

const SETUPS = graphql(`
  query MeasuredSetups(
    $slug: String!
    $lot: String
    $wafer: String
    $x: Int
    $y: Int
    $device: String
    $setup: String
    $withNetwork: Boolean
    $first: Int
  ) {
    project(slug: $slug) {
      measuredSetups(
        lot: $lot
        wafer: $wafer
        x: $x
        y: $y
        device: $device
        setup: $setup
        withNetwork: $withNetwork
        first: $first
      ) {
        lot
        wafer
        x
        y
        device
        setup
      }
    }
  }
`);

export const findSetups = async (slug: string, filter: SetupFilter): Promise<SetupAddress[]> =>
  (await request(SETUPS, { slug, ...filter })).project.measuredSetups;

export const setupsQuery = (slug: string, filter: SetupFilter): UseQueryOptions<SetupAddress[]> =>
  queryOptions<SetupAddress[]>({
    queryKey: projectKey(slug, 'measured-setups', filter),
    queryFn: () => findSetups(slug, filter),
  });

/** As the values of an address. */
export const selectionOf = ({ x, y, ...names }: SetupAddress): Record<string, string> => ({
  ...names,
  x: String(x),
  y: String(y),
});
