import { Button, Tooltip, type ButtonProps } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Permission } from '../release';

export type PermittedProps = ButtonProps & { permission: Permission; onClick(): void };

/** A button that says why it is off. It stays in the tab order, so that the keyboard reaches the reason too. */
export function Permitted({
  permission: { allowed, reason },
  onClick,
  ...button
}: PermittedProps): ReactNode {
  return (
    <Tooltip position="bottom" label={reason} disabled={allowed}>
      <Button
        {...button}
        data-disabled={!allowed || undefined}
        aria-disabled={!allowed}
        onClick={allowed ? onClick : undefined}
      />
    </Tooltip>
  );
}
