import { create, unitDependencies, type MathJsInstance } from 'mathjs';
import { z } from 'zod';

let math: MathJsInstance | undefined;

/** Under this key, the JSON schema of a quantity names the unit that it is turned into. */
export const UNIT_KEY = 'x-unit';

/** Units as they are printed, in the spelling that mathjs reads. */
export const inAscii = (text: string): string =>
  text
    .replace(/[µμ]/g, 'u')
    .replace(/[\u03a9\u2126]/g, 'ohm')
    .replaceAll('²', '^2')
    .replaceAll('³', '^3')
    .replace(/\s/g, ' ');

const PLAIN = /^(\d+(?:\.\d+)?) ([fpnumkMGT]?)(Hz|V|A|F|ohm)$/;
const POWERS: Record<string, number> = {
  f: -15,
  p: -12,
  n: -9,
  u: -6,
  m: -3,
  '': 0,
  k: 3,
  M: 6,
  G: 9,
  T: 12,
};

function inUnit(text: string, unit: string): number {
  // The defaults, and most settings, are this plain. Setting mathjs up takes as long as analysing 200 files.
  const [, digits, prefix, plainUnit] = PLAIN.exec(text) ?? [];
  if (plainUnit === unit) return Number(`${digits}e${POWERS[prefix]}`);
  math ??= create({ unitDependencies });
  try {
    return math.unit(inAscii(text)).toNumber(unit);
  } catch {
    return NaN;
  }
}

/** A schema for text such as "30 GHz", which it turns into a positive number of `unit`. */
export function quantity(unit: string, example: string): z.ZodType<number, string> {
  const expected = `must be above zero and carry its unit, as in ${example}`;
  const written = z.string({ error: expected }).meta({ [UNIT_KEY]: unit });
  return written.transform((text, context) => {
    const value = /^\s*\+?[\d.]/.test(text) ? inUnit(text, unit) : NaN;
    if (!(value > 0 && Number.isFinite(value)))
      context.addIssue({ code: 'custom', message: `${expected}, not "${text}"` });
    // Unit conversion leaves 700 mV a last digit away from 0.7 V, and results are keyed by their options.
    return Number(value.toPrecision(15));
  });
}

/** A schema for [low, high]. */
export function quantityRange(unit: string, example: string): z.ZodType<[number, number], [string, string]> {
  const end = quantity(unit, example);
  return z
    .tuple([end, end], { error: `must be two values in brackets, each like ${example}` })
    .refine(([low, high]) => low <= high, 'must give the lower value first');
}

/** A schema for text such as "15 %", which it turns into a fraction. */
export function percentage(expected: string = 'must be a percentage, as in 15 %'): z.ZodType<number, string> {
  return z
    .string({ error: expected })
    .regex(/^\s*(\d+\.?\d*|\.\d+)\s*%\s*$/, expected)
    .transform((text) => parseFloat(text) / 100);
}
