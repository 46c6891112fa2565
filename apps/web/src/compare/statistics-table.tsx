import { Text } from '@mantine/core';
import { engineeringScale } from '@waferline/rf-core';
import type { ReactNode } from 'react';
import { formatValue, withMinusSign } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { Caveats } from '../shared/caveats';
import { DataTable, type Column } from '../shared/data-table';
import { Flags } from '../shared/flags';
import { formatCount } from '../shared/format';
import { Section } from '../shared/section';
import { placeKey } from './die-selection';
import { PlaceButton, type Linked } from './place-button';
import { groupAt, groupsOf, placeOf } from './scene';
import type { Group } from './use-figures';

type Row = Group & { total?: string };

const FIGURES = { mean: 'Mean', sigma: 'σ', min: 'Min', q1: 'Q1', median: 'Median', q3: 'Q3', max: 'Max' };
const MOST_DECIMALS = 8;

function limitsText({ limitLow, limitHigh }: Group, unit: string): string {
  const ends = [
    limitLow !== null && `at least ${formatValue(limitLow, unit)}`,
    limitHigh !== null && `at most ${formatValue(limitHigh, unit)}`,
  ].filter(Boolean);
  return ends.length > 0 ? ` Limits: ${ends.join(', ')}.` : '';
}

export function StatisticsTable({ actions, ...linked }: Linked & { actions: ReactNode }): ReactNode {
  const { all, selected, by, yAxis } = linked.scene;
  const [whole] = all.whole.rows;
  const size = Math.max(Math.abs(whole.median ?? 0), whole.sigma ?? 0);
  const { factor, symbol } = engineeringScale(size, yAxis.unit);
  // One prefix and one number of decimals, enough for four figures of a value and two of the least σ.
  const groups = groupsOf(all, by);
  const needs = (value: number | null, digits: number): number =>
    value ? digits - 1 - Math.floor(Math.log10(value / factor)) : 0;
  const decimals = Math.min(
    Math.max(0, needs(size, 4), ...groups.map(({ sigma }) => needs(sigma, 2))),
    MOST_DECIMALS,
  );
  const rows: Row[] = [
    ...groups,
    { ...whole, total: 'All' },
    ...(selected?.whole.rows.map((row) => ({ ...row, total: 'Selected' })) ?? []),
  ];
  const count = (head: string, of: (row: Row) => number | null, hidden: boolean = false): Column<Row> => ({
    head,
    hidden,
    alignRight: true,
    cell: (row) => (of(row) === null ? '' : formatCount(of(row) ?? 0)),
  });
  const chosen = selected ? groupsOf(selected, by) : [];
  return (
    <Section
      title="Statistics"
      actions={actions}
      description={
        <>
          <Symbols>{yAxis.label}</Symbols> of {all.question.y.device}
          {symbol && `, in ${symbol}`}.{limitsText(whole, yAxis.unit)}
        </>
      }
    >
      <DataTable
        label="Statistics"
        rows={rows}
        rowKey={(row) => (row.total ? `,${row.total}` : placeKey(placeOf(row)))}
        columns={[
          {
            head: by === 'lot' ? 'Lot' : 'Wafer',
            cell: (row) =>
              row.total ? (
                <Text inherit fw={600} pl={9}>
                  {row.total}
                </Text>
              ) : (
                <PlaceButton place={placeOf(row)} {...linked} />
              ),
          },
          count('Dies', (row) => row.n),
          count('Selected', (row) => (row.total ? null : (groupAt(chosen, placeOf(row))?.n ?? 0)), !selected),
          count('Excluded', (row) => row.excluded, whole.excluded === 0),
          ...Object.entries(FIGURES).map(([figure, head]) => ({
            head,
            alignRight: true,
            cell: (row: Row) => {
              const value = row[figure as keyof typeof FIGURES];
              return value === null ? '–' : withMinusSign((value / factor).toFixed(decimals));
            },
          })),
          count('Outside limits', (row) => row.outside, whole.outside === null),
          { head: 'Flags', hidden: whole.flags.length === 0, cell: (row) => <Flags flags={row.flags} /> },
        ]}
      />
      <Caveats flags={all.whole.flags} />
    </Section>
  );
}
