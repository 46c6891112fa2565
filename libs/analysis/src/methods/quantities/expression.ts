import type {
  AccessorNode,
  ConstantNode,
  FunctionNode,
  MathNode,
  OperatorNode,
  ParenthesisNode,
  SymbolNode,
} from 'mathjs';
import { inAscii } from '../../campaign/quantity';
import { math, NO_DIMENSIONS, sameDimensions, unitName, unitOf, type Dimensions } from './dimensions';

/** A number in SI units. */
export interface Amount {
  value: number;
  dimensions: Dimensions;
}

/** A parameter or size; `setup` where it is written as `spar_vce.ft_peak`. */
export interface Reference {
  name: string;
  setup?: string;
}

export interface Expression {
  references: Reference[];
  evaluate(lookUp: (reference: Reference) => Amount): Amount;
}

/** A fault in what a user wrote. */
export class ExpressionError extends Error {}

const LONGEST_EXPRESSION = 500;

const plain = (value: number): Amount => ({ value, dimensions: NO_DIMENSIONS });
const describe = ({ dimensions }: Amount): string => unitName(dimensions) || 'a plain number';

function alike(
  operation: string,
  combine: (...values: number[]) => number,
): (...amounts: Amount[]) => Amount {
  return (first, ...others) => {
    const odd = others.find(({ dimensions }) => !sameDimensions(dimensions, first.dimensions));
    if (odd) throw new ExpressionError(`cannot ${operation} ${describe(first)} and ${describe(odd)}`);
    return { value: combine(first.value, ...others.map(({ value }) => value)), dimensions: first.dimensions };
  };
}

function ofPlain(name: string, amount: Amount): number {
  if (sameDimensions(amount.dimensions, NO_DIMENSIONS)) return amount.value;
  throw new ExpressionError(`needs a plain number for ${name}, not ${describe(amount)}`);
}

const power = ({ value, dimensions }: Amount, exponent: number): Amount => ({
  value: value ** exponent,
  dimensions: dimensions.map((one) => (one && one * exponent) + 0),
});
const product = (a: Amount, b: Amount, sign: number): Amount => ({
  value: sign > 0 ? a.value * b.value : a.value / b.value,
  dimensions: a.dimensions.map((one, i) => one + sign * b.dimensions[i]),
});

/** All that an expression can do, by mathjs's name for it, with the number of arguments. */
const OPERATIONS = new Map<string, [number, (...amounts: Amount[]) => Amount]>([
  ['add', [2, alike('add', (a, b) => a + b)]],
  ['subtract', [2, alike('subtract', (a, b) => a - b)]],
  ['multiply', [2, (a, b) => product(a, b, 1)]],
  ['divide', [2, (a, b) => product(a, b, -1)]],
  ['pow', [2, (a, b) => power(a, ofPlain('an exponent', b))]],
  ['unaryMinus', [1, alike('negate', (a) => -a)]],
  ['unaryPlus', [1, (a) => a]],
  ['sqrt', [1, (a) => power(a, 0.5)]],
  ['abs', [1, alike('compare', Math.abs)]],
  ['min', [2, alike('compare', Math.min)]],
  ['max', [2, alike('compare', Math.max)]],
  ['hypot', [2, alike('add', Math.hypot)]],
  ...(['exp', 'log', 'log10', 'sin', 'cos', 'tan', 'atan', 'tanh'] as const).map(
    (name): [string, [number, (a: Amount) => Amount]] => [
      name,
      [1, (a) => plain(Math[name](ofPlain(name, a)))],
    ],
  ),
]);

const CONSTANTS = new Map<string, [number, string]>([
  ['pi', [Math.PI, '']],
  ['q', [1.602176634e-19, 'C']],
  ['k', [1.380649e-23, 'J/K']],
  ['eps0', [8.8541878128e-12, 'F/m']],
  ['mu0', [1.25663706212e-6, 'H/m']],
]);

export const isConstant = (name: string): boolean => CONSTANTS.has(name);

/**
 * Parses arithmetic with units in mathjs's syntax. The tree is walked here, over a fixed table of operations, so an
 * expression can neither assign, loop nor reach an object. A name is one that `isName` accepts, else a constant, else a unit.
 */
export function compileExpression(text: string | MathNode, isName: (name: string) => boolean): Expression {
  const references: Reference[] = [];
  const refer = (reference: Reference): Expression['evaluate'] => {
    references.push(reference);
    return (lookUp) => lookUp(reference);
  };

  const compile = (node: MathNode): Expression['evaluate'] => {
    if (node.type === 'ParenthesisNode') return compile((node as ParenthesisNode).content);
    if (node.type === 'ConstantNode' && typeof (node as ConstantNode).value === 'number')
      return () => plain((node as ConstantNode).value);
    if (node.type === 'SymbolNode') {
      const { name } = node as SymbolNode;
      if (isName(name)) return refer({ name });
      const [size, unitText] = CONSTANTS.get(name) ?? [1, name];
      const unit = unitText === '' ? { factor: 1, dimensions: NO_DIMENSIONS } : unitOf(unitText);
      if (!unit)
        throw new ExpressionError(
          `uses ${name}, which is no parameter, size, other quantity, constant or unit`,
        );
      return () => ({ value: size * unit.factor, dimensions: unit.dimensions });
    }
    if (node.type === 'AccessorNode') {
      const { object, index, name } = node as AccessorNode;
      const setup =
        object.type === 'SymbolNode' ? (object as SymbolNode).name : (object as ConstantNode<string>).value;
      if (index.dotNotation && typeof setup === 'string') return refer({ name, setup });
    }
    if (node.type === 'OperatorNode' || node.type === 'FunctionNode') {
      const { fn, args } = node as OperatorNode | FunctionNode;
      // mathjs reads 1/2 pi f as (1/2)·π·f, but a/2 pi f as a/(2·π·f).
      if ((node as OperatorNode).implicit && (args[0] as OperatorNode).fn === 'divide')
        throw new ExpressionError(
          `needs brackets to show where the divisor in ${node.toString().slice(0, 40)} ends`,
        );
      const [count, operate] =
        OPERATIONS.get(typeof fn === 'string' ? fn : fn.type === 'SymbolNode' ? fn.name : '') ?? [];
      const operands = operate && count === args.length ? args.map(compile) : undefined;
      if (operate && operands) return (lookUp) => operate(...operands.map((operand) => operand(lookUp)));
      if (typeof fn !== 'string' && fn.type === 'SymbolNode' && (isName(fn.name) || isConstant(fn.name)))
        throw new ExpressionError(`needs a * between ${fn.name} and the bracket`);
    }
    throw new ExpressionError(`holds ${node.toString().slice(0, 40)}, which is not allowed`);
  };
  return { evaluate: compile(typeof text === 'string' ? parseExpression(text) : text), references };
}

export function parseExpression(text: string): MathNode {
  if (text.length > LONGEST_EXPRESSION)
    throw new ExpressionError(`is longer than ${LONGEST_EXPRESSION} characters`);
  try {
    return math().parse(inAscii(text));
  } catch (error) {
    throw new ExpressionError(`cannot be read: ${(error as Error).message}`);
  }
}
