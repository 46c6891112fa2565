import { ActionIcon, Button, Code, Group, Stack, TagsInput, Text, TextInput } from '@mantine/core';
import { IconPlus, IconTrash } from '@tabler/icons-react';
import type { ReactNode } from 'react';
import { Section } from '../shared/section';
import type { Pattern, SettingsProps } from './import-settings';

const MONOSPACE = { input: { fontFamily: 'var(--mantine-font-family-monospace)' } };
const DEFAULTS = { lot: 'Lot', wafer: 'Wafer', x: 'Die x', y: 'Die y', temp_c: 'Temperature (°C)' };

export function PatternsForm({ settings, onChange }: SettingsProps): ReactNode {
  const patterns = (settings.patterns ?? []).map((one): Exclude<Pattern, string> =>
    typeof one === 'string' ? { match: one } : one,
  );
  const { defaults = {}, die_names: dieNames = {}, ignore = [] } = settings;
  return (
    <Section
      title="Identity"
      description={
        <>
          From files.csv, else the first pattern that fits the end of a path, else the file's header. Patterns
          take <Code>{'{lot} {wafer} {x} {y} {die} {device} {setup} {run} {temp_c} {vb} {vc}'}</Code> and{' '}
          <Code>*</Code>.
        </>
      }
    >
      <Stack gap={6}>
        {patterns.map((pattern, i) => (
          <Group key={i} gap="xs" align="end" wrap="nowrap">
            {(['match', 'device', 'setup'] as const).map((field) => {
              const name = { match: 'Pattern', device: 'Call the device', setup: 'Call the setup' }[field];
              return (
                <TextInput
                  key={field}
                  size="xs"
                  flex={field === 'match' ? 3 : 1}
                  styles={MONOSPACE}
                  label={i === 0 ? name : undefined}
                  aria-label={`${name} ${i + 1}`}
                  placeholder={
                    field === 'match' ? '{lot}/W{wafer}/X{x}_Y{y}/{device}.{setup}.*' : 'as matched'
                  }
                  value={pattern[field] ?? ''}
                  onChange={({ target }) =>
                    onChange({ patterns: patterns.with(i, { ...pattern, [field]: target.value }) })
                  }
                />
              );
            })}
            <ActionIcon
              variant="subtle"
              color="gray"
              aria-label={`Remove pattern ${i + 1}`}
              onClick={() => onChange({ patterns: patterns.toSpliced(i, 1) })}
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
          onClick={() => onChange({ patterns: [...patterns, { match: '' }] })}
        >
          Add a pattern
        </Button>
      </Stack>
      <Text size="sm" c="dimmed">
        Defaults, for files of this upload that do not say:
      </Text>
      <Group gap="xs" align="start" mt={-8}>
        {Object.entries(DEFAULTS).map(([field, label]) => (
          <TextInput
            key={field}
            size="xs"
            w={field.length === 1 ? 70 : 130}
            label={label}
            value={defaults[field] ?? ''}
            onChange={({ target }) => onChange({ defaults: { ...defaults, [field]: target.value } })}
          />
        ))}
        <TagsInput
          size="xs"
          flex={1}
          miw={200}
          label="Leave out"
          placeholder="*.log, old/**"
          value={ignore.filter((one) => typeof one === 'string')}
          onChange={(texts) =>
            onChange({ ignore: [...texts, ...ignore.filter((one) => typeof one !== 'string')] })
          }
        />
      </Group>
      <Group gap="xs" display={Object.keys(dieNames).length === 0 ? 'none' : undefined}>
        {Object.entries(dieNames).flatMap(([name, position]) =>
          ['x', 'y'].map((axis, i) => (
            <TextInput
              key={name + axis}
              size="xs"
              w={110}
              label={`${axis} of ${name}`}
              value={position[i]}
              onChange={({ target }) =>
                onChange({ die_names: { ...dieNames, [name]: position.with(i, target.value) } })
              }
            />
          )),
        )}
      </Group>
    </Section>
  );
}
