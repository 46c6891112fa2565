import { Alert, Grid, Group, Paper, Text, Title } from '@mantine/core';
import { useCallback, useMemo, useState, type ReactNode } from 'react';
import { Section } from '../../shared/section';
import { Waiting } from '../../shared/waiting';
import { AddRule } from './add-rule';
import { FormTextContext, type FormText } from './form-text';
import { RuleRow } from './rule-row';
import { readSettings, settingsOf, valueAt, withValue } from './rule-text';
import { SettingField } from './setting-field';
import { useCheckKinds } from './use-check-kinds';

const GENERAL = [
  {
    path: ['approvers'],
    label: 'Approvers needed',
    span: 3,
    type: 'integer',
    description: 'Authors never count.',
  },
  {
    path: ['range', 'temperatures'],
    label: 'Temperatures',
    span: 3,
    type: 'array',
    description: 'Each is swept.',
  },
  { path: ['range', 'vbe'], label: 'Base-emitter voltage', span: 3, type: 'array', description: 'From, to.' },
  {
    path: ['range', 'vce'],
    label: 'Collector-emitter voltage',
    span: 3,
    type: 'array',
    description: 'From, to.',
  },
  {
    path: ['range', 'sizes'],
    label: 'Sizes',
    span: 12,
    type: 'array',
    description:
      "As in {model: npn13G2l, params: {Nx: [1, 4], le: [1u, 2.5u]}}. By default those of the project's devices.",
  },
];

interface Props {
  text: string;
  /** The server's objection to it. */
  problem: string | undefined;
  readOnly: boolean;
  onChange(text: string): void;
}

/** The rule set's text as a form. It holds nothing that the text does not. */
export function RulesForm({ text, problem, readOnly, onChange }: Props): ReactNode {
  const query = useCheckKinds();
  const settings = useMemo(() => readSettings(text), [text]);
  const [added, setAdded] = useState<string>();
  const reveal = useCallback((row: HTMLElement | null) => {
    row?.scrollIntoView({ block: 'center' });
    row?.querySelector<HTMLElement>('input:not([type=radio])')?.focus({ preventScroll: true });
  }, []);
  if (!query.data) return <Waiting query={query} />;
  if (!settings)
    return <Alert color="orange">The form cannot show this text. Mend it in the YAML view.</Alert>;
  const { kinds, defaults } = query.data;
  const form: FormText = {
    stated: (path) => valueAt(settings, path),
    inherited: (path) => valueAt(defaults, path),
    set: (path, value) => onChange(withValue(text, path, value)),
    problemAt(path) {
      const [named, ...cause] = problem?.split(' ') ?? [];
      const own = path.join('.');
      if (named === own) return `It ${cause.join(' ')}`;
      return named?.startsWith(`${own}.`) ? problem?.slice(own.length + 1) : undefined;
    },
    readOnly,
  };
  const ids = Object.keys({ ...settingsOf(defaults.rules), ...settingsOf(settings.rules) });
  const rules = ids.map((id) => {
    const rule = { ...settingsOf(form.inherited(['rules', id])), ...settingsOf(form.stated(['rules', id])) };
    const named = rule.check ?? ('assert' in rule ? 'expression' : id);
    return { id, kind: kinds.find(({ kind }) => kind === named) };
  });
  return (
    <FormTextContext value={form}>
      <Section
        title="Approval and stated range"
        description="The sanity checks sweep the range in which the library is said to hold."
      >
        <Grid gap="sm">
          {GENERAL.map(({ path, label, span, ...schema }) => (
            <Grid.Col key={label} span={{ base: 12, md: span }}>
              <SettingField path={path} label={label} schema={schema} />
            </Grid.Col>
          ))}
        </Grid>
      </Section>
      <Group justify="space-between">
        <Text size="sm" c="dimmed">
          A broken rule blocks approval, or only warns. An empty option takes its default.
        </Text>
        {!readOnly && (
          <AddRule
            kinds={kinds}
            taken={ids}
            onAdd={(id, check) => {
              form.set(['rules', id], { check, severity: 'warn' });
              setAdded(id);
            }}
          />
        )}
      </Group>
      {[...new Set([...kinds.map(({ groupTitle }) => groupTitle), undefined])].map((group) => {
        const own = rules.filter(({ kind }) => kind?.groupTitle === group);
        return (
          own.length > 0 && (
            <Paper key={group ?? ''} component="section">
              <Title order={2} px="md" py="sm">
                {group ?? 'Of no known kind'}
              </Title>
              {own.map((rule) => (
                <div key={rule.id} ref={rule.id === added ? reveal : undefined}>
                  <RuleRow {...rule} startsOpen={rule.id === added} />
                </div>
              ))}
            </Paper>
          )
        );
      })}
    </FormTextContext>
  );
}
