import { setFlagsFromString } from 'node:v8';

/**
 * Node 20 optimises a function after a few hundred calls, as suits a server. A lot is analysed in seconds, and
 * compiling all the code that each file passes through once took over a quarter of them. With this setting the loops
 * over points are still optimised at once, and the rest only in a long run. Later Nodes have other settings.
 */
export function compileForShortRun(): void {
  if (!process.versions.v8.startsWith('11.')) return;
  setFlagsFromString('--interrupt-budget=500000');
}
