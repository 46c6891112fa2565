import { parseSyntax, type Syntax } from './syntax';
import { add, apply, divide, multiply, negate, Op, power, select, subtract, type Real } from './term';

const less = (a: Real, b: Real): Real => apply(Op.less, a, b);

const FUNCTIONS: Partial<Record<string, (a: Real, b: Real, c: Real) => Real>> = {
  '+': add,
  '-': (a, b?: Real) => (b === undefined ? negate(a) : subtract(a, b)),
  '*': multiply,
  '/': divide,
  '^': power,
  pow: power,
  '<': less,
  '>': (a, b) => less(b, a),
  '?': select,
  exp: (a) => apply(Op.exp, a),
  limexp: (a) => apply(Op.limexp, a),
  ln: (a) => apply(Op.ln, a),
  ln1p: (a) => apply(Op.ln1p, a),
  sqrt: (a) => apply(Op.sqrt, a),
  tan: (a) => apply(Op.tan, a),
  softplus: (a) => apply(Op.softplus, a),
  positive: (a, b) => apply(Op.positive, a, b),
  abs: (a) => select(less(a, 0), negate(a), a),
  min: (a, b) => select(less(a, b), a, b),
  max: (a, b) => select(less(a, b), b, a),
};

type Formula<Values> = (values: Values) => Real;

function compile<Values>(syntax: Syntax, lookUp: (name: string) => Formula<Values>): Formula<Values> {
  if (syntax.kind === 'number') return () => syntax.value;
  if (syntax.kind === 'name') return lookUp(syntax.name);
  const operation = FUNCTIONS[syntax.name] as ((...args: Real[]) => Real) | undefined;
  if (!operation) throw new SyntaxError(`An equation cannot use ${syntax.name}`);
  const [a, b, c] = syntax.args.map((argument) => compile(argument, lookUp));
  if (c) return (values) => operation(a(values), b(values), c(values));
  return b ? (values) => operation(a(values), b(values)) : (values) => operation(a(values));
}

function byPosition(name: string): Formula<Real[]> {
  const index = Number(name.slice(1));
  if (name !== `$${index}`) throw new SyntaxError(`${name} must be written \${${name}}`);
  return (values) => values[index];
}

type Named = ReadonlyMap<string, number>;
const named = new Map<string, Formula<Named>>();

/** The same notation on plain numbers that are called by name, for our own equations that a netlist also holds. */
export function namedFormula(text: string): (values: Named) => number {
  if (!named.has(text))
    named.set(
      text,
      compile(parseSyntax(text), (name) => (values) => values.get(name) ?? NaN),
    );
  return named.get(text) as (values: Named) => number;
}

const compiled = new WeakMap<TemplateStringsArray, Formula<Real[]>>();

/**
 * A model's equation, in infix notation: real`${is} * (limexp(${v} / ${vt}) - 1)`. It has + - * / ^ < > and `? :`, and
 * exp, ln, sqrt, tan, abs, min, max and these:
 * - limexp(x): exp(x), which cannot overflow
 * - ln1p(x) = ln(1 + x), and softplus(x) = ln(1 + exp(x))
 * - positive(x, a) = (x + √(x² + a))/2, a smooth max(x, 0)
 */
export function real(strings: TemplateStringsArray, ...values: Real[]): Real {
  let formula = compiled.get(strings);
  if (!formula) {
    formula = compile(
      parseSyntax(strings.reduce((text, part, i) => `${text} $${i - 1} ${part}`)),
      byPosition,
    );
    compiled.set(strings, formula);
  }
  return formula(values);
}
