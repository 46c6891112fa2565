export type ErrorCode =
  | 'invalid-input'
  | 'unauthenticated'
  | 'forbidden'
  | 'not-found'
  | 'conflict'
  | 'choose-tenant'
  | 'account-changed'
  | 'rate-limited'
  | 'quota-exceeded'
  | 'too-complex'
  | 'unavailable'
  | 'storage-full';

/** A refusal whose message is for the user. REST and GraphQL both carry its code. */
export class ServiceError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

export function found<T>(value: T | null | undefined, what: string): T {
  if (value == null) throw new ServiceError('not-found', `There is no ${what}`);
  return value;
}
