import { counted, quote } from '../text/quote';
import { SHEET_LIMITS } from '../xlsx/sheet-limits';
import { withoutGuard } from './cells';
import { fold, isIdentityOrCoordinate } from './column-names';
import { isComment, isNumeric, type Layout } from './find-layout';
import { parseHeading, statedUnit, unitInCell } from './heading';
import { readPreamble, settingsOf } from './preamble';
import { faultAt, type RawColumn, type RawTable } from './raw-table';
import { BROKEN_QUOTE, type TextRecord } from './records';

export interface Grid {
  file: string;
  sheet?: string;
  records: readonly TextRecord[];
  isSpaced: boolean;
}

const SUMMARY =
  /^(mean|average|avg|median|std(dev|ev)?|sigma|min(imum)?|max(imum)?|count|total|sum|[lu]sl|target|spec(low|high))$/;

/** Cuts the records into columns. Every row below the header must fit it. */
export function cutTable(grid: Grid, layout: Layout): RawTable {
  const { file, sheet, records, isSpaced } = grid;
  const headerPlace = { line: records[layout.headerAt].line, sheet };
  const preamble = records.slice(0, layout.headerAt);
  checkNoDataAbove(grid, layout);
  const assumptions: string[] = [];
  const rows = dataRows(grid, layout, assumptions);
  const places = rows.map(({ line }) => ({ line, sheet }));

  const columns = layout.titles.flatMap((title, i): RawColumn[] => {
    const cells = rows.map((row) => withoutGuard(row.cells[i] ?? ''));
    // Data frames write their row numbers without a title.
    const countsRows = (): boolean => cells.every((cell, row) => Number(cell) === Number(cells[0]) + row);
    if (title === '' && (cells.every((cell) => cell === '') || (i === 0 && countsRows()))) return [];

    const { name, unitText } = parseHeading(withoutGuard(title) || `column ${i + 1}`);
    const below = /^units?:?$/i.test(layout.units?.[i] ?? '') ? undefined : unitInCell(layout.units?.[i]);
    // Brackets mark a unit, but a spreadsheet also puts them round a negative number. (1) is the unit of a ratio.
    if (below && below !== '1' && /^[\d.,]+(e[+-]?\d+)?$/i.test(below)) {
      const place = { line: records[layout.headerAt + 1].line, sheet };
      throw faultAt(
        file,
        place,
        `${quote(layout.units?.[i] ?? '')} is no unit; write a negative number with a minus`,
      );
    }
    if (unitText && below && !isSameUnit(name, unitText, below)) {
      throw faultAt(file, headerPlace, `the column ${quote(title)} has the unit ${quote(below)} under it`);
    }
    return [{ name, unitText: unitText ?? below, cells, places }];
  });
  const comments = records.slice(bodyAt(layout), layout.dataAt).filter(isComment);
  return { headerPlace, columns, header: readPreamble([...preamble, ...comments], isSpaced), assumptions };
}

function bodyAt({ headerAt, units }: Layout): number {
  return headerAt + (units ? 2 : 1);
}

function isSameUnit(name: string, first: string, second: string): boolean {
  const [a, b] = [first, second].map((text) => statedUnit(name, text));
  return a.symbol === b.symbol && a.power === b.power && a.convert === b.convert;
}

/** Else a garbled row, or the header of a second table, would be taken for the header and hide all above it. */
function checkNoDataAbove({ file, sheet, records }: Grid, { titles, headerAt, dataAt }: Layout): void {
  const shape = ({ cells }: TextRecord): string => cells.map((cell) => Number(isNumeric(cell))).join('');
  const first = records[dataAt];
  const dataShape = shape(first);
  // Keysight's EasyEXPERT starts each line with a word that says what it holds.
  const isTagged = titles[0] === 'DataName';
  const isData = (record: TextRecord): boolean => {
    if (isTagged) return record.cells[0] === first.cells[0];
    const own = isComment(record) ? '' : shape(record);
    return /^1{2,}$/.test(own) || (own === dataShape && own !== '01');
  };
  const data = records.slice(0, headerAt).find(isData);
  if (data) {
    const reason = `text stands among numbers that begin on line ${data.line}; keep one table, under one header`;
    throw faultAt(file, { line: records[headerAt].line, sheet }, reason);
  }
}

function dataRows(grid: Grid, layout: Layout, assumptions: string[]): TextRecord[] {
  const { titles, dataAt } = layout;
  const { file, sheet, records, isSpaced } = grid;
  const fault = ({ line }: TextRecord, reason: string): Error => faultAt(file, { line, sheet }, reason);
  if (records.length * titles.length > SHEET_LIMITS.cells || titles.length > SHEET_LIMITS.columns) {
    throw fault(
      records[dataAt],
      `the table exceeds ${SHEET_LIMITS.cells} cells or ${SHEET_LIMITS.columns} columns`,
    );
  }
  const startsWithIdentity = isIdentityOrCoordinate(titles[0]);
  const rows: TextRecord[] = [];
  let setting: TextRecord | undefined;
  let summaries = 0;
  for (const record of records.slice(bodyAt(layout))) {
    const { cells, width = titles.length } = record;
    if (record.brokenQuote) throw fault(record, BROKEN_QUOTE);
    if (cells.every((cell) => /^[-=]{3,}$/.test(cell))) continue;
    const isRow =
      startsWithIdentity &&
      /^[#!]\S/.test(cells[0]) &&
      cells.length === titles.length &&
      cells.some(isNumeric);
    if (isComment(record) && !isRow) {
      const setsValue = /[:=]/.test(cells.join('')) && settingsOf(record, isSpaced).length > 0;
      if (setsValue && rows.length > 0) setting = record;
      continue;
    }
    if (setting) throw fault(setting, 'a comment sets a value between the rows; give it a column of its own');
    if (cells.length > titles.length || width < titles.length) {
      const found = counted(Math.max(cells.length, Math.min(width, titles.length)), 'cell');
      throw fault(record, `the row has ${found}, but the header has ${counted(titles.length, 'column')}`);
    }
    if (startsWithIdentity && SUMMARY.test(fold(cells.find((cell) => cell !== '') ?? ''))) summaries++;
    else rows.push(record);
  }
  if (rows.length === 0) throw fault(records[dataAt], 'the table holds only limits and statistics');
  if (summaries > 0) assumptions.push(`Left out as limits or statistics: ${counted(summaries, 'row')}.`);
  return rows;
}
