import {
  getOperationAST,
  getVariableValues,
  parse,
  validate,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { useEffect, useRef, useState } from 'react';
import { setSignedIn } from '../account/signed-in';
import { hasCode, rest } from '../api/rest';
import { subscribe } from '../api/subscribe';
import { formatCount } from '../shared/format';
import type { Draft } from './use-draft';

interface Outcome {
  isRunning: boolean;
  status: string;
  /** The last answer, as JSON. */
  text?: string;
  error?: Error;
}

/** Null for text that is not one whole operation. */
export function kindOf(query: string): `${OperationDefinitionNode['operation']}` | null {
  try {
    return getOperationAST(parse(query))?.operation ?? null;
  } catch {
    return null;
  }
}

function variablesOf(text: string): Record<string, unknown> {
  let variables;
  try {
    variables = JSON.parse(text.trim() || '{}');
  } catch (error) {
    throw new Error(`The variables are not JSON: ${(error as Error).message}`, { cause: error });
  }
  if (variables?.constructor !== Object)
    throw new Error('The variables must be an object, such as {"lot": "A17"}.');
  return variables;
}

function shown(answer: { errors?: readonly { message: string }[] }): Pick<Outcome, 'text' | 'error'> {
  const [first] = answer.errors ?? [];
  return { text: JSON.stringify(answer, null, 2), error: first && new Error(first.message) };
}

/** Throws what the server would refuse an operation for. */
function check(schema: GraphQLSchema, query: string, variables: Record<string, unknown>): void {
  const document = parse(query);
  const operation = getOperationAST(document);
  const [fault] = validate(schema, document);
  if (fault) throw fault;
  if (!operation) throw new Error('Write one query, mutation or subscription at a time.');
  const { errors } = getVariableValues(schema, operation.variableDefinitions ?? [], variables);
  if (errors) throw errors[0];
}

/** Runs one operation at a time. */
export function useRun(schema: GraphQLSchema): {
  outcome: Outcome;
  run(draft: Draft): void;
  stop(): void;
} {
  const [outcome, setOutcome] = useState<Outcome>({ isRunning: false, status: '' });
  const cancel = useRef<() => void>(undefined);
  useEffect(() => () => cancel.current?.(), []);

  const end = (status: string, error?: Error): void => {
    if (hasCode(error, 'unauthenticated')) setSignedIn(false);
    setOutcome((last) => ({ ...last, isRunning: false, status, error: error ?? last.error }));
  };

  function follow(operation: { query: string; variables: Record<string, unknown> }): () => void {
    let events = 0;
    return subscribe(operation, {
      next: (answer) =>
        setOutcome({
          isRunning: true,
          status: `Listening · event ${formatCount(++events)}`,
          ...shown(answer),
        }),
      ended: (error) => end(error ? 'Failed' : `Ended with event ${formatCount(events)}`, error ?? undefined),
    });
  }

  function ask(operation: object): () => void {
    const start = performance.now();
    let isWanted = true;
    rest<object>('POST', '/graphql', operation).then(
      (answer) => {
        const status = `Answered in ${formatCount(Math.round(performance.now() - start))} ms`;
        if (isWanted) setOutcome({ isRunning: false, status, ...shown(answer) });
      },
      (error: Error) => isWanted && end('Failed', error),
    );
    return () => (isWanted = false);
  }

  return {
    outcome,
    run({ query, variables }) {
      cancel.current?.();
      setOutcome({ isRunning: true, status: 'Running' });
      try {
        const operation = { query, variables: variablesOf(variables) };
        check(schema, query, operation.variables);
        cancel.current = kindOf(query) === 'subscription' ? follow(operation) : ask(operation);
      } catch (error) {
        end('Not sent', error as Error);
      }
    },
    stop() {
      cancel.current?.();
      end('Stopped');
    },
  };
}
