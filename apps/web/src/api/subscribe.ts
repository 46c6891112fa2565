import { createClient, type FormattedExecutionResult, type SubscribePayload } from 'graphql-ws';
import { ApiError } from './rest';

const FORBIDDEN = 4403;

interface Listener<Data> {
  next(answer: FormattedExecutionResult<Data, unknown>): void;
  /** With null where the server has nothing more to say. */
  ended(error: ApiError | null): void;
}

/** graphql-ws gives the server's errors as a list, and otherwise the socket's own event. */
function errorOf(cause: unknown): ApiError {
  if (Array.isArray(cause))
    return new ApiError(cause[0].extensions?.code ?? 'invalid-input', cause[0].message);
  return cause instanceof CloseEvent && cause.code === FORBIDDEN
    ? new ApiError('unauthenticated', 'Your session has ended.')
    : new ApiError('unreachable', 'The WebSocket to the server closed. A proxy may not pass it on.');
}

/** Gives the function that ends it. Each has a socket of its own, since a socket keeps the session that opened it. */
export function subscribe<Data>(operation: SubscribePayload, { next, ended }: Listener<Data>): () => void {
  const client = createClient({ url: `${location.origin.replace(/^http/, 'ws')}/graphql`, retryAttempts: 0 });
  let isWanted = true;
  const stop = client.subscribe<Data>(operation, {
    next: (answer) => isWanted && next(answer),
    error: (cause) => isWanted && ended(errorOf(cause)),
    complete: () => isWanted && ended(null),
  });
  return () => {
    isWanted = false;
    stop();
  };
}
