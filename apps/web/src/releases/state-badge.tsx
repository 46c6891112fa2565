import { Badge, Group } from '@mantine/core';
import { IconHourglass } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Brief } from './brief';

const STATES: Record<Brief['state'], [string, string]> = {
  draft: ['Draft', 'gray'],
  checking: ['Checking', 'indigo'],
  review: ['In review', 'indigo'],
  released: ['Released', 'teal'],
  rejected: ['Rejected', 'red'],
  superseded: ['Superseded', 'gray'],
  withdrawn: ['Withdrawn', 'red'],
};

function lookOf({ state, round }: Brief): [string, string] {
  if (state === 'checking' && round?.state === 'failed') return ['Checks did not run', 'red'];
  return state === 'review' && round?.counts?.failed ? ['Blocked', 'red'] : STATES[state];
}

export function StateBadge({ release }: { release: Brief }): ReactNode {
  const [label, color] = lookOf(release);
  return (
    <Group gap={4} wrap="nowrap">
      <Badge color={color} fz="xs" miw="max-content">
        {label}
      </Badge>
      {release.outdated && (
        <Badge color="orange" fz="xs" miw="max-content" leftSection={<IconHourglass size={12} />}>
          Outdated
        </Badge>
      )}
    </Group>
  );
}
