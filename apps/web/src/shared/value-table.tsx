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

function cellText(cell: Cell, unit: string | null): string {
  if (typeof cell !== 'number') return cell ?? '–';
  if (unit === '%') return `${percentFigures(cell, 1)} %`;
  return !unit && Number.isInteger(cell) ? String(cell) : formatValue(cell, unit ?? '');
}

/** A table whose columns and units the server chose. */
export function ValueTable({ table }: { table: ResultOf<typeof TABLE> }): ReactNode {
  return (
    <DataTable
      label={table.title}
      rows={table.rows as Cell[][]}
      columns={table.columns.map(({ label, unit }, i) => ({
        head: <Symbols>{label}</Symbols>,
        alignRight: unit !== null,
        wraps: unit === null,
        cell: (row: Cell[]) =>
          label === 'Parameter' ? <Symbols>{cellText(row[i], unit)}</Symbols> : cellText(row[i], unit),
      }))}
    />
  );
}
