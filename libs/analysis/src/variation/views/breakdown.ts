import { VARIANCE_LEVELS } from '@waferline/rf-core';
import { groupBy } from '../../group-by';
import { categoryAxis, linearAxis, type Chart, type Series } from '../../methods/charts';
import type { Table } from '../../methods/family';
import type { StudyOutcome } from '../../pipeline/studies';
import type { ComponentRow, VariationRow } from '../rows';
import { figure, flagCell, levelName, pCell, printer, table } from './cells';

const MOST_BARS = 40;

/** One parameter of one pair or device. */
export function breakdownView(row: VariationRow): StudyOutcome {
  const { components, total, mean, unit, lots, wafers, dies } = row;
  const shown = components.filter(({ holds }) => holds.length > 0);
  const resolved = shown.filter(({ sigma }) => sigma !== null);
  const bounded = shown.filter(({ sigma }) => sigma === null);
  const xAxis = categoryAxis(
    'Level',
    shown.map(({ holds }) => levelName(holds)),
  );
  const at = (some: ComponentRow[]): number[] => some.map((one) => shown.indexOf(one));
  const of = (some: ComponentRow[], key: 'sigma' | 'low' | 'high' | 'share'): number[] =>
    some.map((one) => one[key] ?? 0);
  const sigmas: Series[] = [
    {
      label: 'σ',
      style: 'bars',
      x: at(resolved),
      y: of(resolved, 'sigma'),
      low: of(resolved, 'low'),
      high: of(resolved, 'high'),
    },
    { label: 'Upper bound', style: 'points', x: at(bounded), y: of(bounded, 'high') },
  ];
  const charts: Chart[] = [
    {
      id: 'shares',
      title: 'Share of the variance',
      xAxis,
      yAxis: linearAxis('Share', '%'),
      series: [{ label: 'Share', style: 'bars', x: at(resolved), y: of(resolved, 'share') }],
    },
    {
      id: 'sigmas',
      title: 'σ of each level',
      note: 'With 95 % intervals, which are wide for a level that is repeated only a few times.',
      xAxis,
      yAxis: linearAxis('σ', unit),
      series: sigmas.filter(({ x }) => x.length > 0),
    },
  ];
  const lines = [
    ...components.map((one) => ({ name: levelName(one.holds.length > 0 ? one.holds : [one.level]), ...one })),
    ...(total ? [{ name: 'Total', sigma: total.value, share: 1, statement: '', ...total }] : []),
  ];
  const print = printer(total?.value ?? 0, unit);
  const count = (n: number, noun: string): string => `${n} ${noun}${n === 1 ? '' : 's'}`;
  return {
    id: 'breakdown',
    title: 'Variance breakdown',
    description: [
      `${count(dies, 'die')} on ${count(wafers, 'wafer')} of ${count(lots, 'lot')}, with a mean of ${figure(mean.value, unit, 4)}.`,
      ...(row.devices.length > 1
        ? [`Local is one device's σ: that of ${row.devices.join(' − ')}, over √2.`]
        : []),
      ...row.notes,
    ].join(' '),
    charts: resolved.length > 0 ? charts : [],
    tables: table('Variance components', lines, [
      ['Level', undefined, (line) => line.name],
      ['σ', unit, (line) => print.one(line.sigma)],
      ['95 % interval', unit, (line) => (line.sigma === null ? null : print.range(line))],
      ['σ/mean', '%', ({ sigma }) => (row.hasRelative && sigma ? sigma / Math.abs(mean.value) : null)],
      ['Share', '%', (line) => line.share],
      ['Remark', undefined, (line) => line.statement ?? ''],
    ]),
  };
}

