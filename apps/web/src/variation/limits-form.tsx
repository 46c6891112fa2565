import { ActionIcon, Autocomplete, Button, Group, Stack, Text } from '@mantine/core';
import { IconPlus, IconTrash } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { SaveOrCancel, useEditDefinition } from '../devices/edit-definition';
import { useProject } from '../projects/project';
import { Symbols } from '../quantities/symbols';
import { distinctNames } from '../shared/names';
import type { Subject } from '../quantities/subject';

const FIELDS = {
  parameter: 'Parameter',
  pair: 'Pair',
  device: 'Device',
  setup: 'Setup',
  low: 'Low',
  high: 'High',
};
type Field = keyof typeof FIELDS;
type Entry = Partial<Record<Field, string | number>>;

const filled = (entry: Entry): Entry =>
  Object.fromEntries(
    Object.entries(entry)
      .map(([field, value]) => [field, String(value).trim()])
      .filter(([, value]) => value !== ''),
  );

/** An entry holds the parameter's name, as campaign.yaml does. */
function ParameterOption({ name }: { name: string }): ReactNode {
  const { label } = useProject().outputOf(name);
  return (
    <Group gap="xs" justify="space-between" flex={1} wrap="nowrap">
      {name}
      {label !== name && (
        <Text size="xs" c="dimmed">
          <Symbols>{label}</Symbols>
        </Text>
      )}
    </Group>
  );
}

export function LimitsForm({ subject, onDone }: { subject: Subject; onDone(): void }): ReactNode {
  const { settings, parameters, devices, outputOf } = useProject();
  const { spec_limits: stored = [], ...others } = settings as { spec_limits?: Entry[] };
  const pair = devices.find(({ name }) => name === subject.device)?.pair;
  const fresh = { parameter: subject.parameter, ...(pair ? { pair } : { device: subject.device }) };
  const [entries, setEntries] = useState<Entry[]>(stored.length > 0 ? stored : [fresh]);
  const edit = useEditDefinition(onDone);
  const offers: Partial<Record<Field, string[]>> = {
    parameter: distinctNames(parameters.map((one) => one.parameter)),
    pair: distinctNames(devices.flatMap((one) => one.pair ?? [])),
    device: devices.map(({ name }) => name),
    setup: distinctNames(parameters.map((one) => one.setup)),
  };
  const hint = (field: Field, { parameter = '' }: Entry): string => {
    const { unit } = outputOf(String(parameter));
    return offers[field] ? (field === 'parameter' ? '' : 'Any') : unit ? `None, or in ${unit}` : 'None';
  };
  return (
    <Stack gap={6}>
      <Text size="sm" c="dimmed">
        Write each limit with its unit, as in 5.2 fF. Where entries overlap, a device's holds before a pair's.
      </Text>
      {entries.map((entry, i) => (
        <Group key={i} gap="xs" align="end" wrap="nowrap">
          {(Object.entries(FIELDS) as [Field, string][]).map(([field, label]) => (
            <Autocomplete
              key={field}
              flex={1}
              label={i === 0 ? <span aria-hidden>{label}</span> : undefined}
              aria-label={`${label} of entry ${i + 1}`}
              placeholder={hint(field, entry)}
              data={offers[field]}
              renderOption={
                field === 'parameter' ? ({ option }) => <ParameterOption name={option.value} /> : undefined
              }
              limit={50}
              value={String(entry[field] ?? '')}
              onChange={(value) => setEntries(entries.with(i, { ...entry, [field]: value }))}
            />
          ))}
          <ActionIcon
            mb={4}
            variant="subtle"
            color="gray"
            aria-label={`Remove entry ${i + 1}`}
            onClick={() => setEntries(entries.toSpliced(i, 1))}
          >
            <IconTrash size={16} />
          </ActionIcon>
        </Group>
      ))}
      <Button
        size="xs"
        variant="default"
        w="fit-content"
        leftSection={<IconPlus size={14} />}
        onClick={() => setEntries([...entries, fresh])}
      >
        Add limits
      </Button>
      <SaveOrCancel
        edit={edit}
        definition={{ settings: { ...others, spec_limits: entries.map(filled) } }}
        onCancel={onDone}
      />
    </Stack>
  );
}
