import type { NetworkKind } from '../dataset';
import { parseDecimal } from '../text/decimal';
import { quote } from '../text/quote';
import type { Scanner } from '../text/scanner';

export type PairFormat = 'RI' | 'MA' | 'DB';

export interface Options {
  hertzPerUnit: number;
  kind: NetworkKind;
  format: PairFormat;
  /** Ohms: one for all ports, or one for each. */
  resistances: number[];
}

const HERTZ_PER_UNIT = new Map([
  ['HZ', 1],
  ['KHZ', 1e3],
  ['MHZ', 1e6],
  ['GHZ', 1e9],
  ['THZ', 1e12],
]);
const KINDS: readonly NetworkKind[] = ['S', 'Y', 'Z', 'H', 'G'];
const FORMATS: readonly PairFormat[] = ['RI', 'MA', 'DB'];

export const DEFAULT_OHMS = 50;

const DEFAULTS: Options = { hertzPerUnit: 1e9, kind: 'S', format: 'MA', resistances: [DEFAULT_OHMS] };
const DEFAULTS_IN_WORDS: Record<keyof Options, string> = {
  hertzPerUnit: 'GHz',
  kind: 'S-parameters',
  format: 'magnitude and angle',
  resistances: '50 Ω',
};

/** The options that the scanner's current line states. */
export function readOptionLine(scanner: Scanner): Partial<Options> {
  const line = scanner.peekStatement();
  if (latest?.line !== line) latest = { line, stated: Object.freeze(parseOptions(scanner, line)) };
  return latest.stated;
}

/** A lot's files all have the same one. */
let latest: { line: string; stated: Partial<Options> } | undefined;

function parseOptions(scanner: Scanner, line: string): Partial<Options> {
  const words =
    line
      .slice(1)
      .replace(/\bR=?(?=[\d.])/i, 'R ')
      .match(/\S+/g) ?? [];
  const stated: Partial<Options> = {};
  for (let i = 0; i < words.length; i++) {
    const word = words[i].toUpperCase();
    const state = <Key extends keyof Options>(key: Key, value: Options[Key]): void => {
      if (key in stated) throw scanner.error(`${quote(word)} repeats or contradicts an earlier option`);
      stated[key] = value;
    };
    const hertzPerUnit = HERTZ_PER_UNIT.get(word);
    const kind = KINDS.find((letter) => letter === word);
    const format = FORMATS.find((letters) => letters === word);
    if (hertzPerUnit) state('hertzPerUnit', hertzPerUnit);
    else if (kind) state('kind', kind);
    else if (format) state('format', format);
    else if (word === 'R') {
      const resistances: number[] = [];
      do resistances.push(readResistance(scanner, 'R', words[++i]));
      while (parseDecimal(words[i + 1] ?? '', true) !== undefined);
      state('resistances', resistances);
    } else {
      throw scanner.error(
        `${quote(words[i])} is not a Touchstone option; expected a line like "# GHz S RI R 50"`,
      );
    }
  }
  return stated;
}

/** Fills in the specification's defaults, and says so. */
export function completeOptions(stated: Partial<Options>, assumptions: string[]): Options {
  const taken = Object.entries(DEFAULTS_IN_WORDS).filter(([key]) => !(key in stated));
  if (taken.length === 0) return stated as Options;
  const list = taken.map(([, words]) => words).join(', ');
  assumptions.push(`Touchstone's defaults stand in for options that the file leaves out: ${list}.`);
  return { ...DEFAULTS, ...stated };
}

/** Not through the scanner's parseWord: no reference is thousands of ohms, so "50,000" is not in doubt. */
export function readResistance(scanner: Scanner, keyword: string, word = ''): number {
  const ohms = parseDecimal(word, true);
  if (ohms === undefined || ohms <= 0) {
    throw scanner.error(`${keyword} must be followed by a positive resistance in ohms, not ${quote(word)}`);
  }
  return ohms;
}
