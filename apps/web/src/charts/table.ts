/** The numbers behind a plot, in SI. */
export interface PlotTable {
  columns: { name: string; unit?: string }[];
  rows: (string | number | null | undefined)[][];
}

/** Without it, Excel reads µ and Γ in the system's code page. */
const BYTE_ORDER_MARK = '\ufeff';

/** What is shown in percent is held as a fraction. */
const heading = ({ name, unit }: PlotTable['columns'][number]): string =>
  unit ? `${name} (${unit === '%' ? 'fraction' : unit})` : name;

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export async function csvOf({ columns, rows }: PlotTable): Promise<string> {
  const { default: papa } = await import('papaparse');
  const options = { escapeFormulae: /^[=+\-@\t\r]/, newline: '\n' };
  return `${BYTE_ORDER_MARK}${papa.unparse([columns.map(heading), ...rows], options)}\n`;
}
