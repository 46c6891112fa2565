import { Alert, Stack, Text } from '@mantine/core';
import { IconAlertCircle, IconCircleCheck, IconCircleX, IconRepeat } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { graphql, request } from '../../api/graphql';
import { DataTable } from '../../shared/data-table';
import { Failure } from '../../shared/failure';
import { countOf, formatCount, listOf } from '../../shared/format';
import { Section } from '../../shared/section';
import { isRunning } from '../brief';
import { addressOf, useReleaseAction, type Release } from '../release';
import { JobFailure, JobProgress } from '../review/job-status';
import { Permitted } from '../review/permitted';
import { Remark } from '../review/remark';

const REPRODUCE = graphql(`
  mutation ReproduceRelease($project: String!, $name: String!) {
    reproduceRelease(project: $project, name: $name) {
      name
    }
  }
`);

export function Reproductions({ release }: { release: Release }): ReactNode {
  const { reproductions, can } = release;
  const reproduce = useReleaseAction(() => request(REPRODUCE, addressOf(release)));
  return (
    <Section
      title="Reproduce from the raw bytes"
      description="Reads every raw file again, recomputes each result and check, and reports any difference."
      actions={
        <Permitted
          permission={can.reproduce}
          variant="default"
          leftSection={<IconRepeat size={16} />}
          loading={reproduce.isPending || reproductions.some(isRunning)}
          onClick={() => reproduce.mutate()}
        >
          Reproduce
        </Permitted>
      }
    >
      <Failure title="It was not started" error={reproduce.error} />
      {reproductions.map((one) => (
        <Stack key={one.number} gap={6}>
          <Remark by={one.createdBy} at={one.createdAt} did={`asked to reproduce round ${one.round},`} />
          <Outcome reproduction={one} />
        </Stack>
      ))}
    </Section>
  );
}

function Outcome({ reproduction }: { reproduction: Release['reproductions'][number] }): ReactNode {
  const { failure, result } = reproduction;
  if (failure)
    return (
      <Alert color="red" title="It could not be recomputed" icon={<IconAlertCircle />}>
        <JobFailure {...failure} />
      </Alert>
    );
  if (!result) return <JobProgress job={reproduction} doing="Recomputing" />;
  const { total, differences, compared } = result;
  const scope = listOf([
    countOf(compared.files, 'raw file'),
    countOf(compared.results, 'result'),
    countOf(compared.checks, 'check'),
  ]);
  if (total === 0)
    return (
      <Alert color="teal" role="status" title="Reproduced" icon={<IconCircleCheck />}>
        No difference in {scope}.
      </Alert>
    );
  return (
    <>
      <Alert color="red" title="Not reproduced" icon={<IconCircleX />}>
        {countOf(total, 'difference')} in {scope}.
      </Alert>
      <DataTable
        label="Differences"
        rows={differences}
        columns={[
          { head: 'What differs', wraps: true, cell: ({ subject }) => subject },
          { head: 'Recorded', wraps: true, cell: ({ recorded }) => recorded },
          { head: 'Recomputed', wraps: true, cell: ({ recomputed }) => recomputed },
        ]}
      />
      {total > differences.length && (
        <Text size="sm" c="dimmed">
          Only the first {formatCount(differences.length)} are listed.
        </Text>
      )}
    </>
  );
}
