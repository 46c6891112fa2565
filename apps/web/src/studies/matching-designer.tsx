import { Alert, Button, Group, NativeSelect, SimpleGrid, Switch, Text, TextInput } from '@mantine/core';
import { IconDownload } from '@tabler/icons-react';
import { skipToken, useQuery } from '@tanstack/react-query';
import type { ResultOf } from 'gql.tada';
import { useState, type ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { CHART } from '../charts/chart';
import { ChartGrid } from '../charts/chart-grid';
import { formatValue } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { Failure } from '../shared/failure';
import { labelOfKey } from '../shared/names';
import { saveFile } from '../shared/save-file';
import { Section } from '../shared/section';
import { useAskedForm } from '../shared/use-asked-form';
import { Waiting } from '../shared/waiting';

const FIELDS = graphql(`
  query MatchingFields {
    matchingFields {
      name
      description
      default
      required
      choices
    }
  }
`);
const DESIGN = graphql(
  `
    query DesignMatching($request: JSON!) {
      designMatching(request: $request) {
        notes
        touchstone
        values {
          label
          value
          unit
        }
        charts {
          ...ChartFields
        }
      }
    }
  `,
  [CHART],
);

type Field = ResultOf<typeof FIELDS>['matchingFields'][number];

const isBasic = ({ required, choices }: Field): boolean => required || choices !== null;

export function MatchingDesigner(): ReactNode {
  const fields = useQuery({
    queryKey: ['matching fields'],
    queryFn: async () => (await request(FIELDS, {})).matchingFields,
    staleTime: Infinity,
  });
  return fields.data ? <Designer fields={fields.data} /> : <Waiting query={fields} />;
}

function Designer({ fields }: { fields: Field[] }): ReactNode {
  const [typed, form] = useAskedForm('design');
  const [showsAll, setShowsAll] = useState(
    fields.some((field) => !isBasic(field) && typed?.[field.name] !== undefined),
  );
  const design = useQuery({
    queryKey: ['matching design', typed],
    queryFn: typed ? async () => (await request(DESIGN, { request: typed })).designMatching : skipToken,
    retry: false,
  });
  const { data } = design;
  return (
    <>
      <Section
        title="Design a matched test structure"
        description="The inductors that match a transistor's input at one frequency, and the S that the structure should have. Give each value with its unit."
        actions={
          <Switch
            label="Parasitics and interconnect"
            checked={showsAll}
            onChange={() => setShowsAll(!showsAll)}
          />
        }
      >
        <form {...form}>
          <SimpleGrid cols={{ base: 1, sm: 2, lg: 4 }}>
            {fields
              .filter((field) => showsAll || isBasic(field))
              .map(({ name, description, required, choices, default: standard }) => {
                const shared = {
                  name,
                  required,
                  label: <Symbols>{labelOfKey(name)}</Symbols>,
                  description: <Symbols>{description}</Symbols>,
                  inputWrapperOrder: ['label' as const, 'input' as const, 'description' as const],
                };
                return choices ? (
                  <NativeSelect key={name} {...shared} data={choices} />
                ) : (
                  <TextInput key={name} {...shared} placeholder={String(standard ?? '')} />
                );
              })}
          </SimpleGrid>
          <Button type="submit" mt="sm" loading={design.isLoading}>
            Design
          </Button>
        </form>
        <Failure error={design.error} />
        {data && (
          <Group justify="space-between" align="end">
            <Group component="dl" m={0} gap="xl" aria-label="Design">
              {data.values.map(({ label, value, unit }) => (
                <div key={label}>
                  <Text component="dt" size="xs" c="dimmed">
                    <Symbols>{label}</Symbols>
                  </Text>
                  <Text component="dd" fw={700}>
                    {formatValue(value, unit)}
                  </Text>
                </div>
              ))}
            </Group>
            <Button
              variant="default"
              leftSection={<IconDownload size={16} />}
              onClick={() => saveFile('matched.s2p', data.touchstone)}
            >
              Predicted S
            </Button>
          </Group>
        )}
        {data && data.notes.length > 0 && <Alert role="note">{data.notes.join(' ')}</Alert>}
      </Section>
      {data && <ChartGrid charts={data.charts} name="matched" />}
    </>
  );
}
