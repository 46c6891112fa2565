import { setTimeout } from 'node:timers/promises';

/** Only a failing test waits this long. It is generous because the suites share their cores. */
export const PATIENCE_MS = Number(process.env.WAFERLINE_TEST_PATIENCE_MS ?? 90_000);

/** Repeats `check` until it stops throwing, and gives its value. */
export async function eventually(check) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await setTimeout(50);
  }
}
