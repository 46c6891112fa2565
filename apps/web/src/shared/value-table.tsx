import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql';
import { formatValue, percentFigures } from '../quantities/format-value';
import { Symbols } from '../quantities/symbols';
import { DataTable } from './data-table';

export const TABLE = graphql(`
  fragment TableFields on Table {
    title
    rows
    columns {
      label
      unit
    }
  }
`);

type Cell = string | number | null;

/** In characters. */
const LONGEST_UNWRAPPED = 20;

function cellText(cell: Cell, unit: string | null): string {
  if (typeof cell !== 'number') return cell ?? '–';
  if (unit === '%') return `${percentFigures(cell, 1)} %`;
  return !unit && Number.isInteger(cell) ? String(cell) : formatValue(cell, unit ?? '');
}

/** A table whose columns and units the server chose. */
export function ValueTable({ table }: { table: ResultOf<typeof TABLE> }): ReactNode {
  const rows = table.rows as Cell[][];
  return (
    <DataTable
      label={table.title}
      rows={rows}
      columns={table.columns.map(({ label, unit }, i) => ({
        head: <Symbols>{label}</Symbols>,
        alignRight: unit !== null,
        wraps: unit === null && rows.some((row) => String(row[i]).length > LONGEST_UNWRAPPED),
        hidden: rows.every((row) => row[i] === ''),
        cell: (row: Cell[]) =>
          label === 'Parameter' ? <Symbols>{cellText(row[i], unit)}</Symbols> : cellText(row[i], unit),
      }))}
    />
  );
}
