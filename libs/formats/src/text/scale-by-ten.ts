/** Up to 1e22 these are exact, so one product or quotient with an exact integer rounds just as Number() does. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Far from overflow and from the subnormal numbers, near which the halves below would lose bits. */
const WIDEST_POWER = 60;
/** Splits a number into halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;
/** Well above the relative error of the sum below, which is about 2⁻¹⁰². */
const DOUBT = 2 ** -90;

/** 10^power as the nearest number and what that leaves, from −WIDEST_POWER on. Filled as needed. */
const POWER_PAIRS = new Float64Array(2 * (2 * WIDEST_POWER + 1));

function fillPair(at: number, power: number): void {
  const nearest = Number(`1e${power}`);
  const bits = 400;
  const [unit, ten] = [1n << BigInt(bits), 10n ** BigInt(Math.abs(power))];
  const exact = power < 0 ? unit / ten : unit * ten;
  POWER_PAIRS[at] = nearest;
  POWER_PAIRS[at + 1] = Number(exact - BigInt(nearest * 2 ** bits)) / 2 ** bits;
}

/** a·b less its rounded `product`, exactly. */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * (head·10^tailDigits + tail)·10^power, rounded as Number() rounds it, for whole numbers `head` and `tail` below 2⁵³
 * with tail < 10^tailDigits. It works in twice the precision. NaN where that leaves the rounding in doubt, or the
 * powers are too wide.
 */
export function scaleByTen(head: number, tail: number, tailDigits: number, power: number): number {
  if (Math.abs(power) > WIDEST_POWER || tailDigits >= POWERS_OF_TEN.length) return NaN;
  const at = 2 * (power + WIDEST_POWER);
  if (POWER_PAIRS[at] === 0) fillPair(at, power);

  const shifted = head * POWERS_OF_TEN[tailDigits];
  const whole = shifted + tail;
  const wholeRest = shifted - whole + tail + productError(head, POWERS_OF_TEN[tailDigits], shifted);
  const value = whole * POWER_PAIRS[at];
  const rest =
    productError(whole, POWER_PAIRS[at], value) + whole * POWER_PAIRS[at + 1] + wholeRest * POWER_PAIRS[at];
  const low = value + (rest - DOUBT * value);
  return low === value + (rest + DOUBT * value) ? low : NaN;
}
