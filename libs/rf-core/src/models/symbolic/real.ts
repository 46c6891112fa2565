import { parseSyntax, type Syntax } from './syntax';
import { add, apply, divide, multiply, negate, Op, power, select, subtract, type Real } from './term';

const less = (a: Real, b: Real): Real => apply(Op.less, a, b);

const FUNCTIONS: Partial<Record<string, (a: Real, b: Real, c: Real) => Real>> = {
  '+': add,
  '-': (a, b?: Real) => (b === undefined ? negate(a) : subtract(a, b)),
  '*': multiply,
  '/': divide,
  '^': power,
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

type Formula = (values: Real[]) => Real;

function compile(syntax: Syntax): Formula {
  if (syntax.kind === 'number') return () => syntax.value;
  if (syntax.kind === 'name') {
    const index = Number(syntax.name.slice(1));
    if (syntax.name !== `$${index}`)
      throw new SyntaxError(`${syntax.name} must be written \${${syntax.name}}`);
    return (values) => values[index];
  }
  const operation = FUNCTIONS[syntax.name] as ((...args: Real[]) => Real) | undefined;
  if (!operation) throw new SyntaxError(`An equation cannot use ${syntax.name}`);
  const [a, b, c] = syntax.args.map(compile);
  if (c) return (values) => operation(a(values), b(values), c(values));
  return b ? (values) => operation(a(values), b(values)) : (values) => operation(a(values));
}

const compiled = new WeakMap<TemplateStringsArray, Formula>();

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
    formula = compile(parseSyntax(strings.reduce((text, part, i) => `${text} $${i - 1} ${part}`)));
    compiled.set(strings, formula);
  }
  return formula(values);
}
