import { Group, Select, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useProject } from '../projects/project';
import { closestQuantity, type Choices, type Quantity } from '../quantities/subject';
import { Symbols } from '../quantities/symbols';
import { distinctNames } from '../shared/names';
import { choose, useSelection } from '../shared/use-selection';

/** What is most often plotted against the others. */
const LIKELY = ['beta', 'fmax_peak', 'ft_peak', 'cbe0', 'cbc0', 'gm', 'vth', 'l_se', 'q_peak'];

/** The scatter plot's x: by default, another parameter of the same device. */
export function useAgainst(y: Quantity): Choices {
  const project = useProject();
  const [wished] = useSelection();
  const all = project.parameters.map(({ parameter }) => parameter);
  const own = project.parameters
    .filter(({ device, parameter }) => device === y.device && parameter !== y.parameter)
    .map(({ parameter }) => parameter);
  return closestQuantity(project, {
    parameter: choose(all, wished.against, choose(own, ...LIKELY)),
    device: wished.againstDevice ?? y.device,
    setup: wished.againstSetup ?? y.setup,
    unit: wished.againstUnit,
  });
}

const KEYS = { parameter: 'against', device: 'againstDevice', setup: 'againstSetup', unit: 'againstUnit' };

export function AgainstPickers({ choices: { quantity, options } }: { choices: Choices }): ReactNode {
  const { outputOf } = useProject();
  const [, select] = useSelection();
  const picker = (field: keyof Quantity, word: string, width: number): ReactNode => {
    if (field !== 'parameter' && options[field].length < 2) return null;
    const textOf = (value: string): string => (field === 'parameter' ? outputOf(value).label : value);
    return (
      <Group gap={6} wrap="nowrap">
        <Text size="xs" c="dimmed" aria-hidden>
          {word}
        </Text>
        <Select
          size="xs"
          w={width}
          aria-label={`Against ${field}`}
          data={distinctNames(options[field]).map((value) => ({ value, label: textOf(value) }))}
          renderOption={field === 'parameter' ? ({ option }) => <Symbols>{option.label}</Symbols> : undefined}
          value={quantity[field]}
          onChange={(value) => select({ [KEYS[field]]: value ?? undefined })}
          onFocus={({ target }) => target.select()}
          searchable
          allowDeselect={false}
          comboboxProps={{ width: 'max-content', position: 'bottom-start', shadow: 'md' }}
          styles={{ input: { minHeight: 28, height: 28 } }}
        />
      </Group>
    );
  };
  return (
    <Group gap={6}>
      {picker('parameter', 'against', 104)}
      {picker('device', 'of', 128)}
      {picker('setup', 'in', 90)}
      {picker('unit', 'in', 70)}
    </Group>
  );
}
