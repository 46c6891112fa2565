import { Paper, Text } from '@mantine/core';
import type { ReactNode } from 'react';
import { useProject } from '../projects/project';
import { Conditions } from '../quantities/conditions';
import { formatValue } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { DataTable } from '../shared/data-table';
import { Flags } from '../shared/flags';
import type { Run } from './run';

interface DeviceValues {
  device: string;
  results: Run['results'];
}

export function RunValues({
  device,
  results,
  partner,
  sourceOf,
}: DeviceValues & {
  partner?: DeviceValues;
  sourceOf(result: Run['results'][number]): ReactNode;
}): ReactNode {
  const { outputOf } = useProject();
  const partnerOf = (parameter: string): Run['results'][number] | undefined =>
    partner?.results.find((result) => result.parameter === parameter);
  const partnerText = (parameter: string): string => {
    const found = partnerOf(parameter);
    return found ? formatValue(found.value, found.unit) : '–';
  };
  return (
    <Paper p="xs">
      <DataTable
        label="Values"
        rows={results}
        columns={[
          {
            head: 'Parameter',
            width: 120,
            cell: ({ parameter }) => <Symbols>{outputOf(parameter).label}</Symbols>,
          },
          {
            head: partner ? device : 'Value',
            width: 120,
            alignRight: true,
            cell: ({ value, unit }) => (
              <Text inherit fw={700}>
                {formatValue(value, unit)}
              </Text>
            ),
          },
          {
            head: 'Std. error',
            width: 110,
            alignRight: true,
            hidden: results.every(({ error }) => error === null),
            cell: ({ error, unit }) => error !== null && `± ${formatValue(error, unit, 2)}`,
          },
          {
            head: partner?.device,
            width: 120,
            alignRight: true,
            hidden: !partner,
            cell: ({ parameter }) => partnerText(parameter),
          },
          {
            head: (
              <Text inherit pl="lg">
                Read at
              </Text>
            ),
            wraps: true,
            cell: ({ at }) => (
              <Text inherit pl="lg" c="dimmed">
                <Conditions at={at} />
              </Text>
            ),
          },
          {
            head: 'Meaning',
            wraps: true,
            cell: ({ parameter }) => <Symbols>{outputOf(parameter).description}</Symbols>,
          },
          {
            head: 'Flags',
            hidden: results.every(({ flags }) => flags.length === 0),
            cell: ({ flags }) => <Flags flags={flags} />,
          },
          {
            head: `Flags of ${partner?.device}`,
            hidden: !partner?.results.some(({ flags }) => flags.length > 0),
            cell: ({ parameter }) => <Flags flags={partnerOf(parameter)?.flags ?? []} />,
          },
          { head: 'Source', width: 110, cell: sourceOf },
        ]}
      />
    </Paper>
  );
}
