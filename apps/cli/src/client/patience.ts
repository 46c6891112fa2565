import { setTimeout } from 'node:timers/promises';
import { CommandError } from '../command-error';

const DEFAULT_SECONDS = 60;
const FIRST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 3000;

/** Gives the seconds that the server asks to wait, or 0 if it names none, for an error that is worth another try. */
export type Passing = (error: unknown) => number | undefined;

function patienceMs(): number {
  const seconds = Number(process.env.WAFERLINE_RETRY_SECONDS || DEFAULT_SECONDS);
  if (!(seconds >= 0)) throw new CommandError('WAFERLINE_RETRY_SECONDS is a number of seconds');
  return 1000 * seconds;
}

/** Tries again, at growing intervals, while the error is a passing one and patience lasts. */
export async function patiently<T>(attempt: () => Promise<T>, passing: Passing): Promise<T> {
  let deadline: number | undefined;
  for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MS)) {
    try {
      return await attempt();
    } catch (error) {
      const asked = passing(error);
      if (asked === undefined) throw error;
      const isFirst = deadline === undefined;
      deadline ??= performance.now() + patienceMs();
      // Spread, so that a floor of probe stations does not come back at one instant.
      const wait = Math.max(1000 * asked, pause) * (1 + Math.random() / 4);
      if (performance.now() + wait > deadline) throw error;
      if (isFirst) console.error(`${(error as Error).message}; trying again`);
      await setTimeout(wait);
    }
  }
}
