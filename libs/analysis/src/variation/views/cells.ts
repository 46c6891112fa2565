import { engineeringScale, formatQuantity, type LevelMean, type VarianceLevel } from '@waferline/rf-core';
import type { Flag } from '../../findings';
import type { Table } from '../../methods/family';

type Cell = Table['rows'][number][number];

/** A column with a unit holds figures, and one without holds text. */
export function table<Row>(
  title: string,
  rows: readonly Row[],
  columns: [label: string, unit: string | undefined, cell: (row: Row) => Cell | undefined][],
): Table[] {
  if (rows.length === 0) return [];
  return [
    {
      title,
      columns: columns.map(([label, unit]) => ({ label, unit })),
      rows: rows.map((row) => columns.map(([, , cell]) => cell(row) ?? null)),
    },
  ];
}

export const figure = (value: number | null | undefined, unit: string, digits: number = 3): string | null =>
  value == null ? null : formatQuantity(value, unit, digits).replace(/^-/, '−');

export interface Printer {
  one(value: number | null | undefined): string | null;
  range(ends: Omit<LevelMean, 'value'> | null | undefined): string | null;
}

/** Prints with the prefix of `typical` and keeps trailing zeros, so that a column's figures compare at a glance. */
export function printer(typical: number, unit: string, digits: number = 3): Printer {
  const { factor, symbol } = engineeringScale(typical, unit);
  const bare = (value: number): string => {
    const scaled = value / factor;
    const isWhole = scaled === 0 || Math.abs(scaled) >= 10 ** digits - 0.5;
    return (isWhole ? scaled.toFixed(0) : scaled.toPrecision(digits)).replace(/^-/, '−');
  };
  const one: Printer['one'] = (value) => (value == null ? null : `${bare(value)} ${symbol}`.trimEnd());
  return { one, range: (ends) => (ends?.low == null ? null : `${bare(ends.low)} to ${one(ends.high)}`) };
}

export const pCell = (p: number | null | undefined): string | null =>
  p == null ? null : p < 0.001 ? '< 0.001' : p.toPrecision(2);

/** "Pads not removed, outliers" */
export const flagCell = (flags: readonly Flag[]): string =>
  flags
    .map(({ code }) => code.replaceAll('-', ' '))
    .join(', ')
    .replace(/^./, (first) => first.toUpperCase());

/** "Die and local" */
export function levelName(levels: readonly VarianceLevel[]): string {
  const text = levels.join(', ').replace(/, (?=\w+$)/, ' and ');
  return text[0].toUpperCase() + text.slice(1);
}
