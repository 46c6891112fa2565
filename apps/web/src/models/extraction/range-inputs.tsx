import { Button, Group, Input } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import type { Draft } from './draft';
import { NumberEntry } from './number-entry';
import type { Run } from './use-extractions';
import type { Step } from './use-outcome';

export function RangeInputs({
  run,
  step: { id, range, rangeLabel },
  draft,
}: {
  run: Run;
  step: Step;
  draft: Draft;
}): ReactNode {
  const pending = draft.ranges[id] as number[] | null | undefined;
  // The ends may cross while one has been moved and the other not yet. Such a pair stays here, and out of the draft.
  const [typed, setTyped] = useState<{ over: string; ends: number[] }>();
  if (typed && typed.over !== String(pending)) setTyped(undefined);
  if (!range) return null;
  const [low, high] = typed?.ends ?? pending ?? range;
  const isOwn = typed !== undefined || (pending === undefined ? id in run.recipe.ranges : pending !== null);
  const move = (ends: number[]): void => {
    setTyped({ over: String(pending), ends });
    if (ends[0] < ends[1]) draft.change('ranges', id, ends);
  };
  const reset = (): void => {
    setTyped(undefined);
    draft.change('ranges', id, null);
  };
  return (
    <div>
      <Group gap="xs" align="start" wrap="nowrap">
        <NumberEntry
          w={110}
          label={<Symbols>{`${rangeLabel} from (V)`}</Symbols>}
          value={low}
          onCommit={(value) => move([value, high])}
        />
        <NumberEntry w={110} label="to (V)" value={high} onCommit={(value) => move([low, value])} />
        <Button size="xs" mt={25} variant="default" disabled={!isOwn} onClick={reset}>
          Reset
        </Button>
      </Group>
      {low >= high && (
        <Input.Error mt={4} role="alert">
          Not taken: the first value must be the lower.
        </Input.Error>
      )}
    </div>
  );
}
