/** What one `print` gave: each vector's numbers, with the real and imaginary parts in turn if it is complex. */
export type Printed = number[][];

/** Tighter than ngspice's own, which leave errors of a few tenths of a percent. */
const TOLERANCES = '.options reltol=1e-6 abstol=1e-14 vntol=1e-9';

/**
 * What ngspice tries where Newton's method fails: adaptive gmin stepping, which VBIC needs in the off state but which
 * can go on for ever under a current source, or fixed source steps alone. Its last resort, the state that a short
 * transient ends in, is no operating point, and is always turned off.
 */
const AIDS = { adaptive: '1 20', bounded: '0 20' };

/** The WebAssembly engine goes on to run the circuit that is loaded, and answers only if that works. */
const LAST_CIRCUIT = ['remcirc', ...['last', 'v1 1 0 1', '.op', '.end'].map((line) => `circbyline ${line}`)];

/** A circuit and the commands to run on it. The commands' results are asked for by `print`, and found again by number. */
export class Deck {
  private readonly commands: string[] = [];
  private prints = 0;

  constructor(
    private readonly circuit: readonly string[],
    private readonly aid: keyof typeof AIDS = 'adaptive',
  ) {}

  command(...lines: string[]): void {
    this.commands.push(...lines);
  }

  /** Runs an analysis, and gives the index of its vectors in what `readPrinted` returns. */
  print(analysis: string[], vectors: string[]): number {
    // Dropping the earlier results keeps a failed analysis from printing those.
    this.command(
      'destroy all',
      ...analysis,
      `echo @${this.prints}`,
      `print line ${vectors.join(' ')}`,
      'echo @',
    );
    return this.prints++;
  }

  text(): string {
    const setUp = ['set numdgt=15', 'set num_threads=1', `optran 1 ${AIDS[this.aid]} 0 0 0`];
    const control = ['.control', ...setUp, ...this.commands, 'echo @end', ...LAST_CIRCUIT, '.endc'];
    return ['waferline', ...this.circuit, TOLERANCES, ...control, '.end', ''].join('\n');
  }
}

export const isComplete = (stdout: string): boolean => /^@end$/m.test(stdout);

/** By the index that `Deck.print` gave. An analysis that failed has no vectors, or short ones. */
export function readPrinted(stdout: string): Printed[] {
  const printed: Printed[] = [];
  for (const [, index, text] of stdout.matchAll(/^@(\d+)\r?\n([^@]*)/gm)) {
    printed[Number(index)] = Array.from(text.matchAll(/^\S+ = (\([^)]*\)|\S+)/gm), ([, numbers]) =>
      numbers
        .split(/[\s,()]+/)
        .filter(Boolean)
        .map(Number),
    );
  }
  return printed;
}
