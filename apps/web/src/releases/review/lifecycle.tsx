import { Divider, Group, Text, ThemeIcon } from '@mantine/core';
import { IconCheck, IconMinus, IconX } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Release } from '../release';

interface Step {
  label: string;
  stage: 'done' | 'current' | 'stopped' | 'retired' | 'ahead';
}

function stepsOf({ state, round }: Release): Step[] {
  // A tick beside "Checks" alone would say that they passed.
  const path = ['Draft', round?.state === 'done' ? 'Checks run' : 'Checks', 'Review', 'Released'];
  const at = (labels: string[], index: number, stage: Step['stage']): Step[] =>
    labels.map((label, i) => ({ label, stage: i < index ? 'done' : i > index ? 'ahead' : stage }));
  switch (state) {
    case 'draft':
      return at(path, 0, 'current');
    case 'checking':
      return at(path, 1, round?.state === 'failed' ? 'stopped' : 'current');
    case 'review':
      return at(path, 2, 'current');
    case 'released':
      return at(path, 3, 'done');
    case 'rejected': {
      const reached = round?.state === 'done' ? 3 : 1;
      return at([...path.slice(0, reached), 'Rejected'], reached, 'stopped');
    }
    case 'superseded':
      return at([...path, 'Superseded'], 4, 'retired');
    case 'withdrawn':
      return at([...path, 'Withdrawn'], 4, 'stopped');
  }
}

const MARKS = {
  done: { color: 'gray', variant: 'default', Picture: IconCheck },
  current: { color: 'indigo', variant: 'filled', Picture: undefined },
  stopped: { color: 'red', variant: 'filled', Picture: IconX },
  retired: { color: 'gray', variant: 'filled', Picture: IconMinus },
  ahead: { color: 'gray', variant: 'default', Picture: undefined },
};

export function Lifecycle({ release }: { release: Release }): ReactNode {
  const steps = stepsOf(release);
  const now = steps.findLastIndex(({ stage }) => stage !== 'ahead');
  return (
    <Group component="ol" aria-label="Lifecycle" gap={8} m={0} p={0}>
      {steps.map(({ label, stage }, i) => {
        const { Picture, ...look } = MARKS[stage];
        const isReleased = i === now && stage === 'done';
        return (
          <Group key={label} component="li" gap={8} aria-current={i === now ? 'step' : undefined}>
            {i > 0 && <Divider w={20} color="var(--mantine-color-default-border)" aria-hidden />}
            <ThemeIcon
              size={20}
              radius="xl"
              fz={11}
              fw={600}
              aria-hidden
              {...(isReleased ? { color: 'teal' } : look)}
            >
              {Picture ? <Picture size={13} stroke={2.5} /> : i + 1}
            </ThemeIcon>
            <Text size="sm" fw={i === now ? 600 : 400} c={i === now ? undefined : 'dimmed'}>
              {label}
            </Text>
          </Group>
        );
      })}
    </Group>
  );
}
