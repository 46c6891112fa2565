import type { Buffer } from 'node:buffer';
import { InputError } from '../input-error';
import { mayBeDigitGroup, parseDecimal } from './decimal';
import { quote } from './quote';
import { POWERS_OF_TEN, scaleByTen } from './scale-by-ten';

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const BANG = 0x21;
const PLUS = 0x2b;
const COMMA = 0x2c;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const UPPER_E = 0x45;
const LOWER_E = 0x65;

/** A mantissa below these stays exact with one more digit, and with four. */
const ROOM_FOR_ONE = 9e14;
const ROOM_FOR_FOUR = 9e11;

/** Walks, line by line, through UTF-8 text in which "!" starts a comment, and reads numbers straight from its bytes. */
export class Scanner {
  /** Of the current line, counted from 1. */
  line = 0;
  private at = 0;
  private pointLine = 0;
  private commaLine = 0;
  private commaIsCertain = false;
  private words?: DataView;

  constructor(
    readonly bytes: Buffer,
    readonly file: string,
  ) {}

  /** Moves to the first character of the next line that is not blank; false at the end of the file. */
  nextLine(): boolean {
    const { bytes } = this;
    let at = this.line === 0 ? 0 : this.endOfLine();
    let line = Math.max(this.line, 1);
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) line++;
      else if (byte !== SPACE && byte !== TAB && byte !== CR) break;
    }
    this.at = at;
    if (at === bytes.length) return false;
    this.line = line;
    return true;
  }

  /** As nextLine, and passes over comment lines too. */
  nextStatement(): boolean {
    while (this.nextLine()) if (this.bytes[this.at] !== BANG) return true;
    return false;
  }

  /** Where in the bytes the next read begins. */
  get offset(): number {
    return this.at;
  }

  rewindInLine(offset: number): void {
    this.at = offset;
  }

  startsWith(character: string): boolean {
    return this.bytes[this.at] === character.charCodeAt(0);
  }

  startsWithNumber(): boolean {
    const byte = this.bytes[this.at];
    return (byte >= ZERO && byte <= NINE) || byte === MINUS || byte === PLUS || byte === POINT;
  }

  /** The rest of the line, with any comment. It is not consumed. */
  peekText(): string {
    return this.bytes.toString('utf8', this.at, this.endOfLine()).trim();
  }

  /** The rest of the line, up to any comment. It is not consumed. */
  peekStatement(): string {
    return withoutComment(this.peekText());
  }

  /**
   * Stores the numbers on the rest of the line from `offset` on and returns their count. Any that do not fit are
   * counted but not stored.
   */
  readNumbers(target: Float64Array, offset: number): number {
    const { bytes } = this;
    const end = bytes.length;
    const words = (this.words ??= new DataView(bytes.buffer, bytes.byteOffset, end));
    let at = this.at;
    let next = offset;
    for (;;) {
      let byte = at < end ? bytes[at] : LF;
      while (byte === SPACE || byte === TAB) byte = ++at < end ? bytes[at] : LF;
      if (byte === LF || byte === CR || byte === BANG) break;

      const start = at;
      // Without a branch, which the signs of noisy data would make the processor mispredict.
      const minus = Number(byte === MINUS);
      at += minus | Number(byte === PLUS);
      byte = at < end ? bytes[at] : LF;

      let mantissa = 0;
      let digits = 0;
      for (; byte >= ZERO && byte <= NINE; byte = ++at < end ? bytes[at] : LF) {
        mantissa = mantissa * 10 + (byte - ZERO);
        digits++;
      }

      // The decimals that the mantissa has no room for.
      let tail = 0;
      let tailDigits = 0;
      let power = 0;
      if (byte === POINT || (byte === COMMA && this.commaIsCertain)) {
        if (byte === POINT && this.pointLine === 0) this.pointLine = this.line;
        const first = ++at;
        for (; at + 4 <= end && mantissa < ROOM_FOR_FOUR; at += 4) {
          const four = fourDigits(words.getInt32(at, true));
          if (four < 0) break;
          mantissa = mantissa * 1e4 + four;
        }
        byte = at < end ? bytes[at] : LF;
        for (; byte >= ZERO && byte <= NINE; byte = ++at < end ? bytes[at] : LF) {
          if (mantissa < ROOM_FOR_ONE) mantissa = mantissa * 10 + (byte - ZERO);
          else {
            tail = tail * 10 + (byte - ZERO);
            tailDigits++;
          }
        }
        power = first - at;
        digits -= power;
      }

      let wellFormed = digits > 0;
      if (byte === LOWER_E || byte === UPPER_E) {
        byte = ++at < end ? bytes[at] : LF;
        const negative = byte === MINUS;
        if (negative || byte === PLUS) byte = ++at < end ? bytes[at] : LF;
        wellFormed &&= byte >= ZERO && byte <= NINE;
        let exponent = 0;
        for (; byte >= ZERO && byte <= NINE; byte = ++at < end ? bytes[at] : LF) {
          exponent = exponent * 10 + (byte - ZERO);
        }
        power += negative ? -exponent : exponent;
      }

      let value = NaN;
      if (!wellFormed || !endsNumber(byte)) {
        while (at < end && !endsNumber(bytes[at])) at++;
      } else if (mantissa <= Number.MAX_SAFE_INTEGER && tail <= Number.MAX_SAFE_INTEGER) {
        if (tailDigits > 0 || Math.abs(power) >= POWERS_OF_TEN.length)
          value = scaleByTen(mantissa, tail, tailDigits, power);
        else value = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
      }
      value = Number.isNaN(value)
        ? this.unusualNumber(bytes.toString('utf8', start, at))
        : (1 - 2 * minus) * value;
      if (next < target.length) target[next] = value;
      next++;
    }
    this.at = at;
    return next - offset;
  }

  /** A number among the words of a keyword line. Tools that localise their data often leave these alone. */
  parseWord(word: string | undefined, meaning: string): number {
    if (word === undefined) throw this.error(`${meaning} is missing`);
    const value = parseDecimal(word, true);
    if (value === undefined) throw this.error(`${meaning} must be a finite number, not ${quote(word)}`);
    if (word.includes(',')) this.noteComma(word);
    return value;
  }

  /** To be asked once all is read. Throws where the commas could also be something other than decimal marks. */
  usedDecimalComma(): boolean {
    if (this.commaLine === 0) return false;
    if (this.pointLine !== 0) {
      throw this.error(
        `a number has a comma here, but line ${this.pointLine} has a decimal point; use one decimal mark and separate numbers by spaces`,
        this.commaLine,
      );
    }
    if (!this.commaIsCertain) {
      throw this.error(
        'the comma in a number may mark decimals or thousands; export with decimal points and no digit grouping',
        this.commaLine,
      );
    }
    return true;
  }

  error(reason: string, line: number = this.line): InputError {
    return new InputError(this.file, line, reason);
  }

  private unusualNumber(word: string): number {
    if (word.includes('.') && this.pointLine === 0) this.pointLine = this.line;
    if (parseDecimal(word, true) !== undefined) return this.parseWord(word, 'a value');
    const hint = /[,;]/.test(word) ? '; separate numbers by spaces or tabs' : '';
    throw this.error(`${quote(word)} is not a finite number${hint}`);
  }

  private noteComma(word: string): void {
    if (this.commaLine === 0) this.commaLine = this.line;
    if (!mayBeDigitGroup(word)) this.commaIsCertain = true;
  }

  private endOfLine(): number {
    const { bytes } = this;
    const end = bytes.length;
    let at = this.at;
    while (at < end && bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }
}

export function withoutComment(text: string): string {
  const comment = text.indexOf('!');
  return comment < 0 ? text : text.slice(0, comment).trimEnd();
}

/** The number that four bytes spell, the first of them lowest in `word`; −1 unless all are digits. */
function fourDigits(word: number): number {
  const digits = word ^ 0x30303030;
  // Adding 0x76 carries any byte above 9 into its top bit.
  if (((digits + 0x76767676) | digits) & 0x80808080) return -1;
  const pairs = (Math.imul(digits, 10) + (digits >>> 8)) & 0x00ff00ff;
  return (pairs & 0xff) * 100 + (pairs >>> 16);
}

function endsNumber(byte: number): boolean {
  return byte === SPACE || byte === LF || byte === CR || byte === TAB || byte === BANG;
}
