import { Button, Popover, Text } from '@mantine/core';
import type { ReactNode } from 'react';

interface Props {
  verb: string;
  /** Of what, for those who cannot see the row. */
  name: string;
  /** The consequence. */
  children: ReactNode;
  confirmation?: string;
  onConfirm(): void;
}

/** For a row's action that cannot be undone. */
export function ConfirmButton({
  verb,
  name,
  children,
  confirmation = `${verb} for good`,
  onConfirm,
}: Props): ReactNode {
  return (
    <Popover position="bottom-end" width={260} shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="compact-sm"
          variant="subtle"
          color="red"
          c="var(--mantine-color-error)"
          fw={500}
          aria-label={`${verb} ${name}`}
        >
          {verb}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Text size="sm" mb="xs">
          {children}
        </Text>
        <Button size="xs" color="red.9" onClick={onConfirm}>
          {confirmation}
        </Button>
      </Popover.Dropdown>
    </Popover>
  );
}
