import { Button, Group, Radio, Stack, Text } from '@mantine/core';
import { IconPlus } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { selectionOf, type SetupAddress } from '../dies/measured-setups';
import { useProject } from '../projects/project';
import { distinctNames } from '../shared/names';
import { Picker } from '../shared/picker';
import { useSelection } from '../shared/use-selection';
import { MOST_TRACES, traceKey, writeTraces } from './trace';
import { SETS, type Choices } from './use-choices';

const SET_LABELS = {
  one: 'Only this trace',
  dies: 'All dies of the wafer',
  devices: 'All devices of the die',
  wafers: 'This die on all wafers',
};

interface Props {
  choices: Choices;
  set: (typeof SETS)[number] | 'chosen';
  traces: SetupAddress[];
}

export function TracePicker({ choices, set, traces }: Props): ReactNode {
  const { wafers } = useProject();
  const [, select] = useSelection();
  const { anchor, onDie, dies } = choices;
  const move = (changes: Partial<SetupAddress>): void => select(selectionOf({ ...anchor, ...changes }));
  const hasLots = new Set(wafers.map(({ lot }) => lot)).size > 1;
  const isShown = traces.some((trace) => traceKey(trace) === traceKey(anchor));
  const isFull = traces.length >= MOST_TRACES;
  return (
    <Stack gap="sm">
      <Group gap="xs">
        <Picker
          label="Wafer"
          width={150}
          options={wafers.map(({ lot, name }) => JSON.stringify({ lot, wafer: name }))}
          value={JSON.stringify({ lot: anchor.lot, wafer: anchor.wafer })}
          textOf={(key) =>
            Object.values<string>(JSON.parse(key))
              .slice(hasLots ? 0 : 1)
              .join(' / ')
          }
          onChange={(key = '{}') => move(JSON.parse(key))}
        />
        <Picker
          label="Die"
          width={110}
          options={dies.map(({ x, y }) => JSON.stringify({ x, y }))}
          value={JSON.stringify({ x: anchor.x, y: anchor.y })}
          textOf={(key) => `(${Object.values(JSON.parse(key)).join(', ')})`}
          onChange={(key = '{}') => move(JSON.parse(key))}
        />
        <Picker
          label="Device"
          width={150}
          options={distinctNames(onDie.map(({ device }) => device))}
          value={anchor.device}
          onChange={(device) => move({ device })}
        />
        <Picker
          label="Setup"
          width={110}
          options={onDie.filter(({ device }) => device === anchor.device).map(({ setup }) => setup)}
          value={anchor.setup}
          onChange={(setup) => move({ setup })}
        />
      </Group>
      <Radio.Group
        aria-label="Traces to overlay"
        value={set}
        onChange={(chosen) =>
          select({
            ...selectionOf(anchor),
            ...(chosen === 'chosen'
              ? { set: undefined, traces: writeTraces(traces) }
              : { set: chosen, traces: undefined }),
          })
        }
      >
        <Stack gap={6}>
          {SETS.map((one) => (
            <Radio
              key={one}
              size="xs"
              value={one}
              label={SET_LABELS[one] + (one === 'one' ? '' : ` (${choices[one].length})`)}
            />
          ))}
          <Radio size="xs" value="chosen" label="Traces that I add" />
        </Stack>
      </Radio.Group>
      {set === 'chosen' && (
        <>
          <Button
            size="xs"
            variant="light"
            leftSection={<IconPlus size={14} />}
            disabled={isShown || isFull}
            onClick={() => select({ traces: writeTraces([...traces, anchor]) })}
          >
            Add this trace
          </Button>
          {(isShown || isFull) && (
            <Text size="xs" c="dimmed" mt={-6}>
              {isFull ? `An overlay holds up to ${MOST_TRACES} traces.` : 'It is shown; pick another above.'}
            </Text>
          )}
        </>
      )}
    </Stack>
  );
}
