import { Group, Paper, Stack, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  heading?: string;
  lead: ReactNode;
  children: ReactNode;
}

/** The layout of the pages that stand before the dashboard. */
export function Doorway({ title, heading = title, lead, children }: Props): ReactNode {
  return (
    <Stack component="main" maw={440} mx="auto" pt="14vh" px="md" gap="lg">
      <title>{`${title} · Waferline`}</title>
      <Stack gap={6} align="center" ta="center" className="break-anywhere">
        <Group gap="sm" justify="center">
          <img src="/logo.svg" alt="" width={32} height={32} />
          <Title order={1}>{heading}</Title>
        </Group>
        <Text c="dimmed" size="sm">
          {lead}
        </Text>
      </Stack>
      <Paper p="xl">{children}</Paper>
    </Stack>
  );
}
