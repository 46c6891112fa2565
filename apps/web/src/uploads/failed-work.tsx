import { Alert, Button, Group } from '@mantine/core';
import { IconAlertCircle } from '@tabler/icons-react';
import { useMutation, useQueryClient } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { graphql, request } from '../api/graphql';
import { useProject } from '../projects/project';
import { Failure } from '../shared/failure';
import { countOf } from '../shared/format';

const RETRY = graphql(`
  mutation Retry($slug: String!) {
    retryFailedWork(project: $slug) {
      slug
    }
  }
`);

export function FailedWork(): ReactNode {
  const { slug, summary } = useProject();
  const { canEdit } = useViewer();
  const client = useQueryClient();
  const retry = useMutation({
    mutationFn: () => request(RETRY, { slug }),
    onSuccess: () => client.invalidateQueries(),
  });
  return (
    <>
      <Alert
        color="red"
        icon={<IconAlertCircle />}
        title={`${countOf(summary.failedTasks, 'job')} failed on the server`}
      >
        <Group justify="space-between">
          Some results are missing or out of date. The files are stored, so nothing needs to be sent again.
          {canEdit && (
            <Button size="xs" color="red" loading={retry.isPending} onClick={() => retry.mutate()}>
              Retry the failed work
            </Button>
          )}
        </Group>
      </Alert>
      <Failure error={retry.error} />
    </>
  );
}
