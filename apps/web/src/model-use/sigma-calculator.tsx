import { Button, Group, Text } from '@mantine/core';
import { describeSize } from '@waferline/rf-core';
import type { ReactNode } from 'react';
import { graphql, request } from '../api/graphql';
import { Symbols } from '../quantities/symbols';
import { DataTable } from '../shared/data-table';
import { Failure } from '../shared/failure';
import { FLAG } from '../shared/flags';
import { Section } from '../shared/section';
import { useAskedForm } from '../shared/use-asked-form';
import { NumberField, numberIn, SizeFields, sizeIn, type TypedSize } from './fields';
import { DEVICE_SIZE, formatInterval, formatSigma, useAnswer } from './model';
import { Remarks } from './remarks';

const SIGMA = graphql(
  `
    query SigmaOfSize($slug: String!, $kind: String, $bins: [String!], $request: SigmaRequest!) {
      project(slug: $slug) {
        modelUse(kind: $kind, bins: $bins) {
          sigma(request: $request) {
            size {
              ...DeviceSizeFields
            }
            figures {
              name
              label
              unit
              sigma
              low
              high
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
  [DEVICE_SIZE, FLAG],
);

export function SigmaCalculator({ kind, start }: { kind: string; start: TypedSize }): ReactNode {
  const [typed, form] = useAskedForm('sigma');
  const question = typed ? { temperature: numberIn(typed.temperature), ...sizeIn(typed) } : start;
  const { data, error, isLoading } = useAnswer(
    kind,
    'sigma',
    question,
    async (variables) => (await request(SIGMA, variables)).project.modelUse.sigma,
  );
  return (
    <Section
      title="σ of a size"
      description="The mismatch that the model predicts for a pair. Sizes are those of one emitter finger."
    >
      <form aria-label="σ of a size" {...form}>
        <Group align="end">
          <SizeFields start={start} />
          <NumberField name="temperature" label="Temperature (°C)" placeholder="As measured" w={125} />
          <Button type="submit" loading={isLoading}>
            Calculate
          </Button>
        </Group>
      </form>
      <Failure error={error} />
      {data && (
        <>
          <Text size="sm" fw={600}>
            {describeSize(data.size)}
          </Text>
          <DataTable
            label="Predicted σ"
            rows={data.figures}
            columns={[
              { head: 'Figure', cell: ({ label }) => <Symbols>{label}</Symbols> },
              {
                head: 'σ of a pair',
                alignRight: true,
                cell: ({ sigma, unit }) => <b>{formatSigma(sigma, unit)}</b>,
              },
              {
                head: '95 % interval',
                alignRight: true,
                cell: (figure) => formatInterval(figure, figure.unit),
              },
              { head: '3σ', alignRight: true, cell: ({ sigma, unit }) => formatSigma(3 * sigma, unit) },
              {
                head: 'σ of one instance',
                alignRight: true,
                cell: ({ sigma, unit }) => formatSigma(sigma * Math.SQRT1_2, unit),
              },
            ]}
          />
          <Remarks {...data} />
        </>
      )}
    </Section>
  );
}
