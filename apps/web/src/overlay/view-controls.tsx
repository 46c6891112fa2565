import { Anchor, Chip, Group, SegmentedControl, Switch, Text } from '@mantine/core';
import { PARAMETER_KINDS } from '@waferline/rf-core';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { Picker } from '../shared/picker';
import { useSelection } from '../shared/use-selection';
import { LineSample } from './line-sample';
import type { ModelChoice } from './use-model';
import { ELEMENTS, FORMATS, isRound, STAGES, symbolOf, type Stage, type View } from './view';

interface ChipsProps {
  label: string;
  options: [string, ReactNode][];
  value: string[];
  onChange(value: string): void;
}

/** One stays chosen. */
function Chips({ label, options, value, onChange }: ChipsProps): ReactNode {
  return (
    <Chip.Group multiple value={value} onChange={(chosen) => chosen.length > 0 && onChange(chosen.join(' '))}>
      <Group gap={4} role="group" aria-label={label}>
        {options.map(([option, text]) => (
          <Chip key={option} value={option} size="xs" radius="sm" variant="light">
            {text}
          </Chip>
        ))}
      </Group>
    </Chip.Group>
  );
}

export function ViewControls({
  view,
  stages,
  models,
}: {
  view: View;
  stages: Stage[];
  models: ModelChoice;
}): ReactNode {
  const [, select] = useSelection();
  const { kind, format, elements } = view;
  return (
    <>
      <Group gap="sm">
        <SegmentedControl
          size="xs"
          aria-label="Parameters"
          data={[...PARAMETER_KINDS]}
          value={kind}
          onChange={(parameters) => select({ parameters })}
        />
        <SegmentedControl
          size="xs"
          aria-label="Format"
          data={Object.entries(FORMATS).map(([value, label]) => ({
            value,
            label,
            disabled: value === 'smith' && kind !== 'S',
          }))}
          value={format}
          onChange={(chosen) => select({ format: chosen })}
        />
        <Chips
          label="Elements"
          options={ELEMENTS.map((element) => [element, symbolOf(kind, element)])}
          value={elements}
          onChange={(chosen) => select({ elements: chosen })}
        />
      </Group>
      <Group gap="sm">
        <Chips
          label="Data"
          options={(Object.keys(STAGES) as Stage[]).map((stage) => [
            stage,
            <Group key={stage} component="span" gap={6} wrap="nowrap">
              {STAGES[stage]}
              <LineSample stage={stage} />
            </Group>,
          ])}
          value={stages}
          onChange={(chosen) => select({ stages: chosen })}
        />
        <Switch
          size="xs"
          ml="auto"
          label="Same axes at every bias"
          checked={view.holdsAxes}
          onChange={() => select({ axes: view.holdsAxes ? undefined : 'held' })}
        />
        <Switch
          size="xs"
          label="Log frequency"
          disabled={isRound(format)}
          checked={view.isLogFrequency}
          onChange={() => select({ frequency: view.isLogFrequency ? 'linear' : undefined })}
        />
      </Group>
      {stages.includes('model') && !models.isLoading && <ModelPickers {...models} />}
    </>
  );
}

function ModelPickers({ model, offered, error }: ModelChoice): ReactNode {
  const [, select] = useSelection();
  if (!model)
    return (
      <Text size="sm" c="dimmed">
        {error?.message ?? (
          <>
            The project has no library to simulate. Upload or extract one under{' '}
            <Anchor inherit underline="always" component={Link} to="../models">
              Models
            </Anchor>
            .
          </>
        )}
      </Text>
    );
  const { library, version, section = '' } = model;
  return (
    <Group gap="sm">
      <Picker
        label="Library"
        options={offered.libraries}
        value={library}
        onChange={(name) => select({ library: name, version: undefined, section: undefined })}
      />
      <Picker
        label="Version"
        width={84}
        options={offered.versions}
        value={String(version)}
        textOf={(number) => `v${number}`}
        onChange={(number) => select({ library, version: number })}
      />
      {(section !== '' || offered.sections.some(Boolean)) && (
        <Picker
          label="Section"
          options={offered.sections.map((name) => name || ' ')}
          value={section || ' '}
          textOf={(name) => name.trim() || 'Outside the sections'}
          onChange={(name) => select({ library, version: String(version), section: name?.trim() })}
        />
      )}
    </Group>
  );
}
