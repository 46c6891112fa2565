import { ActionIcon, Group } from '@mantine/core';
import { IconArrowDown, IconArrowLeft, IconArrowRight, IconArrowUp } from '@tabler/icons-react';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useProject } from '../projects/project';
import { useSelection } from '../shared/use-selection';
import { neighbour } from '../wafers/wafer-frame';
import type { DieAddress } from './die-link';
import { setupsQuery } from './measured-setups';

/** By coordinates, with y rising upwards. */
const STEPS = [
  { name: 'to the left', Icon: IconArrowLeft, x: -1, y: 0 },
  { name: 'above', Icon: IconArrowUp, x: 0, y: 1 },
  { name: 'below', Icon: IconArrowDown, x: 0, y: -1 },
  { name: 'to the right', Icon: IconArrowRight, x: 1, y: 0 },
];

/** Moves to the nearest die on which the same device and setup were measured. */
export function Neighbours({ here }: { here: DieAddress }): ReactNode {
  const { slug } = useProject();
  const [{ device, setup }, select] = useSelection();
  const { data: dies = [] } = useQuery(
    setupsQuery(slug, { lot: here.lot, wafer: here.wafer, device, setup }),
  );
  return (
    <Group gap={2} role="group" aria-label="Neighbouring dies" wrap="nowrap">
      {STEPS.map(({ name, Icon, ...step }) => {
        const next: DieAddress | undefined = dies[neighbour(dies, here, step) ?? -1];
        const label = next ? `Go to die (${next.x}, ${next.y}), ${name}` : `No die ${name}`;
        return (
          // Not `disabled`, which would drop the focus at the wafer's edge.
          <ActionIcon
            key={name}
            variant="default"
            aria-label={label}
            title={label}
            aria-disabled={!next}
            data-disabled={!next || undefined}
            onClick={() =>
              next && select({ x: String(next.x), y: String(next.y), run: undefined, versus: undefined })
            }
          >
            <Icon size={16} />
          </ActionIcon>
        );
      })}
    </Group>
  );
}
