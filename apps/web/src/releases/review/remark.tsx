import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Age } from '../../shared/age';

interface Props {
  by: string;
  at: string;
  /** Between the person and the time. */
  did?: string;
  children?: string | null;
}

/** Who did something, when, and in their own words why. */
export function Remark({ by, at, did, children }: Props): ReactNode {
  return (
    <div>
      <Text size="sm" className="break-anywhere">
        <Text span inherit fw={600}>
          {by}
        </Text>{' '}
        <Text span inherit c="dimmed">
          {did} <Age of={at} />
        </Text>
      </Text>
      {children && (
        <Text size="sm" className="as-typed">
          {children}
        </Text>
      )}
    </div>
  );
}
