import { Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import type { Check } from './use-checks';

export function CheckSummary({ check, lines }: { check: Check; lines?: number }): ReactNode {
  return (
    <Text span size="sm" c="dimmed" lineClamp={lines} className="break-anywhere">
      {check.group === 'own' ? check.summary : <Symbols>{check.summary}</Symbols>}
    </Text>
  );
}
