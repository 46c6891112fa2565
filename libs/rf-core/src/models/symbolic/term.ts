/** A number, or a formula in a circuit's unknowns. Arithmetic on numbers alone is done at once. */
export type Real = number | Term;

export const Op = {
  input: 0,
  add: 1,
  subtract: 2,
  multiply: 3,
  divide: 4,
  negate: 5,
  exp: 6,
  limexp: 7,
  ln: 8,
  ln1p: 9,
  sqrt: 10,
  softplus: 11,
  positive: 12,
  less: 13,
  select: 14,
  tan: 15,
} as const;
export type Op = (typeof Op)[keyof typeof Op];

export class Term {
  /** By input, of those that it depends on. See `gradientOf`. */
  gradient: ReadonlyMap<Term, Real> | undefined = undefined;

  constructor(
    readonly op: Op,
    readonly a: Real = 0,
    readonly b: Real = 0,
    readonly c: Real = 0,
  ) {}
}

/** Above this argument `limexp` goes on as a straight line, so that a wild trial cannot overflow. */
export const LARGEST_EXPONENT = 80;

export function compute(op: Op, a: number, b: number, c: number): number {
  switch (op) {
    case Op.add:
      return a + b;
    case Op.subtract:
      return a - b;
    case Op.multiply:
      return a * b;
    case Op.divide:
      return a / b;
    case Op.negate:
      return -a;
    case Op.exp:
      return Math.exp(a);
    case Op.limexp:
      return a < LARGEST_EXPONENT ? Math.exp(a) : Math.exp(LARGEST_EXPONENT) * (1 + a - LARGEST_EXPONENT);
    case Op.ln:
      return Math.log(a);
    case Op.ln1p:
      return Math.log1p(a);
    case Op.sqrt:
      return Math.sqrt(a);
    case Op.tan:
      return Math.tan(a);
    case Op.softplus:
      return a > 0 ? a + Math.log1p(Math.exp(-a)) : Math.log1p(Math.exp(a));
    case Op.positive:
      // The second form does not cancel.
      return a > 0 ? (a + Math.sqrt(a * a + b)) / 2 : b / (2 * (Math.sqrt(a * a + b) - a));
    case Op.less:
      return a < b ? 1 : 0;
    case Op.select:
      return a === 0 ? c : b;
    case Op.input:
      throw new RangeError('An input is set, not computed');
  }
}

export function apply(op: Op, a: Real, b: Real = 0, c: Real = 0): Real {
  return typeof a === 'number' && typeof b === 'number' && typeof c === 'number'
    ? compute(op, a, b, c)
    : new Term(op, a, b, c);
}

export const negate = (a: Real): Real =>
  a instanceof Term && a.op === Op.negate ? a.a : apply(Op.negate, a);

export const add = (a: Real, b: Real): Real => (a === 0 ? b : b === 0 ? a : apply(Op.add, a, b));

export const subtract = (a: Real, b: Real): Real =>
  b === 0 ? a : a === 0 ? negate(b) : apply(Op.subtract, a, b);

/** A factor of zero drops the other unseen. That is how a parameter of zero takes an effect out of a model. */
export function multiply(a: Real, b: Real): Real {
  if (a === 0 || b === 0) return 0;
  if (a === 1 || b === 1) return a === 1 ? b : a;
  if (a === -1 || b === -1) return negate(a === -1 ? b : a);
  return apply(Op.multiply, a, b);
}

export function divide(a: Real, b: Real): Real {
  if (a === 0) return 0;
  return typeof b === 'number' && a instanceof Term ? multiply(a, 1 / b) : apply(Op.divide, a, b);
}

/** Both branches are computed, so the one that is not taken may be NaN. */
export function select(condition: Real, ifTrue: Real, ifFalse: Real): Real {
  if (typeof condition === 'number') return condition === 0 ? ifFalse : ifTrue;
  return ifTrue === ifFalse ? ifTrue : new Term(Op.select, condition, ifTrue, ifFalse);
}

/** A base that varies must be positive, unless the exponent is −1, 0, 1, 2 or 3. */
export function power(base: Real, exponent: Real): Real {
  if (typeof base === 'number' && typeof exponent === 'number') return base ** exponent;
  if (exponent === 0) return 1;
  if (exponent === -1) return divide(1, base);
  if (exponent === 1 || exponent === 2 || exponent === 3) return multiply(base, power(base, exponent - 1));
  if (exponent === 0.5) return apply(Op.sqrt, base);
  return apply(Op.exp, multiply(exponent, apply(Op.ln, base)));
}
