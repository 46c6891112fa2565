import { Button, Code, Group, SegmentedControl, SimpleGrid, Stack, Text } from '@mantine/core';
import { IconChevronDown, IconChevronUp, IconTrash } from '@tabler/icons-react';
import { useState, type ReactNode } from 'react';
import { Symbols } from '../../quantities/symbols';
import { useFormText } from './form-text';
import { fieldText, settingsOf } from './rule-text';
import { SettingField, type Schema } from './setting-field';
import type { CheckKind } from './use-check-kinds';

const SEVERITIES = [
  { value: 'block', label: 'Block' },
  { value: 'warn', label: 'Warn' },
  { value: 'off', label: 'Off' },
];
const SEVERITY_COLOURS: Record<string, string | undefined> = {
  block: 'red.9',
  warn: undefined,
  off: 'gray.7',
};
const TITLE: Schema = { type: 'string', description: 'As the review page shows it.' };
const REQUIRED: Schema = {
  type: 'boolean',
  default: false,
  description: 'It then counts as broken, instead of not applicable.',
};
/** The one option that needs a whole line. */
const CONDITION = 'assert';

interface Props {
  id: string;
  /** Undefined if the text names none that exists. */
  kind: CheckKind | undefined;
  startsOpen: boolean;
}

export function RuleRow({ id, kind, startsOpen }: Props): ReactNode {
  const { stated, inherited, set, problemAt, readOnly } = useFormText();
  const [isOpen, setOpen] = useState(startsOpen);
  const path = ['rules', id];
  const settings = { ...settingsOf(inherited(path)), ...settingsOf(stated(path)) };
  const standardTitle =
    fieldText(inherited([...path, 'title']), 'text') || (id === kind?.kind ? kind.title : id);
  const title = fieldText(settings.title, 'text') || standardTitle;
  const severity = fieldText(settings.severity, 'text') || 'warn';
  const options = Object.entries((kind?.options as Schema | undefined)?.properties ?? {});
  const given = Object.keys(settings).filter((key) => !['check', 'title', 'severity'].includes(key));
  const Chevron = isOpen ? IconChevronUp : IconChevronDown;
  const problem = problemAt(path);
  return (
    <Stack
      role="group"
      aria-label={title}
      gap="sm"
      px="md"
      py={10}
      style={{ borderTop: '1px solid var(--mantine-color-default-border)' }}
    >
      <Group wrap="nowrap" align="start">
        <Stack gap={2} flex={1} miw={0} align="start" className="break-anywhere">
          <Text size="sm" fw={600} c={severity === 'off' ? 'dimmed' : undefined}>
            {title}{' '}
            {title !== id && (
              <Text span size="xs" c="dimmed" ff="monospace" ml={4}>
                {id}
              </Text>
            )}
          </Text>
          {kind && (
            <Text size="sm" c="dimmed" lineClamp={isOpen ? undefined : 2}>
              <Symbols>{kind.description}</Symbols>
            </Text>
          )}
          {!isOpen && given.length > 0 && (
            <Code>{given.map((key) => `${key}: ${fieldText(settings[key], 'any')}`).join(', ')}</Code>
          )}
          {problem && (!isOpen || !kind) && (
            <Text size="sm" c="var(--mantine-color-error)">
              {problem}
            </Text>
          )}
        </Stack>
        <SegmentedControl
          size="xs"
          aria-label="Severity"
          color={SEVERITY_COLOURS[severity]}
          transitionDuration={0}
          readOnly={readOnly}
          data={SEVERITIES}
          value={severity}
          onChange={(next) => set([...path, 'severity'], next)}
        />
        <Button
          size="xs"
          variant="subtle"
          color="gray"
          px={8}
          aria-expanded={isOpen}
          rightSection={<Chevron size={14} />}
          onClick={() => setOpen(!isOpen)}
        >
          Options
        </Button>
      </Group>
      {isOpen && (
        <>
          <SimpleGrid cols={{ base: 1, sm: 2, lg: 3 }} verticalSpacing="xs">
            {options.map(([name, schema]) => (
              <div key={name} style={{ gridColumn: name === CONDITION ? '1 / -1' : undefined }}>
                <SettingField
                  path={[...path, name]}
                  label={name}
                  schema={schema}
                  isCode={name === CONDITION}
                />
              </div>
            ))}
            <SettingField
              path={[...path, 'title']}
              label="title"
              schema={TITLE}
              placeholder={standardTitle}
            />
          </SimpleGrid>
          <Group justify="space-between" pb={4}>
            <SettingField
              path={[...path, 'required']}
              label="It must have something to judge"
              schema={REQUIRED}
            />
            {!readOnly && inherited(path) === undefined && (
              <Button
                size="xs"
                variant="default"
                leftSection={<IconTrash size={14} />}
                onClick={() => set(path, undefined)}
              >
                Remove this rule
              </Button>
            )}
          </Group>
        </>
      )}
    </Stack>
  );
}