/** The rows' shares, and their σ relative to the mean. A row is named by what tells it from the others. */
function comparisonCharts(id: number, subject: string, all: readonly VariationRow[]): Chart[] {
  const varying = all.filter(({ total }) => total);
  const rows = varying.slice(0, MOST_BARS);
  if (rows.length < 2) return [];
  const isAcrossDevices = rows.some(({ name }) => name !== rows[0].name);
  const nameOf = (row: VariationRow): string => (isAcrossDevices ? row.name : row.label);
  const namesakes = groupBy(rows, nameOf);
  const names = rows.map(
    (row) => nameOf(row) + (namesakes.get(nameOf(row))?.length === 1 ? '' : ` (${row.setup})`),
  );
  const parts = VARIANCE_LEVELS.flatMap((_, level) =>
    rows.flatMap((row, x) =>
      row.components[level].share === null ? [] : { row, x, ...row.components[level] },
    ),
  );
  const levels = [...groupBy(parts, ({ holds }) => levelName(holds))];
  const about = (own: typeof parts): Pick<Series, 'labels' | 'links'> => ({
    labels: own.map(({ sigma, row }) => `σ = ${figure(sigma, row.unit)}`),
    links: own.map(({ row }) => ({ device: row.devices[0], setup: row.setup, parameter: row.parameter })),
  });
  const xAxis = categoryAxis(isAcrossDevices ? 'Pair or device' : 'Parameter', names);
  const shares: Chart = {
    id: `shares-${id}`,
    title: `Variance breakdown of ${subject}`,
    note: varying.length > rows.length ? `The first ${rows.length} of ${varying.length}.` : undefined,
    xAxis,
    yAxis: linearAxis('Share of the variance', '%'),
    series: levels.map(([label, own]) => ({
      label,
      style: 'bars',
      x: own.map(({ x }) => x),
      y: own.map(({ share }) => share ?? 0),
      ...about(own),
    })),
    stacked: true,
  };
  if (!rows.every(({ hasRelative }) => hasRelative)) return [shares];
  const relative = (own: typeof parts, key: 'sigma' | 'low' | 'high'): number[] =>
    own.map((part) => (part[key] ?? 0) / Math.abs(part.row.mean.value));
  const sigmas: Chart = {
    id: `sigmas-${id}`,
    title: `σ of ${subject} by level`,
    note: 'With 95 % intervals.',
    xAxis,
    yAxis: linearAxis('σ/mean', '%'),
    series: levels.map(([label, own]) => ({
      label,
      style: 'bars',
      x: own.map(({ x }) => x),
      y: relative(own, 'sigma'),
      low: relative(own, 'low'),
      high: relative(own, 'high'),
      ...about(own),
    })),
  };
  return [shares, sigmas];
}

function overviewTable(title: string, rows: readonly VariationRow[]): Table[] {
  const size = (row: VariationRow, value: number, digits: number = 3): string | null =>
    row.hasRelative
      ? printer(1, '%', digits).one((100 * value) / Math.abs(row.mean.value))
      : figure(value, row.unit, digits);
  const sigmaOf = (row: VariationRow, level: number): string | null => {
    const { sigma, high, holds } = row.components[level];
    const holder = row.components.find((one) => one.holds.includes(VARIANCE_LEVELS[level]));
    if (holds.length === 0 || high === null) return holder ? `in ${holder.level}` : null;
    return sigma === null ? `< ${size(row, high, 2)}` : size(row, sigma);
  };
  return table(title, rows, [
    ['Pair or device', undefined, (row) => row.name],
    ['Parameter', undefined, (row) => row.label],
    ['Setup', undefined, (row) => row.setup],
    ['Mean', '', (row) => figure(row.mean.value, row.unit, 4)],
    ...VARIANCE_LEVELS.map((level, i): [string, string, (row: VariationRow) => string | null] => [
      `σ ${level}`,
      '',
      (row) => sigmaOf(row, i),
    ]),
    ['σ total', '', (row) => row.total && size(row, row.total.value)],
    ['Pattern in die', '%', (row) => row.pattern.share],
    ['Trend p', '', (row) => pCell(row.trend.p)],
    ['Flags', undefined, (row) => flagCell(row.flags)],
  ]);
}

/** One parameter across pairs and devices, or one of those across parameters. */
export function comparisonView(rows: readonly VariationRow[]): StudyOutcome {
  const isOneSubject = rows.every(({ name }) => name === rows[0].name);
  const groups = [...groupBy(rows, (row) => (isOneSubject ? row.name : row.parameter))];
  return {
    id: 'comparison',
    title: isOneSubject ? 'Across parameters' : 'Across devices',
    description:
      'σ is given as a share of the mean, where that has a meaning. After "<" stands the upper bound of a level that the data do not resolve.',
    charts: groups.flatMap(([name, own], i) =>
      comparisonCharts(i, isOneSubject ? name : own[0].label, own).slice(0, groups.length > 1 ? 1 : 2),
    ),
    tables: overviewTable(isOneSubject ? 'σ by parameter' : 'σ by device', rows),
  };
}
