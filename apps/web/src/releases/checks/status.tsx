import { Group, Text, VisuallyHidden } from '@mantine/core';
import {
  IconAlertTriangleFilled,
  IconCircleCheck,
  IconCircleDashed,
  IconCircleXFilled,
  IconWritingSign,
  type Icon,
} from '@tabler/icons-react';
import type { ReactNode } from 'react';
import type { Counts } from '../brief';

export type Status = keyof Counts;

const ink = (colour: string, dark: number): string =>
  `light-dark(var(--mantine-color-${colour}-light-color), var(--mantine-color-${colour}-${dark}))`;

/** The gravest first. */
export const STATUSES: Record<Status, { word: string; plural?: string; Picture: Icon; colour: string }> = {
  failed: { word: 'Failed', Picture: IconCircleXFilled, colour: ink('red', 4) },
  waived: { word: 'Waived', Picture: IconWritingSign, colour: ink('grape', 3) },
  warning: {
    word: 'Warning',
    plural: 'Warnings',
    Picture: IconAlertTriangleFilled,
    colour: ink('orange', 4),
  },
  notApplicable: { word: 'Not applicable', Picture: IconCircleDashed, colour: 'var(--mantine-color-dimmed)' },
  passed: { word: 'Passed', Picture: IconCircleCheck, colour: ink('teal', 4) },
};
export const BY_GRAVITY = Object.keys(STATUSES) as Status[];

interface MarkProps {
  status: Status;
  /** In place of the status's word. */
  children?: ReactNode;
  width?: number;
}

export function StatusMark({ status, children, width }: MarkProps): ReactNode {
  const { word, Picture, colour } = STATUSES[status];
  return (
    <Group component="span" display="inline-flex" gap={5} wrap="nowrap" c={colour} w={width} flex="none">
      <Picture size={17} aria-hidden style={{ flex: 'none' }} />
      <Text span size="sm" fw={500} c="inherit" style={{ whiteSpace: 'nowrap' }}>
        {children ?? word}
      </Text>
    </Group>
  );
}

/** `terse` fits it on one line of a table. */
export function Tally({ counts, terse }: { counts: Counts; terse?: boolean }): ReactNode {
  return (
    <Group gap="sm" wrap={terse ? 'nowrap' : 'wrap'} style={{ rowGap: 2 }}>
      {BY_GRAVITY.filter((status) => counts[status] > 0).map((status) => {
        const { word, plural = word } = STATUSES[status];
        const words = (counts[status] === 1 ? word : plural).toLowerCase();
        return (
          <StatusMark key={status} status={status}>
            {counts[status]}{' '}
            {terse && status === 'notApplicable' ? (
              <>
                <span aria-hidden title={words}>
                  n/a
                </span>
                <VisuallyHidden>{words}</VisuallyHidden>
              </>
            ) : (
              words
            )}
          </StatusMark>
        );
      })}
    </Group>
  );
}
