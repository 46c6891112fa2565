import { Anchor, Badge, Group, Paper, Stack, Text, Title } from '@mantine/core';
import { IconFolders } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { AwaitingApproval } from '../releases/list/awaiting';
import { DataTable } from '../shared/data-table';
import { Empty } from '../shared/empty';
import { countOf, formatCount, formatTime } from '../shared/format';
import { Waiting } from '../shared/waiting';
import { NewProject } from './new-project';
import { SUMMARY_FIELDS, type Summary } from './project';

const PROJECTS = graphql(
  `
    query Projects {
      projects {
        slug
        name
        createdAt
        summary {
          ...SummaryFields
        }
      }
    }
  `,
  [SUMMARY_FIELDS],
);
type Row = ResultOf<typeof PROJECTS>['projects'][number];

const COUNTS = [
  ['Lots', 'lots'],
  ['Wafers', 'wafers'],
  ['Dies', 'dies'],
  ['Files', 'files'],
] as const;
const POLL_MS = 2000;

export function ProjectList(): ReactNode {
  const { canEdit, role } = useViewer();
  const query = useQuery({
    queryKey: ['projects'],
    queryFn: async () => (await request(PROJECTS, {})).projects,
    staleTime: 0,
    refetchInterval: ({ state }) =>
      state.data?.some(({ summary }) => summary.pendingTasks > 0) ? POLL_MS : false,
  });
  return (
    <Stack>
      <title>Projects · Waferline</title>
      <Group justify="space-between">
        <Title order={1}>Projects</Title>
        {canEdit && <NewProject />}
      </Group>
      {(role === 'approver' || role === 'admin') && <AwaitingApproval />}
      {!query.data ? (
        <Waiting query={query} />
      ) : query.data.length > 0 ? (
        <ProjectTable rows={query.data} />
      ) : (
        <Empty icon={IconFolders} title="There are no projects yet">
          A project holds the lots that share one set of devices.{' '}
          {canEdit ? 'Create one, then drop a folder of measurements on it.' : 'An engineer can create one.'}
        </Empty>
      )}
    </Stack>
  );
}

function ProjectTable({ rows }: { rows: Row[] }): ReactNode {
  return (
    <Paper p="xs">
      <DataTable
        label="Projects"
        rows={rows}
        columns={[
          {
            head: 'Project',
            wraps: true,
            width: '36%',
            cell: ({ slug, name }) => (
              <Group gap="xs" align="baseline" py={4}>
                <Anchor component={Link} to={`/projects/${slug}/wafers`} fw={600}>
                  {name}
                </Anchor>
                {name !== slug && (
                  <Text size="xs" c="dimmed">
                    {slug}
                  </Text>
                )}
              </Group>
            ),
          },
          { head: 'State', cell: ({ summary }) => <State summary={summary} /> },
          ...COUNTS.map(([head, field]) => ({
            head,
            alignRight: true,
            cell: ({ summary }: Row) => formatCount(summary[field]),
          })),
          { head: 'Created', alignRight: true, cell: ({ createdAt }) => formatTime(createdAt) },
        ]}
      />
    </Paper>
  );
}

function State({ summary }: { summary: Summary }): ReactNode {
  if (summary.pendingTasks > 0) return <Badge>Analysing</Badge>;
  if (summary.failedTasks > 0) return <Badge color="red">Work failed</Badge>;
  if (summary.errors > 0) return <Badge color="red">{countOf(summary.errors, 'error')}</Badge>;
  if (summary.warnings > 0) return <Badge color="orange">{countOf(summary.warnings, 'warning')}</Badge>;
  return summary.files > 0 ? <Badge color="teal">Up to date</Badge> : <Badge color="gray">Empty</Badge>;
}
