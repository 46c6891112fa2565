import { Code, Progress, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Round } from '../release';

export function JobProgress({
  job: { state, progress, step },
  doing,
}: {
  job: Pick<Round, 'state' | 'progress' | 'step'>;
  doing: string;
}): ReactNode {
  return (
    <Stack gap="xs" role="status">
      <Text fw={600}>
        {doing}: {state === 'queued' ? 'waiting for a worker' : `${Math.floor(100 * progress)} %`}
      </Text>
      <Progress value={100 * progress} animated aria-label={doing} transitionDuration={800} />
      <Text size="sm" c="dimmed" className="break-anywhere">
        {step && `${step.replace(/\.$/, '')}. `}It goes on if you leave this page.
      </Text>
    </Stack>
  );
}

export function JobFailure({ file, line, message }: NonNullable<Round['failure']>): ReactNode {
  return (
    <span className="break-anywhere">
      {file && <Code>{line === null ? file : `${file}:${line}`}</Code>} {message}
    </span>
  );
}
