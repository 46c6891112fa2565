import Papa from 'papaparse';
import { decodeText } from '../text/decode';

export interface TextRecord {
  /** On which the record starts, from 1. */
  line: number;
  /** Trimmed, without the empty ones at the end. */
  cells: string[];
  brokenQuote?: boolean;
  /** Cells as written, with the empty ones at the end. Unknown for a worksheet's row. */
  width?: number;
}

export const BROKEN_QUOTE = 'a quote is not closed at the end of its cell; write a quote inside a cell as ""';
const SEPARATOR_LINE = /^"?sep=([^"\n])"?[,;\t ]*(?=\n|$)/i;

/** A file's text and the delimiters to try: the one that Excel's `sep=` line names, or else the usual ones. */
export function delimitedText(
  bytes: Uint8Array,
  file: string,
  usual: readonly string[],
): { text: string; delimiters: readonly string[] } {
  const decoded = decodeText(bytes, file);
  const declared = SEPARATOR_LINE.exec(decoded);
  return { text: decoded.slice(declared?.[0].length ?? 0), delimiters: declared ? [declared[1]] : usual };
}

/** The first `limit` records that are not empty. Lines end in "\n". */
export function readRecords(text: string, delimiter: string, limit: number = Infinity): TextRecord[] {
  const records: TextRecord[] = [];
  const hasQuotes = text.includes('"');
  let line = 1;
  let lineBreak = text.indexOf('\n');
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step: ({ data, errors, meta }, parser) => {
      const cells = data.map(cleanCell);
      while (cells.at(-1) === '') cells.pop();
      const brokenQuote = errors.length > 0 || (hasQuotes && data.some((cell) => /^ +"[^"]*$/.test(cell)));
      if (cells.length > 0 || brokenQuote) records.push({ line, cells, brokenQuote, width: data.length });
      if (records.length >= limit) parser.abort();
      for (; lineBreak >= 0 && lineBreak < meta.cursor; lineBreak = text.indexOf('\n', lineBreak + 1)) line++;
    },
  });
  return records;
}

/** In a typed `a, "b"` the space hides the quotes from the parser. */
function cleanCell(raw: string): string {
  const cell = raw.trim();
  const isQuotedAfterSpace =
    raw.startsWith(' ') && cell.length > 1 && cell.startsWith('"') && cell.endsWith('"');
  return isQuotedAfterSpace ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
}
