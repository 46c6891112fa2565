/** Most cells of a campaign's tables are. */
const WHOLE = /^-?\d{1,15}$/;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/**
 * A finite decimal number, or undefined: no units, digit groups, hexadecimal or empty text.
 * With `decimalComma` either mark is taken, since tab- and semicolon-separated files come with both.
 */
export function parseDecimal(text: string, decimalComma: boolean): number | undefined {
  if (WHOLE.test(text)) return Number(text);
  const signed = text.trim().replaceAll('−', '-');
  const plain = decimalComma ? signed.replace(',', '.') : signed;
  if (!DECIMAL.test(plain)) return undefined;
  const value = Number(plain);
  return Number.isFinite(value) ? value : undefined;
}

/** "1,500" may be one and a half or fifteen hundred; "0,500" and "1,5" can only be fractions. */
export function mayBeDigitGroup(text: string): boolean {
  return /^[+−-]?[1-9]\d{0,2},\d{3}$/.test(text);
}
