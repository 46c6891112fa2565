import { InputError, parseDecimal, readTextTable } from '@waferline/formats';
import { warning, type Problem } from '../findings';
import { nameFault } from '../identity/names';

/** A row of a campaign table, whose cells are read by column name and fail with their file and line. */
export class TableRow {
  constructor(
    private readonly file: string,
    readonly line: number,
    private readonly columns: readonly string[],
    private readonly cells: readonly string[],
    private readonly decimalComma: boolean,
  ) {}

  error(reason: string): InputError {
    return new InputError(this.file, this.line, reason);
  }

  text(column: string): string | undefined {
    const at = this.columns.indexOf(column);
    const cell = at < 0 ? '' : (this.cells[at] ?? '');
    // The apostrophe keeps a spreadsheet from running the cell, and is no part of it.
    return (cell[0] === "'" ? cell.replace(/^'(?=[=+\-@])/, '') : cell) || undefined;
  }

  name(column: string): string | undefined {
    const text = this.text(column);
    const fault = text && nameFault(text);
    if (fault) throw this.error(`${column} ${fault}`);
    return text;
  }

  number(column: string): number | undefined {
    const text = this.text(column);
    if (text === undefined) return undefined;
    const value = parseDecimal(text, this.decimalComma);
    if (value === undefined) throw this.error(`${column} is "${text}", which is not a number`);
    return value;
  }

  integer(column: string): number | undefined {
    const value = this.number(column);
    if (value !== undefined && !(Number.isInteger(value) && Math.abs(value) < 1e9)) {
      throw this.error(`${column} is ${value}, which is not a whole number of at most nine digits`);
    }
    return value === 0 ? 0 : value;
  }

  required<T>(column: string, value: T | undefined): T {
    if (value === undefined) throw this.error(`${column} is empty`);
    return value;
  }
}

export interface CampaignTable {
  /** Lower case. */
  columns: string[];
  headerLine: number;
  rows: TableRow[];
}

export function readCampaignTable(bytes: Uint8Array, file: string, requiredColumns: string[]): CampaignTable {
  const table = readTextTable(bytes, file, { requiredColumns });
  const columns = table.columns.map((column) => column.toLowerCase().replace(/\s+/g, '_'));
  const rows = table.rows.map(
    ({ line, cells }) => new TableRow(file, line, columns, cells, table.decimalComma),
  );
  return { columns, headerLine: table.headerLine, rows };
}

/** A warning for the columns that are not `known`, if there are any. `hint` says what they could have been. */
export function ignoredColumns(
  table: CampaignTable,
  file: string,
  known: readonly string[],
  hint: string,
): Problem[] {
  const ignored = table.columns.filter((column) => column !== '' && !known.includes(column));
  return ignored.length > 0
    ? [warning(file, `columns ignored: ${ignored.join(', ')}. ${hint}`, table.headerLine)]
    : [];
}
