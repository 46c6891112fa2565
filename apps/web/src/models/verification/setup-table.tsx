import { Anchor, Stack, Text, Tooltip } from '@mantine/core';
import { formatQuantity } from '@waferline/rf-core';
import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql } from '../../api/graphql';
import { withMinusSign } from '../../quantities/format-value';
import { Symbols } from '../../quantities/symbols';
import { DataTable } from '../../shared/data-table';
import { FLAG, Flags } from '../../shared/flags';
import { formatCount } from '../../shared/format';
import { percent } from '../matrix';

export const SETUP_ERRORS = graphql(
  `
    fragment SetupErrorFields on SetupErrors {
      setup
      tempC
      points
      rms
      largest
      mean
      worst {
        lot
        wafer
        x
        y
        setup
        vbe
        vce
        frequency
      }
      leftOut {
        reason
        note
        points
      }
      flags {
        ...FlagFields
      }
    }
  `,
  [FLAG],
);

type Row = ResultOf<typeof SETUP_ERRORS>;
type Worst = NonNullable<Row['worst']>;
export type Die = Pick<Worst, 'lot' | 'wafer' | 'x' | 'y'>;

export const dieText = ({ lot, wafer, x, y }: Die): string => `${lot}/${wafer} (${x}, ${y})`;

const volts = (name: string, value: number | null): string | false =>
  value !== null && `${name} ${withMinusSign(value.toFixed(2))} V`;

const biasText = ({ vbe, vce, frequency }: Worst): string =>
  [volts('Vbe', vbe), volts('Vce', vce), frequency !== null && formatQuantity(frequency, 'Hz')]
    .filter(Boolean)
    .join(', ');

export function SetupTable({ rows, onWorst }: { rows: Row[]; onWorst(worst: Worst): void }): ReactNode {
  return (
    <DataTable
      label="Errors by setup"
      rows={rows}
      columns={[
        { head: 'Setup', cell: ({ setup }) => setup },
        { head: '°C', alignRight: true, cell: ({ tempC }) => withMinusSign(String(tempC)) },
        { head: 'Points', alignRight: true, cell: ({ points }) => formatCount(points) },
        { head: 'RMS', alignRight: true, cell: ({ rms }) => <b>{percent(rms)}</b> },
        { head: 'Mean', alignRight: true, cell: ({ mean }) => percent(mean) },
        { head: 'Largest', alignRight: true, cell: ({ largest }) => percent(largest) },
        {
          head: 'Where',
          cell: ({ worst }) =>
            worst && (
              <Anchor component="button" size="sm" ta="left" onClick={() => onWorst(worst)}>
                <Symbols>{biasText(worst)}</Symbols>
                <Text component="span" display="block" size="xs" c="dimmed">
                  {dieText(worst)}
                </Text>
              </Anchor>
            ),
        },
        {
          head: 'Left out',
          cell: ({ leftOut }) => (
            <Stack gap={0} align="start">
              {leftOut.map(({ reason, note, points }) => (
                <Tooltip key={reason} label={note}>
                  <Text size="xs" tabIndex={0}>
                    {formatCount(points)} {reason.replaceAll('-', ' ')}
                  </Text>
                </Tooltip>
              ))}
            </Stack>
          ),
        },
        {
          head: 'Flags',
          wraps: true,
          hidden: rows.every(({ flags }) => flags.length === 0),
          cell: ({ flags }) => <Flags flags={flags} />,
        },
      ]}
    />
  );
}
