import { Group, Paper, Text, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { Symbols } from '../quantities/symbols';
import { ExportMenu, type Exports } from './export-menu';

interface Props extends Exports {
  /** Beside the title. */
  aside?: ReactNode;
  /** Before the export menu. */
  tools?: ReactNode;
  note?: string | null;
  children: ReactNode;
}

/** The card around any plot, whatever draws it. */
export function PlotFrame({ aside, tools, note, children, ...exports }: Props): ReactNode {
  return (
    <Paper component="figure" aria-label={exports.title} m={0} p="md" pb="xs" miw={0}>
      <Group mb={4} gap="xs" wrap="nowrap" align="flex-start">
        <Group gap="xs" flex={1} miw={0} mih={28}>
          <Title order={3} className="break-anywhere">
            <Symbols>{exports.title}</Symbols>
          </Title>
          {aside}
        </Group>
        <Group gap={0} wrap="nowrap">
          {tools}
          <ExportMenu {...exports} />
        </Group>
      </Group>
      {children}
      {note && (
        <Text component="figcaption" size="xs" c="dimmed" mb={4}>
          <Symbols>{note}</Symbols>
        </Text>
      )}
    </Paper>
  );
}
