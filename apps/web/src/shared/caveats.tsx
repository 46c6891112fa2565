import { Group, Stack, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Flags, type Flag } from './flags';

/** Flags with their notes written out. */
export function Caveats({ flags }: { flags: Flag[] }): ReactNode {
  if (flags.length === 0) return null;
  return (
    <Stack gap={4}>
      {flags.map((flag) => (
        <Group key={flag.code} gap="xs">
          <Flags flags={[flag]} />
          <Text size="sm" c="dimmed">
            {flag.note}
          </Text>
        </Group>
      ))}
    </Stack>
  );
}
