import { setTimeout } from 'node:timers/promises';

const PATIENCE_STEPS = 20;
const STEP_MS = 100;
const FRESH_MS = 1000;

/**
 * A call to a backing service on behalf of probes and scrapes. However many ask, it is made one at a time and at most
 * once a second. It gives undefined if it fails or takes over 2 s.
 */
export function sharedCall<T>(
  call: () => Promise<T>,
  onFailure: (error: unknown) => void,
): () => Promise<T | undefined> {
  let outcome: Promise<T | undefined> | undefined;
  let endedAt = -Infinity;
  return () => {
    if (outcome && performance.now() - endedAt < FRESH_MS) return outcome;
    endedAt = Infinity;
    const made = call().finally(() => (endedAt = performance.now()));
    return (outcome = Promise.race([made, timeLimit(() => endedAt < Infinity)]).catch((error: unknown) => {
      onFailure(error);
      return undefined;
    }));
  };
}

/** In steps, so that the time for which a computation blocks the event loop is not held against the service. */
async function timeLimit(isOver: () => boolean): Promise<never> {
  for (let step = 0; step < PATIENCE_STEPS && !isOver(); step++) await setTimeout(STEP_MS);
  throw new Error(`No answer within ${PATIENCE_STEPS * STEP_MS} ms`);
}
