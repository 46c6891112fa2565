import { spawnSync } from 'node:child_process';
import { join } from 'node:path';

const CLI = join(import.meta.dirname, '../../bin/waferline.js');
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";
/** Node's arguments for `waferline`, which then reports its peak memory. */
export const CLI_ARGS = ['--import', REPORT_MEMORY, CLI];
const RUNS = 3;

/** One run of a whole process, which prints "peak" and its kilobytes to standard error. */
export function timeProcess(program, args, expectedStatus = 0) {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  const seconds = (performance.now() - start) / 1e3;
  if (status !== expectedStatus)
    throw new Error(`${program} ${args.join(' ')} ended with ${status}: ${error?.message ?? stderr}`);
  const kilobytes = Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map(([, digits]) => Number(digits)));
  return { seconds: Number(seconds.toFixed(2)), 'peak MB': Math.round(kilobytes / 1e3) };
}

export const timeCli = (args, expectedStatus) =>
  timeProcess(process.execPath, [...CLI_ARGS, ...args], expectedStatus);

export const bestOf = (runs) => runs.toSorted((a, b) => a.seconds - b.seconds)[0];

/** The best of a few runs of the whole process. */
export function measure(args, expectedStatus = 0) {
  return bestOf(Array.from({ length: RUNS }, () => timeCli(args, expectedStatus)));
}
