import { histogramEdges, intervalsFor } from '@waferline/rf-core';
import { linearAxis, type Chart, type Series } from '../../methods/charts';
import type { Table } from '../../methods/family';
import type { StudyOutcome } from '../../pipeline/studies';
import { isOutside } from '../capability';
import { dieName } from '../caveats';
import type { Column } from '../columns';
import type { CapabilityRow } from '../rows';
import type { VariationStudy } from '../study';
import { figure, flagCell, table } from './cells';

const MOST_MARKED = 200;

export function capabilityTable(title: string, rows: readonly CapabilityRow[]): Table[] {
  const limits = ({ limitLow: low, limitHigh: high, unit }: CapabilityRow): string | null =>
    low === null
      ? `≤ ${figure(high, unit, 6)}`
      : high === null
        ? `≥ ${figure(low, unit, 6)}`
        : `${figure(low, unit, 6)} to ${figure(high, unit, 6)}`;
  const index = (value: number | null | undefined): string | undefined => value?.toFixed(2).replace('-', '−');
  return table(title, rows, [
    ['Device', undefined, (row) => row.device],
    ['Parameter', undefined, (row) => row.label],
    ['Setup', undefined, (row) => row.setup],
    ['Limits', '', limits],
    ['Mean', '', (row) => figure(row.mean, row.unit, 4)],
    ['Cpk overall', '', (row) => index(row.cpk?.value)],
    ['95 % interval', '', ({ cpk }) => cpk && `${index(cpk.low)} to ${index(cpk.high)}`],
    ['Cpk in a wafer', '', (row) => index(row.cpkWithin)],
    ['Dies outside', '', (row) => `${row.below + row.above} of ${row.dies}`],
    ['Remark', undefined, (row) => [row.statement, flagCell(row.flags)].filter(Boolean).join(' ')],
  ]);
}

function histogram(
  { device, setup, parameter, label, unit, values, results }: Column,
  row?: CapabilityRow,
): Chart[] {
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  if (least === most) return [];
  const edges = histogramEdges(least, most, intervalsFor(values.length));
  const width = edges[1] - edges[0];
  const counts = new Array<number>(edges.length - 1).fill(0);
  for (const value of values) counts[edges.findLastIndex((edge) => edge <= value)]++;
  const series: Series[] = [
    { label: 'Dies', style: 'bars', x: counts.map((_, i) => edges[i] + width / 2), y: counts },
  ];

  if (row?.sigmaOverall) {
    const { mean, sigmaOverall: sigma } = row;
    const z = Array.from({ length: 57 }, (_, i) => i / 8 - 3.5);
    const peak = (values.length * width) / (sigma * Math.sqrt(2 * Math.PI));
    series.push({
      label: 'Normal, overall σ',
      style: 'line',
      x: z.map((one) => mean + one * sigma),
      y: z.map((one) => peak * Math.exp(-(one ** 2) / 2)),
    });
  }
  for (const [name, limit] of [
    ['Low limit', row?.limitLow],
    ['High limit', row?.limitHigh],
  ] as const)
    if (limit != null)
      series.push({ label: name, style: 'limit', x: [limit, limit], y: [0, Math.max(...counts)] });
  const outside = row ? results.filter(({ value }) => isOutside(row, value)) : [];
  const marked = outside.slice(0, MOST_MARKED);
  if (marked.length > 0)
    series.push({
      label: 'Outside',
      style: 'outliers',
      x: marked.map(({ value }) => value),
      y: marked.map(() => 0),
      labels: marked.map(dieName),
      links: marked.map(({ lot, wafer, x, y }) => ({
        lot,
        wafer,
        x,
        y,
        device: device.name,
        setup,
        parameter,
      })),
    });
  return [
    {
      id: `histogram-${device.name}`,
      title: `Histogram of ${device.name}`,
      note:
        outside.length > marked.length
          ? `${marked.length} of the ${outside.length} dies outside are marked.`
          : undefined,
      xAxis: linearAxis(label, unit),
      yAxis: linearAxis('Dies', ''),
      series,
    },
  ];
}

export const ABOUT_CPK =
  'Overall Cpk takes σ over lots, wafers and dies, and its interval counts each of them. Cpk in a wafer takes σ within wafers only. Both assume normal values.';

export function capabilityView({ subject }: VariationStudy, all: readonly CapabilityRow[]): StudyOutcome {
  const rows = subject.columns.map(({ device, setup, parameter, unit }) =>
    all.find(
      (row) =>
        row.device === device.name && row.setup === setup && row.parameter === parameter && row.unit === unit,
    ),
  );
  const limited = rows.filter((row) => row !== undefined);
  return {
    id: 'capability',
    title: 'Distribution and Cpk',
    description: limited.length > 0 ? ABOUT_CPK : 'This parameter has no limits, and so no Cpk.',
    charts: subject.columns.flatMap((column, i) => histogram(column, rows[i])),
    tables: capabilityTable('Cpk', limited),
  };
}
