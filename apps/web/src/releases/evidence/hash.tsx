import { Code, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { Copy } from '../../shared/copy';

/** Its beginning, with the whole under the pointer and on the clipboard. */
export function Hash({
  value,
  what,
  length = 16,
}: {
  value: string;
  what: string;
  length?: number;
}): ReactNode {
  return (
    <Group gap={4} wrap="nowrap">
      <Code title={value}>{value.slice(0, length)}…</Code>
      <Copy value={value} what={what} />
    </Group>
  );
}
