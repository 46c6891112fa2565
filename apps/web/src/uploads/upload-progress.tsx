import { Alert, Button, Group, Paper, Progress, Text } from '@mantine/core';
import { IconAlertTriangle, IconCircleCheck } from '@tabler/icons-react';
import { skipToken, useQuery, type UseQueryResult } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { graphql, request } from '../api/graphql';
import { projectKey, useProject } from '../projects/project';
import { Failure } from '../shared/failure';
import { countOf, formatCount } from '../shared/format';
import { isRunning, STAGE_NAMES, UPLOAD } from './upload';

const PROGRESS = graphql(
  `
    query UploadProgress($slug: String!, $number: Int!) {
      project(slug: $slug) {
        upload(number: $number) {
          ...UploadFields
          problems(first: 1, severity: error) {
            totalCount
          }
        }
      }
    }
  `,
  [UPLOAD],
);

/** The part of the one bar that sending takes; the server's work fills the rest. */
const SENDING_SHARE = 0.3;
const POLL_MS = 500;

export function UploadProgress(): ReactNode {
  const { sending, number, error, cancel } = useProject().folderUpload;
  if (sending) {
    const { sent, total } = sending;
    return (
      <Bar
        text={total > 0 ? `Sending: ${formatCount(sent)} of ${countOf(total, 'file')}` : 'Listing the folder'}
        fraction={(SENDING_SHARE * sent) / (total || 1)}
      >
        {(sent < total || total === 0) && (
          <Button size="compact-sm" variant="subtle" onClick={cancel}>
            Cancel
          </Button>
        )}
      </Bar>
    );
  }
  return number === undefined ? (
    <Failure title="The folder was not taken in" error={error} />
  ) : (
    <ServerProgress number={number} />
  );
}

export function useFollowedUpload(): UseQueryResult<ResultOf<typeof PROGRESS>['project']['upload']> {
  const { slug, folderUpload } = useProject();
  const { number } = folderUpload;
  return useQuery({
    queryKey: projectKey(slug, 'upload', number),
    queryFn:
      number === undefined
        ? skipToken
        : async () => (await request(PROGRESS, { slug, number })).project.upload,
    refetchInterval: ({ state }) => (!state.data || isRunning(state.data) ? POLL_MS : false),
  });
}

function ServerProgress({ number }: { number: number }): ReactNode {
  const { slug, parameters } = useProject();
  const { data: upload, error } = useFollowedUpload();
  if (error) return <Failure title="The progress is unknown" error={error} />;
  if (!upload || isRunning(upload))
    return (
      <Bar
        text={STAGE_NAMES[upload?.stage ?? 'reading'] + (upload?.delay ? `, held up: ${upload.delay}` : '')}
        fraction={SENDING_SHARE + (1 - SENDING_SHARE) * (upload?.progress ?? 0)}
      />
    );
  if (upload.stage === 'withdrawn') return null;
  if (upload.stage !== 'done')
    return <Failure title={`Upload ${number} failed`} error={new Error(upload.failure ?? '')} />;

  const errors = upload.problems.totalCount;
  return (
    <Alert
      role="status"
      color={errors > 0 ? 'orange' : 'teal'}
      icon={errors > 0 ? <IconAlertTriangle /> : <IconCircleCheck />}
      title={`Upload ${number} is done`}
    >
      <Group justify="space-between">
        <span>
          {upload.newFiles ? `It added ${countOf(upload.newFiles, 'file')}.` : 'It held no new measurements.'}
          {errors > 0 && ` See the ${errors === 1 ? 'error' : `${formatCount(errors)} errors`} below.`}
        </span>
        {parameters.length > 0 && (
          <Button component={Link} to={`/projects/${slug}/wafers`} size="xs" variant="default">
            See the wafers
          </Button>
        )}
      </Group>
    </Alert>
  );
}

function Bar({
  text,
  fraction,
  children,
}: {
  text: string;
  fraction: number;
  children?: ReactNode;
}): ReactNode {
  return (
    <Paper p="md">
      <Group justify="space-between" mb="xs" mih={26}>
        <Text size="sm" fw={600}>
          {text}
        </Text>
        {children}
      </Group>
      <Progress
        aria-label="Upload progress"
        value={Math.round(100 * fraction)}
        animated
        transitionDuration={300}
      />
    </Paper>
  );
}
