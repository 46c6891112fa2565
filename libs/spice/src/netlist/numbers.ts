const EXPONENTS: Record<string, number> = { t: 12, g: 9, meg: 6, k: 3, m: -3, u: -6, n: -9, p: -12, f: -15 };
const METRES_PER_MIL = 25.4e-6;
const LONGEST_NUMBER = 60;

/** Letters after the scale are a unit. An "a" is refused: it is amperes to ngspice 39, and atto to other simulators. */
export function spiceNumber(text: string): number | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const match = /^([+-]?(?:\d+\.?\d*|\.\d+))(?:[ed]([+-]?\d+))?(meg|mil|[tgkmunpf]|(?![adex]))[a-z]*$/.exec(
    text.replace(/[µμ]/, 'u').toLowerCase(),
  );
  if (!match) return undefined;
  const [, digits, exponent = '0', scale] = match;
  const value =
    Number(`${digits}e${Number(exponent) + (EXPONENTS[scale] ?? 0)}`) *
    (scale === 'mil' ? METRES_PER_MIL : 1);
  return Number.isFinite(value) ? value : undefined;
}
