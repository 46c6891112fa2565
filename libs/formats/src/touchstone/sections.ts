import { quote } from '../text/quote';
import type { Scanner } from '../text/scanner';
import { HeaderComments } from './header-comments';
import { Keywords } from './keywords';
import { readOptionLine, type Options } from './option-line';
import { PortImpedanceComments } from './port-impedance';

/** The lines that hold numbers. Line i has `numbers[starts[i]]` up to `numbers[starts[i + 1]]`. */
export interface DataLines {
  numbers: Float64Array;
  starts: number[];
  /** Of each, its number in the file. */
  lines: number[];
}

/** A file sorted by kind of line, before any number has a meaning. */
export interface Sections {
  stated: Partial<Options>;
  data: DataLines;
  impedances: PortImpedanceComments;
  header: Record<string, string>;
  /** Undefined in version 1. */
  keywords?: Keywords;
}

/** Serves every file of ordinary size, so that a lot's thousands do not each need their own. */
let reused: Float64Array | undefined;
const REUSED_NUMBERS = 2 ** 15;

const roomFor = (count: number): Float64Array =>
  count > REUSED_NUMBERS ? new Float64Array(count) : (reused ??= new Float64Array(REUSED_NUMBERS));

/** The numbers last only until the next file is read. */
export function readSections(scanner: Scanner, assumptions: string[]): Sections {
  // A number and its separator take two bytes at least, and usually more than eight.
  const mostNumbers = (scanner.bytes.length >>> 1) + 1;
  const data: DataLines = { numbers: roomFor((mostNumbers >>> 2) + 64), starts: [0], lines: [] };
  const impedances = new PortImpedanceComments(scanner);
  const comments = new HeaderComments();
  let keywords: Keywords | undefined;
  let stated: Partial<Options> | undefined;
  let overruledLine: number | undefined;

  while (scanner.nextLine()) {
    if (scanner.startsWith('!')) {
      if (data.lines.length === 0) comments.read(scanner.peekText());
      else impedances.read(data.lines.length);
    } else if (keywords?.ended) {
      throw scanner.error(`only comments may follow [End], not ${quote(scanner.peekStatement())}`);
    } else if (scanner.startsWith('[')) {
      keywords ??= new Keywords(scanner);
      keywords.read(data.lines.length);
    } else if (!scanner.startsWith('#')) {
      if (!keywords?.continuesReference()) readDataLine(scanner, data, mostNumbers);
    } else if (stated) {
      const later = Object.entries(readOptionLine(scanner));
      const first: Record<string, unknown> = stated;
      if (later.some(([key, value]) => String(first[key]) !== String(value))) overruledLine ??= scanner.line;
    } else if (data.lines.length > 0) {
      throw scanner.error(`the option line must come before the data, which start on line ${data.lines[0]}`);
    } else {
      stated = readOptionLine(scanner);
    }
  }

  if (data.lines.length === 0) throw scanner.error('the file ends before any data');
  if (overruledLine !== undefined) {
    assumptions.push(`The option line on line ${overruledLine} differs from the first one and was ignored.`);
  }
  return { stated: stated ?? {}, data, impedances, header: comments.header(assumptions), keywords };
}

function readDataLine(scanner: Scanner, data: DataLines, mostNumbers: number): void {
  const start = data.starts[data.lines.length];
  const { offset } = scanner;
  const count = scanner.readNumbers(data.numbers, start);
  if (start + count > data.numbers.length) {
    const larger = new Float64Array(mostNumbers);
    larger.set(data.numbers);
    data.numbers = larger;
    scanner.rewindInLine(offset);
    scanner.readNumbers(larger, start);
  }
  data.starts.push(start + count);
  data.lines.push(scanner.line);
}
