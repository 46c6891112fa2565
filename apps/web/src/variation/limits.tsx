import { Alert, Button, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { useBins } from '../maps/bin-picker';
import { projectKey, useProject } from '../projects/project';
import { Section } from '../shared/section';
import { TABLE, ValueTable } from '../shared/value-table';
import { Waiting } from '../shared/waiting';
import { LimitsForm } from './limits-form';
import type { Subject } from '../quantities/subject';

const CAPABILITY = graphql(
  `
    query Capability($slug: String!, $bins: [String!]) {
      project(slug: $slug) {
        capability(bins: $bins) {
          faults
          tables {
            ...TableFields
          }
        }
      }
    }
  `,
  [TABLE],
);

export function Limits({ subject }: { subject: Subject }): ReactNode {
  const { slug } = useProject();
  const { canEdit } = useViewer();
  const [isEditing, setEditing] = useState(false);
  const bins = useBins();
  const query = useQuery({
    queryKey: projectKey(slug, 'capability', bins),
    queryFn: async () => (await request(CAPABILITY, { slug, bins })).project.capability,
  });
  return (
    <Section
      title="Cpk against limits"
      description="Overall Cpk takes σ over lots, wafers and dies; Cpk in a wafer takes σ within wafers only."
      actions={
        canEdit &&
        !isEditing && (
          <Button size="xs" variant="default" onClick={() => setEditing(true)}>
            Edit limits
          </Button>
        )
      }
    >
      {isEditing && <LimitsForm subject={subject} onDone={() => setEditing(false)} />}
      {!query.data && <Waiting query={query} />}
      {query.data?.faults.map((fault) => (
        <Alert key={fault} color="orange" py="xs" className="break-anywhere">
          {fault}
        </Alert>
      ))}
      {query.data?.tables.map((table) => (
        <ValueTable key={table.title} table={table} />
      ))}
      {query.data?.tables.length === 0 && (
        <Text size="sm" c="dimmed">
          No measured parameter has limits.
        </Text>
      )}
    </Section>
  );
}
