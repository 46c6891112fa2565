import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { useBins } from '../maps/bin-picker';
import { projectKey, useProject } from '../projects/project';
import { Waiting } from '../shared/waiting';
import { NothingCounted } from '../quantities/nothing-counted';
import type { Subject } from '../quantities/subject';
import { STUDY } from '../studies/study';
import { View } from './view';

const COMPARISON = graphql(
  `
    query VariationComparison($slug: String!, $device: String!, $parameter: String!, $bins: [String!]) {
      project(slug: $slug) {
        devices: variation(parameters: [$parameter], bins: $bins) {
          view {
            ...StudyFields
          }
        }
        parameters: variation(device: $device, bins: $bins) {
          view {
            ...StudyFields
          }
        }
      }
    }
  `,
  [STUDY],
);

/** The chosen parameter across devices, and the chosen device across its main parameters. */
export function Comparison({ subject: { device, parameter } }: { subject: Subject }): ReactNode {
  const { slug } = useProject();
  const variables = { slug, device, parameter, bins: useBins() };
  const query = useQuery({
    queryKey: projectKey(slug, 'variation-comparison', variables),
    queryFn: async () => (await request(COMPARISON, variables)).project,
  });
  if (!query.data) return <Waiting query={query} />;
  const { devices, parameters } = query.data;
  if (!devices.view && !parameters.view) return <NothingCounted />;
  return (
    <>
      {devices.view && (
        <View
          view={{
            ...devices.view,
            title: 'Across devices',
            tables: devices.view.tables.map((table) => ({ ...table, title: 'σ by device' })),
          }}
        />
      )}
      {parameters.view && <View view={{ ...parameters.view, ...(devices.view && { description: '' }) }} />}
    </>
  );
}
