type Operation = (...args: number[]) => number;

const truth = Number;
/** ngspice drops a base's sign and HSPICE keeps it, so a power on which they differ has no value. */
const power = (x: number, y: number): number => (x < 0 && y % 2 !== 0 ? NaN : x ** y);
const { abs, sqrt, exp, log, log10, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh } =
  Math;

/** By name and number of arguments, as ngspice defines them. `log` is the natural logarithm. */
// prettier-ignore
const BY_ARITY: Record<string, Operation>[] = [
  {},
  {
    '-': (x) => -x, '!': (x) => truth(x === 0),
    abs, sqrt, exp, log, ln: log, log10, sin, cos, tan, asin, acos, atan, arctan: atan,
    sinh, cosh, tanh, asinh, acosh, atanh,
    floor: Math.floor, ceil: Math.ceil, int: Math.trunc, sgn: Math.sign, sqr: (x) => x * x,
    // Halves go to the even neighbour.
    nint: (x) => (abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
  },
  {
    '+': (x, y) => x + y, '-': (x, y) => x - y, '*': (x, y) => x * y, '/': (x, y) => x / y, '%': (x, y) => x % y,
    '^': power, pow: power, pwr: (x, y) => (x < 0 ? NaN : x ** y), min: Math.min, max: Math.max,
    '<': (x, y) => truth(x < y), '<=': (x, y) => truth(x <= y), '>': (x, y) => truth(x > y), '>=': (x, y) => truth(x >= y),
    '==': (x, y) => truth(x === y), '!=': (x, y) => truth(x !== y),
    '&&': (x, y) => truth(x !== 0 && y !== 0), '||': (x, y) => truth(x !== 0 || y !== 0),
  },
  { limit: (x, low, high) => Math.min(Math.max(x, low), high) },
];

export function operationOf(name: string, arity: number): Operation | undefined {
  return Object.hasOwn(BY_ARITY[arity] ?? {}, name) ? BY_ARITY[arity][name] : undefined;
}

/** One standard deviation of a random function with these arguments. ngspice gives no spread where one is not positive. */
export function sigmaOf(name: string, [nominal, spread, sigmas = 1]: readonly number[]): number {
  if (name === 'limit') return spread;
  const absolute = name.startsWith('a') ? spread : spread * nominal;
  if (name.endsWith('unif')) return absolute / Math.sqrt(3);
  return spread > 0 && sigmas > 0 ? absolute / sigmas : 0;
}

export const callsRandom = (text: string): boolean =>
  /\b(a?(gauss|unif)\s*\(|limit\s*\([^,]*,[^,]*\)\W*$)/.test(text);

/** Their first argument is the nominal value. */
export const isRandom = (name: string, arity: number): boolean =>
  arity >= 2 && (/^a?(gauss|unif)$/.test(name) || (name === 'limit' && arity === 2));
