import {
  add,
  apply,
  divide,
  LARGEST_EXPONENT,
  multiply,
  negate,
  Op,
  select,
  subtract,
  type Real,
  type Term,
} from './term';

const CONSTANT: ReadonlyMap<Term, Real> = new Map();

/** The exact derivatives of a formula, by each input that it depends on. */
export function gradientOf(value: Real): ReadonlyMap<Term, Real> {
  if (typeof value === 'number') return CONSTANT;
  return (value.gradient ??= chainRule(value));
}

/** By one of the voltages that `Branches.voltage` gave, with the others held. */
export const derivative = (value: Real, voltage: Real): Real =>
  typeof voltage === 'number' ? 0 : (gradientOf(value).get(voltage) ?? 0);

function chainRule(term: Term): ReadonlyMap<Term, Real> {
  const { op, a, b, c } = term;
  if (op === Op.input) return new Map([[term, 1]]);
  if (op === Op.less) return CONSTANT;
  const [first, second] = op === Op.select ? [gradientOf(b), gradientOf(c)] : [gradientOf(a), gradientOf(b)];
  const rule = ruleOf(term);
  const gradient = new Map<Term, Real>();
  for (const [input, slope] of first) gradient.set(input, rule(slope, second.get(input) ?? 0));
  for (const [input, slope] of second) if (!first.has(input)) gradient.set(input, rule(0, slope));
  return gradient;
}

/** The term's change, from those of its arguments. */
function ruleOf(f: Term): (da: Real, db: Real) => Real {
  const { a, b } = f;
  const times =
    (slope: Real) =>
    (da: Real): Real =>
      multiply(slope, da);
  switch (f.op) {
    case Op.add:
      return add;
    case Op.subtract:
      return subtract;
    case Op.multiply:
      return (da, db) => add(multiply(da, b), multiply(a, db));
    case Op.divide: {
      const reciprocal = divide(1, b);
      const slope = multiply(f, reciprocal);
      return (da, db) => subtract(multiply(da, reciprocal), multiply(slope, db));
    }
    case Op.negate:
      return negate;
    case Op.exp:
      return times(f);
    case Op.limexp:
      return times(select(apply(Op.less, a, LARGEST_EXPONENT), f, Math.exp(LARGEST_EXPONENT)));
    case Op.ln:
      return times(divide(1, a));
    case Op.ln1p:
      return times(divide(1, add(1, a)));
    case Op.sqrt:
      return times(divide(0.5, f));
    case Op.tan:
      return times(add(1, multiply(f, f)));
    case Op.softplus:
      return times(apply(Op.exp, subtract(a, f)));
    case Op.positive: {
      const root = subtract(multiply(2, f), a);
      const [byFirst, bySecond] = [divide(f, root), divide(0.25, root)];
      return (da, db) => add(multiply(byFirst, da), multiply(bySecond, db));
    }
    case Op.select:
      return (ifTrue, ifFalse) => select(a, ifTrue, ifFalse);
    case Op.input:
    case Op.less:
      return () => 0;
  }
}
