import type { MathNode, OperatorNode, ParenthesisNode, RelationalNode } from 'mathjs';
import { sameDimensions, unitName } from '../../methods/quantities/dimensions';
import {
  compileExpression,
  ExpressionError,
  parseExpression,
  type Amount,
  type Reference,
} from '../../methods/quantities/expression';

type LookUp = (reference: Reference) => Amount;

/** `holds` is undefined where a side is not a finite number, which is neither true nor false. */
export interface Truth {
  holds: boolean | undefined;
  /** Of a plain comparison: its left side and the range that its right side allows; of `a < x < b`, those of x. */
  shown?: { value: number; low: number | null; high: number | null; unit: string };
}

export interface Condition {
  references: Reference[];
  evaluate(lookUp: LookUp): Truth;
}

const COMPARISONS = new Map<string, (a: number, b: number) => boolean>([
  ['smaller', (a, b) => a < b],
  ['smallerEq', (a, b) => a <= b],
  ['larger', (a, b) => a > b],
  ['largerEq', (a, b) => a >= b],
  // Conversion of units leaves equal sizes a last digit apart.
  ['equal', (a, b) => Math.abs(a - b) <= 1e-9 * Math.abs(a)],
  ['unequal', (a, b) => Math.abs(a - b) > 1e-9 * Math.abs(a)],
]);

function compare(names: readonly string[], sides: readonly Amount[]): Truth {
  // Zero needs no unit.
  const [{ dimensions } = sides[0], ...others] = sides.filter(({ value }) => value !== 0);
  const odd = others.find((side) => !sameDimensions(side.dimensions, dimensions));
  if (odd)
    throw new ExpressionError(
      `compares ${unitName(dimensions) || 'a plain number'} with ${unitName(odd.dimensions) || 'a plain number'}`,
    );
  const values = sides.map(({ value }) => value);
  const holds = !values.every(Number.isFinite)
    ? undefined
    : names.every((name, i) => COMPARISONS.get(name)?.(values[i], values[i + 1]));
  const [first, second, third] = values;
  const unit = unitName(dimensions);
  const [isBelow, isAbove] = ['smaller', 'larger'].map((word) =>
    names.every((name) => name.startsWith(word)),
  );
  if (names.length === 1)
    return {
      holds,
      shown: { value: first, low: isAbove ? second : null, high: isBelow ? second : null, unit },
    };
  const isBetween = names.length === 2 && (isBelow || isAbove);
  return {
    holds,
    shown: isBetween
      ? { value: second, low: isBelow ? first : third, high: isBelow ? third : first, unit }
      : undefined,
  };
}

/** Comparisons of expressions with units, joined by `and`, `or` and `not`. Throws an ExpressionError. */
export function compileCondition(text: string, isName: (name: string) => boolean): Condition {
  const references: Reference[] = [];
  const comparison = (names: string[], nodes: MathNode[]): Condition['evaluate'] => {
    const sides = nodes.map((node) => compileExpression(node, isName));
    references.push(...sides.flatMap((side) => side.references));
    return (lookUp) =>
      compare(
        names,
        sides.map((side) => side.evaluate(lookUp)),
      );
  };
  const compile = (node: MathNode): Condition['evaluate'] => {
    if (node.type === 'ParenthesisNode') return compile((node as ParenthesisNode).content);
    if (node.type === 'RelationalNode')
      return comparison((node as RelationalNode).conditionals, (node as RelationalNode).params);
    const { fn, args } = (node.type === 'OperatorNode' ? node : {}) as {
      fn?: string;
      args: OperatorNode['args'];
    };
    if (fn && COMPARISONS.has(fn)) return comparison([fn], args);
    if (fn !== 'and' && fn !== 'or' && fn !== 'not')
      throw new ExpressionError('must be a comparison, as in ft_peak > 300 GHz or fingers == 2');
    const parts = args.map(compile);
    return (lookUp) => {
      const truths = parts.map((part) => part(lookUp).holds);
      const decisive = fn === 'or';
      if (fn === 'not') return { holds: truths[0] === undefined ? undefined : !truths[0] };
      return {
        holds: truths.includes(decisive) ? decisive : truths.includes(undefined) ? undefined : !decisive,
      };
    };
  };
  // mathjs would read `5 % and x` as a remainder.
  return {
    evaluate: compile(parseExpression(text.replace(/((?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)\s*%/gi, '($1/100)'))),
    references,
  };
}
