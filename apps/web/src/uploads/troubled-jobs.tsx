import { Badge, Button } from '@mantine/core';
import { useMutation, useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { projectKey, useProject } from '../projects/project';
import { useRefresh } from '../projects/use-live-summary';
import { Age } from '../shared/age';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { Section } from '../shared/section';

const JOBS = graphql(`
  query Jobs($slug: String!, $first: Int!) {
    project(slug: $slug) {
      jobs(first: $first) {
        nodes {
          id
          work
          upload
          state
          attempts
          cause
          failedAt
        }
      }
    }
  }
`);

const RETRY = graphql(`
  mutation RetryJob($slug: String!, $id: ID!) {
    retryJob(project: $slug, id: $id) {
      id
    }
  }
`);

const MOST_SHOWN = 50;
const POLL_MS = 3000;

const STATES = {
  failed: <Badge color="red">Given up</Badge>,
  delayed: <Badge color="orange">Will try again</Badge>,
  running: <Badge color="blue">Trying again</Badge>,
  queued: null,
};

/** The jobs that have met an error, if there are any. */
export function TroubledJobs(): ReactNode {
  const { slug, summary } = useProject();
  const { canEdit } = useViewer();
  const refresh = useRefresh(slug);
  const { data } = useQuery({
    queryKey: projectKey(slug, 'jobs'),
    queryFn: async () => (await request(JOBS, { slug, first: MOST_SHOWN })).project.jobs.nodes,
    refetchInterval: ({ state }) =>
      (summary.pendingTasks > 0 || state.data?.some((job) => job.state !== 'failed')) && POLL_MS,
  });
  const retry = useMutation({ mutationFn: (id: string) => request(RETRY, { slug, id }), onSettled: refresh });
  const jobs = data?.filter(({ state, cause }) => state === 'failed' || cause !== null) ?? [];
  if (jobs.length === 0) return null;
  return (
    <Section
      title="Jobs that met an error"
      description={`A job waits out an outage by itself, and is given up after five other errors.${jobs.length === MOST_SHOWN ? ` These are the first ${MOST_SHOWN}.` : ''}`}
    >
      <DataTable
        label="Jobs that met an error"
        rows={jobs}
        rowKey={({ id }) => id}
        columns={[
          { head: 'Work', wraps: true, cell: ({ work }) => work },
          { head: 'Upload', cell: ({ upload }) => upload ?? '–' },
          { head: 'State', cell: ({ state }) => STATES[state] },
          { head: 'Cause', width: '40%', wraps: true, cell: ({ cause }) => cause ?? "See the server's log" },
          { head: 'Last failed', cell: ({ failedAt }) => failedAt && <Age of={failedAt} /> },
          { head: 'Attempts', alignRight: true, cell: ({ attempts }) => attempts },
          {
            head: 'Action',
            alignRight: true,
            hidden: !canEdit,
            cell: ({ id, work, state }) =>
              state !== 'running' && (
                <Button
                  size="compact-xs"
                  aria-label={`Retry: ${work}`}
                  loading={retry.isPending && retry.variables === id}
                  onClick={() => retry.mutate(id)}
                >
                  Retry
                </Button>
              ),
          },
        ]}
      />
      <Failure error={retry.error} />
    </Section>
  );
}
