import { Code, Divider, Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { ChartGrid } from '../../charts/chart-grid';
import { Copy } from '../../shared/copy';
import { releasePath } from '../paths';
import type { Release } from '../release';
import { commentsOn, Thread } from '../review/thread';
import { checkSearch } from './check-link';
import { FindingsTable } from './findings-table';
import { FlagReview } from './flag-review';
import type { Check } from './use-checks';
import { StandingWaiver, VoidWaiver, WaiveButton } from './waiver';

export function CheckPanel({ release, check }: { release: Release; check: Check }): ReactNode {
  const { id, severity, status, waiver, charts } = check;
  return (
    <Stack gap="sm">
      <Group justify="space-between">
        <Group gap={4}>
          <Text size="xs" c="dimmed">
            Rule <Code>{id}</Code> {severity === 'block' ? 'blocks approval' : 'only warns'} when it is
            broken.
          </Text>
          <Copy
            what="link to this check"
            value={location.origin + releasePath(release.project, release.name) + checkSearch(id)}
          />
        </Group>
        {status === 'failed' && release.state === 'review' && <WaiveButton release={release} check={check} />}
      </Group>
      {waiver && <StandingWaiver release={release} waiver={waiver} />}
      {status === 'failed' && <VoidWaiver release={release} check={id} />}
      <FindingsTable check={check} />
      <FlagReview release={release} check={check} />
      {charts.length > 0 && <ChartGrid charts={charts} name={release.name} />}
      {(release.can.comment.allowed || commentsOn(release, id).length > 0) && (
        <>
          <Divider />
          <Thread release={release} check={id} />
        </>
      )}
    </Stack>
  );
}
