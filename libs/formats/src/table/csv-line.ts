import { parseDecimal } from '../text/decimal';

const NEEDS_CARE = /^[=+\-@\t]|[",\r\n]/;
const FORMULA_START = /^[=+\-@\t\r]/;
const NEEDS_QUOTES = /[",\r\n]/;

/** One CSV record and its "\n". Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: readonly (string | number | null | undefined)[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

function csvCell(cell: string | number | null | undefined): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  if (!NEEDS_CARE.test(cell)) return cell;
  const text = FORMULA_START.test(cell) && !isPlainNumber(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function isPlainNumber(text: string): boolean {
  return !/[\s−]/.test(text) && parseDecimal(text, false) !== undefined;
}
