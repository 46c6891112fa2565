import { Accordion, Button, Checkbox, Code, Group, SimpleGrid, Stack, Switch, Text } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useViewer } from '../account/viewer';
import { useEditDefinition } from '../devices/edit-definition';
import { useProject, type Project } from '../projects/project';
import { Symbols } from '../quantities/symbols';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { Section } from '../shared/section';
import { OptionInput } from './option-input';
import { QuantitiesForm, repeatsName } from './quantities-form';
import { Recipes } from './recipes';
import { parseSetting, settingText } from './setting-text';
import { SettingsText } from './settings-text';

type Method = Project['methods'][number];
type Settings = Record<string, unknown> & {
  methods?: string[];
  skip_methods?: string[];
  quantities?: Record<string, string>;
};

export function MethodsTab(): ReactNode {
  const { recipeVersion } = useProject();
  return (
    <>
      <RecipeForm key={recipeVersion} />
      <SettingsText />
      <Recipes />
    </>
  );
}

const isEmpty = (value: unknown): boolean =>
  value === undefined || (typeof value === 'object' && Object.keys(value ?? {}).length === 0);

/** The server keeps no order among them. */
const withSortedQuantities = (settings: Settings): Settings => ({
  ...settings,
  quantities: Object.fromEntries(
    Object.entries(settings.quantities ?? {}).sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true })),
  ),
});

function RecipeForm(): ReactNode {
  const { methods: all, devices, recipeVersion, ...project } = useProject();
  const { canEdit } = useViewer();
  const saved = withSortedQuantities(project.settings as Settings);
  const [showsAll, setShowsAll] = useState(devices.length === 0);
  const [switched, setSwitched] = useState<Record<string, boolean>>({});
  const [typed, setTyped] = useState<Record<string, string>>({});
  const [quantities, setQuantities] = useState(Object.entries(saved.quantities ?? {}));
  const edit = useEditDefinition(() => {});

  const methods = all.filter(
    ({ id, kinds }) =>
      !id.startsWith('quantities') && (showsAll || devices.some(({ kind }) => kinds.includes(kind))),
  );
  const options = new Map(methods.flatMap((method) => method.options).map((option) => [option.name, option]));
  const runs = ({ id, optional }: Method): boolean =>
    switched[id] ??
    (!saved.skip_methods?.includes(id) &&
      (!optional || ['all', id].some((name) => saved.methods?.includes(name))));
  const idsOf = (isWanted: (method: Method) => boolean): string[] => all.filter(isWanted).map(({ id }) => id);
  const changes = {
    ...(Object.keys(switched).length > 0 && {
      methods: idsOf((one) => one.optional && runs(one)),
      skip_methods: idsOf((one) => !one.optional && !runs(one)),
    }),
    ...Object.fromEntries(
      Object.entries(typed).map(([name, text]) => [
        name,
        parseSetting(text, Array.isArray(options.get(name)?.default)),
      ]),
    ),
    quantities: Object.fromEntries(quantities.filter(([name, expression]) => name || expression)),
  };
  const settings = Object.fromEntries(
    Object.entries({ ...saved, ...changes }).filter(([, value]) => !isEmpty(value)),
  );
  const isChanged =
    JSON.stringify(settings) !==
    JSON.stringify(Object.fromEntries(Object.entries(saved).filter(([, value]) => !isEmpty(value))));
  return (
    <>
      <Section
        title="Options"
        description={`Recipe ${recipeVersion}. Saving makes a new version, and recomputes only the results that it touches.`}
        actions={
          canEdit && (
            <Button
              disabled={!isChanged || quantities.some(repeatsName)}
              loading={edit.isPending}
              onClick={() => edit.mutate({ settings })}
            >
              Save and recompute
            </Button>
          )
        }
      >
        <Failure title="This was not saved" error={edit.error} />
        <SimpleGrid cols={{ base: 1, sm: 2, lg: 3 }}>
          {[...options].map(([name, option]) => (
            <OptionInput
              key={name}
              option={option}
              readOnly={!canEdit}
              text={typed[name] ?? settingText(saved[name])}
              onChange={(text) => setTyped({ ...typed, [name]: text })}
            />
          ))}
        </SimpleGrid>
        <QuantitiesForm rows={quantities} onChange={canEdit ? setQuantities : undefined} />
      </Section>
      <Section
        title="What runs"
        description="Each runs on every setup that has the data it needs."
        actions={
          <Switch
            label="Also for kinds that the project lacks"
            checked={showsAll}
            onChange={() => setShowsAll(!showsAll)}
          />
        }
      >
        <Accordion multiple>
          {methods.map((method) => (
            <Accordion.Item key={method.id} value={method.id}>
              <Group wrap="nowrap" gap={0}>
                <Checkbox
                  aria-label={`Run ${method.id}`}
                  disabled={!canEdit}
                  checked={runs(method)}
                  onChange={() => setSwitched({ ...switched, [method.id]: !runs(method) })}
                />
                <Accordion.Control styles={{ label: { paddingBlock: 6 } }}>
                  <Text span size="sm" fw={600} mr="xs">
                    <Symbols>{method.title}</Symbols>
                  </Text>
                  <Text span size="sm" c="dimmed">
                    <Symbols>{method.needs}</Symbols>
                  </Text>
                </Accordion.Control>
              </Group>
              <Accordion.Panel>
                <MethodDetails method={method} />
              </Accordion.Panel>
            </Accordion.Item>
          ))}
        </Accordion>
      </Section>
    </>
  );
}

function MethodDetails({ method: { id, kinds, options, outputs } }: { method: Method }): ReactNode {
  return (
    <Stack gap="xs">
      <Text size="sm">
        <Code>{id}</Code> for {kinds.join(', ')}.
        {options.length > 0 && ` Options: ${options.map(({ name }) => name).join(', ')}.`}
      </Text>
      <DataTable
        label={`Outputs of ${id}`}
        rows={outputs}
        columns={[
          { head: 'Parameter', width: 200, cell: ({ parameter }) => <Code>{parameter}</Code> },
          { head: 'Unit', width: 90, cell: ({ unit }) => unit },
          { head: 'Meaning', wraps: true, cell: ({ description }) => <Symbols>{description}</Symbols> },
        ]}
      />
    </Stack>
  );
}
