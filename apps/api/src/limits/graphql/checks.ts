import { ServiceError } from '@waferline/platform';
import { Kind } from 'graphql';
import { measureOperation, type Operation } from './measure-operation';
import { measureText } from './measure-text';

export const DEFAULT_BOUNDS = {
  operations: 1,
  characters: 500_000,
  tokens: 10_000,
  /** Of brackets, for the parser's stack. */
  nesting: 100,
  depth: 20,
  cost: 1_000_000,
};
export type Bounds = typeof DEFAULT_BOUNDS;

const SHORTEN = 'Send long values as variables, or split the query';

const FAULTS: Record<keyof Bounds, (figure: string) => [fault: string, advice: string]> = {
  operations: (figure) => [`The request is a batch of ${figure} operations`, 'Send each by itself'],
  characters: (figure) => [`The query has ${figure} characters`, SHORTEN],
  tokens: (figure) => [`The query has ${figure} tokens`, SHORTEN],
  nesting: (figure) => [`The query's brackets nest ${figure} deep`, SHORTEN],
  depth: (figure) => [`The query's fields nest ${figure} deep`, 'Ask for the inner ones in another query'],
  cost: (figure) => [`The query costs ${figure}`, 'Ask for smaller pages or fewer fields'],
};

export function checkFigure(measure: keyof Bounds, figure: number, bounds: Bounds): void {
  const limit = bounds[measure];
  if (figure <= limit) return;
  const [fault, advice] = FAULTS[measure](figure.toLocaleString('en'));
  const message = `${fault}, and the limit is ${limit.toLocaleString('en')}. ${advice}`;
  throw new ServiceError('too-complex', message, { measure, figure, limit });
}

/** Before parsing. */
export function checkText(text: string, bounds: Bounds): void {
  checkFigure('characters', text.length, bounds);
  const { tokens, nesting } = measureText(text);
  checkFigure('tokens', tokens, bounds);
  checkFigure('nesting', nesting, bounds);
}

/** After validation. Introspection is held to the defaults, so that tighter bounds leave the explorer working. */
export function checkOperation(request: Operation, bounds: Bounds): void {
  const isIntrospection = request.operation.selectionSet.selections.every(
    (selection) => selection.kind === Kind.FIELD && selection.name.value.startsWith('__'),
  );
  const { depth, cost } = measureOperation(request);
  checkFigure('depth', depth, isIntrospection ? DEFAULT_BOUNDS : bounds);
  checkFigure('cost', cost, isIntrospection ? DEFAULT_BOUNDS : bounds);
}
