import { formatQuantity } from '@waferline/rf-core';
import { formatValue, withMinusSign } from '../../quantities/format-value';

interface Judged {
  value: number | null;
  low: number | null;
  high: number | null;
  unit: string;
}

const [FEWEST_DIGITS, MOST_DIGITS] = [3, 12];

const inUnit = (value: number, unit: string): number => (unit === '%' ? 100 * value : value);
const isCount = (value: number, unit: string): boolean => unit === '' && Number.isSafeInteger(value);

/** Enough that a value just beyond its limit does not read as the limit itself. */
function digitsOf({ value, low, high }: Judged): number {
  const looksLike = (end: number | null, digits: number): boolean =>
    end !== null && end !== value && end.toPrecision(digits) === value?.toPrecision(digits);
  let digits = FEWEST_DIGITS;
  while (digits < MOST_DIGITS && (looksLike(low, digits) || looksLike(high, digits))) digits++;
  return digits;
}

export function valueText(finding: Judged): string {
  const { value, unit } = finding;
  if (value === null) return '–';
  if (isCount(value, unit)) return withMinusSign(value.toLocaleString('en'));
  return formatValue(inUnit(value, unit), unit, value === 0 ? 1 : digitsOf(finding));
}

export function allowedText(finding: Judged): string {
  const { low, high, unit } = finding;
  const text = (end: number): string =>
    withMinusSign(
      isCount(end, unit)
        ? end.toLocaleString('en')
        : formatQuantity(inUnit(end, unit), unit, digitsOf(finding)),
    );
  if (low === null) return high === null ? '–' : `≤ ${text(high)}`;
  if (high === null) return `≥ ${text(low)}`;
  if (low === high) return text(low);
  return low === -high ? `±${text(high)}` : `${text(low)} to ${text(high)}`;
}
