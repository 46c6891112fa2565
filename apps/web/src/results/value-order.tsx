import { Tooltip, UnstyledButton } from '@mantine/core';
import { IconArrowDown, IconArrowsSort, IconArrowUp } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { choose, useSelection } from '../shared/use-selection';

const ORDERS = ['stored', 'lowest', 'highest'] as const;
type Order = (typeof ORDERS)[number];

const STEPS = {
  stored: { Icon: IconArrowsSort, next: 'lowest', hint: 'Sort with the lowest first' },
  lowest: { Icon: IconArrowUp, next: 'highest', hint: 'The lowest are first. Sort with the highest first' },
  highest: { Icon: IconArrowDown, next: undefined, hint: 'The highest are first. Stop sorting' },
};

/** Values of different parameters have no order. */
export const orderOf = (wished: string | undefined, parameter: string | undefined): Order =>
  parameter === undefined ? 'stored' : choose(ORDERS, wished);

export function ValueHead(): ReactNode {
  const [{ order, parameter }, select] = useSelection();
  const { Icon, next, hint } = STEPS[orderOf(order, parameter)];
  const canSort = parameter !== undefined;
  const label = canSort ? hint : 'Choose a parameter to sort by value';
  return (
    <Tooltip label={label}>
      <UnstyledButton
        fz="inherit"
        fw="inherit"
        aria-label={`Value. ${label}`}
        aria-disabled={!canSort}
        style={{ cursor: canSort ? 'pointer' : 'help' }}
        onClick={() => canSort && select({ order: next, after: undefined })}
      >
        Value <Icon size={14} style={{ verticalAlign: -2 }} opacity={canSort ? 1 : 0.4} />
      </UnstyledButton>
    </Tooltip>
  );
}
