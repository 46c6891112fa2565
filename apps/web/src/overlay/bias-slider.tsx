import { Group, Slider, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { conditionsText } from '../quantities/conditions';
import { Symbols } from '../quantities/symbols';
import { biasOf } from './bias';

const MOST_MARKS = 60;

export function biasText(key: string): string {
  const { repeat, ...bias } = biasOf(key);
  return [conditionsText(bias, 6) || 'Not stated', repeat && `repeat ${repeat}`].filter(Boolean).join(', ');
}

interface Props {
  biases: string[];
  bias: string;
  /** How many traces lack this bias, in words. */
  lack?: string;
  onChange(bias: string): void;
}

export function BiasSlider({ biases, bias, lack, onChange }: Props): ReactNode {
  const place = biases.indexOf(bias);
  return (
    <div>
      <Group gap="xs" align="baseline" style={{ rowGap: 0 }}>
        <Text size="sm" c="dimmed">
          Bias
        </Text>
        <Text size="sm" fw={600} style={{ fontVariantNumeric: 'tabular-nums' }}>
          <Symbols>{biasText(bias)}</Symbols>
        </Text>
        <Text role="status" size="xs" fw={600} c="var(--mantine-color-orange-light-color)" flex={1}>
          {lack}
        </Text>
        <Text size="xs" c="dimmed">
          {biases.length > 1 ? `${place + 1} of ${biases.length}` : 'The only one measured'}
        </Text>
      </Group>
      {biases.length > 1 && (
        <Slider
          mt={6}
          min={0}
          max={biases.length - 1}
          value={place}
          label={null}
          marks={biases.length <= MOST_MARKS ? biases.map((_, value) => ({ value })) : []}
          thumbLabel="Bias"
          thumbValueText={biasText(bias)}
          onChange={(value) => onChange(biases[value])}
        />
      )}
    </div>
  );
}
