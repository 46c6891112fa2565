import { Badge, Group } from '@mantine/core';
import type { ReactNode } from 'react';
import { countOf } from '../shared/format';
import type { Verification } from './use-models';

function verdictOf({ state, progress, summary }: Verification): [text: string, colour: string] {
  if (state === 'failed') return ['Could not run', 'red'];
  if (!summary) return [state === 'queued' ? 'Queued' : `Running, ${Math.floor(100 * progress)} %`, 'indigo'];
  if (summary.limitsBroken > 0) return [`✗ ${countOf(summary.limitsBroken, 'limit')} broken`, 'red'];
  if (summary.hasFailed) return ['✗ Incomplete', 'red'];
  return summary.limitsMet > 0
    ? [`✓ ${countOf(summary.limitsMet, 'limit')} met`, 'teal']
    : ['No limits checked', 'gray'];
}

export function Outcome({ run }: { run: Verification }): ReactNode {
  const [text, colour] = verdictOf(run);
  return (
    <Group gap={4} wrap="nowrap">
      <Badge color={colour} radius="sm" fz="xs" miw="max-content">
        {text}
      </Badge>
      {run.stale && (
        <Badge color="orange" radius="sm" fz="xs" miw="max-content">
          Stale
        </Badge>
      )}
    </Group>
  );
}
