import { Button, type ButtonProps } from '@mantine/core';
import { IconSelector } from '@tabler/icons-react';
import type { ComponentProps, ReactNode } from 'react';

/** A step of the breadcrumb that opens a list of its alternatives. */
export function CrumbButton({ children, ...rest }: ButtonProps & ComponentProps<'button'>): ReactNode {
  return (
    <Button
      variant="subtle"
      color="gray"
      c="var(--mantine-color-text)"
      size="compact-sm"
      h={30}
      fw={500}
      maw={280}
      rightSection={<IconSelector size={14} />}
      styles={{ section: { marginInlineStart: 4 } }}
      {...rest}
    >
      <span style={{ overflow: 'hidden', textOverflow: 'ellipsis', lineHeight: 1.5 }}>{children}</span>
    </Button>
  );
}
