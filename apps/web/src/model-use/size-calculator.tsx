import { Button, Checkbox, Group, NativeSelect, Text } from '@mantine/core';
import type { VariablesOf } from 'gql.tada';
import { useState, type ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { formatValue } from '../quantities/format-value';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { FLAG, Flags } from '../shared/flags';
import { Section } from '../shared/section';
import { useAskedForm } from '../shared/use-asked-form';
import { CountFields, NumberField, numberIn } from './fields';
import { formatInterval, formatSigma, useAnswer, type Model } from './model';
import { Remarks } from './remarks';

const SIZE = graphql(
  `
    query SmallestSize($slug: String!, $kind: String, $bins: [String!], $request: SizeRequest!) {
      project(slug: $slug) {
        modelUse(kind: $kind, bins: $bins) {
          size(request: $request) {
            unit
            statement
            candidates {
              reached
              size {
                width
                length
              }
              area
              sigma
              low
              high
              statement
              flags {
                ...FlagFields
              }
            }
            notes
            flags {
              ...FlagFields
            }
          }
        }
      }
    }
  `,
  [FLAG],
);

export function SizeCalculator({ model: { kind, figures } }: { model: Model }): ReactNode {
  const [typed, form] = useAskedForm('size');
  const [wished, setWished] = useState<string>();
  const figure = figures.find(({ name }) => name === (wished ?? typed?.figure)) ?? figures[0];
  // An answer is for the figure that was asked about, in whose unit σ was typed.
  const question: VariablesOf<typeof SIZE>['request'] | undefined =
    typed?.figure === figure.name
      ? {
          figure: figure.name,
          sigma: Number(typed.sigma) / (figure.unit ? 1000 : 100),
          width: numberIn(typed.width),
          fingers: numberIn(typed.fingers),
          parallel: numberIn(typed.parallel),
          temperature: numberIn(typed.temperature),
          bound: typed.upper ? 'upper' : 'estimate',
        }
      : undefined;
  const { data, error, isLoading } = useAnswer(
    kind,
    'size',
    question,
    async (variables) => (await request(SIZE, variables)).project.modelUse.size,
  );
  const [best] = data?.candidates ?? [];
  return (
    <Section
      title="Smallest size for a σ"
      description="The shortest emitter whose pair has the σ, at one width or at each measured one."
    >
      <form aria-label="Smallest size for a σ" {...form}>
        <Group align="end">
          <NativeSelect
            name="figure"
            label="Figure"
            data={figures.map(({ name, label }) => ({ value: name, label }))}
            value={figure.name}
            onChange={({ target }) => setWished(target.value)}
          />
          <NumberField
            key={figure.unit}
            name="sigma"
            label={`σ of a pair (${figure.unit ? 'mV' : '%'})`}
            required
            withAsterisk={false}
            min={0.001}
            max={50}
            w={125}
          />
          <NumberField name="width" label="Width (µm)" placeholder="Each measured" w={145} />
          <CountFields />
          {figure.unit && (
            <NumberField name="temperature" label="Temperature (°C)" placeholder="As measured" w={125} />
          )}
          <Checkbox name="upper" label="At the interval's upper end" mb={8} />
          <Button type="submit" loading={isLoading}>
            Find size
          </Button>
        </Group>
      </form>
      <Failure error={error} />
      {data && (
        <>
          <Text size="sm" fw={600} role="status">
            {data.statement}
          </Text>
          <DataTable
            label="Smallest sizes"
            rows={data.candidates}
            columns={[
              { head: 'Width (µm)', alignRight: true, cell: ({ size }) => size.width },
              {
                head: 'Length (µm)',
                alignRight: true,
                cell: ({ reached, size }) => (reached ? size.length.toFixed(2) : '–'),
              },
              {
                head: 'Area (µm²)',
                alignRight: true,
                cell: ({ reached, area }) => (reached ? formatValue(area, '') : '–'),
              },
              {
                head: 'σ of a pair',
                alignRight: true,
                cell: ({ reached, sigma }) => (reached ? formatSigma(sigma, data.unit) : '–'),
              },
              {
                head: '95 % interval',
                alignRight: true,
                cell: (one) => (one.reached ? formatInterval(one, data.unit) : '–'),
              },
              {
                head: 'Remarks',
                wraps: true,
                width: '45%',
                cell: ({ reached, statement, flags }) => (
                  <>
                    {statement}
                    {reached && <Flags flags={flags} />}
                  </>
                ),
              },
            ]}
          />
          <Remarks notes={data.notes} flags={[...(best.reached ? best.flags : []), ...data.flags]} />
        </>
      )}
    </Section>
  );
}
