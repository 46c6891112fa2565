import { Anchor } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { useBins } from '../maps/bin-picker';
import { projectKey, useProject } from '../projects/project';
import { NothingCounted } from '../quantities/nothing-counted';
import { FLAG } from '../shared/flags';
import { useSelection } from '../shared/use-selection';
import { Waiting } from '../shared/waiting';
import { Caveats } from '../shared/caveats';
import type { Subject } from '../quantities/subject';
import { STUDY } from '../studies/study';
import { View } from './view';

const DETAIL = graphql(
  `
    query VariationDetail(
      $slug: String!
      $device: String!
      $setup: String!
      $parameter: String!
      $bins: [String!]
    ) {
      project(slug: $slug) {
        variationDetail(device: $device, setup: $setup, parameter: $parameter, bins: $bins) {
          summary {
            flags {
              ...FlagFields
            }
          }
          views {
            ...StudyFields
          }
        }
      }
    }
  `,
  [FLAG, STUDY],
);

export function InDepth({ subject }: { subject: Subject }): ReactNode {
  const { slug } = useProject();
  const { canEdit } = useViewer();
  const [, select] = useSelection();
  const variables = { slug, bins: useBins(), ...subject };
  const query = useQuery({
    queryKey: projectKey(slug, 'variation-detail', variables),
    queryFn: async () => (await request(DETAIL, variables)).project,
  });
  if (!query.data) return <Waiting query={query} />;
  const detail = query.data.variationDetail;
  if (!detail) return <NothingCounted />;
  const toLimits = canEdit && (
    <Anchor component="button" inherit onClick={() => select({ ...subject, view: 'limits' })}>
      Set limits
    </Anchor>
  );
  return (
    <>
      <Caveats flags={detail.summary.flags} />
      {detail.views.map((view) => (
        <View key={view.id} view={view} actions={view.id === 'capability' && toLimits} />
      ))}
    </>
  );
}
