import { ApiError } from './rest';

const PASSING = ['unreachable', 'unavailable', 'rate-limited'];
const PATIENCE_MS = 60_000;

export const isPassing = (error: unknown): error is ApiError =>
  error instanceof ApiError && PASSING.includes(error.code);

/** In ms, before the next try after this many that failed. */
export function pauseAfter(failures: number, error: unknown): number {
  const asked = error instanceof ApiError ? Number(error.details.retryAfter ?? 0) : 0;
  return Math.max(1000 * asked, Math.min(1000 * 2 ** failures, 4000));
}

/** For a request that does no harm when repeated. It outlasts a restart of the server or a dropped connection. */
export async function patiently<T>(attempt: () => Promise<T>, signal: AbortSignal): Promise<T> {
  let deadline: number | undefined;
  for (let failures = 0; ; failures++) {
    try {
      return await attempt();
    } catch (error) {
      deadline ??= performance.now() + PATIENCE_MS;
      const pause = pauseAfter(failures, error);
      if (!isPassing(error) || performance.now() + pause > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
      signal.throwIfAborted();
    }
  }
}
