/** What one `print` gave: each vector's numbers, with the real and imaginary parts in turn if it is complex. */
export type Printed = number[][];

/** Tighter than ngspice's own, which leave errors of a few tenths of a percent. */
const TOLERANCES = '.options reltol=1e-6 abstol=1e-15 vntol=1e-9 itl1=300';

/** A circuit and the commands to run on it. The commands' results are asked for by `print`, and found again by number. */
export class Deck {
  private readonly commands: string[] = [];
  private prints = 0;

  constructor(private readonly circuit: readonly string[]) {}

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

  /** The WebAssembly engine goes on to run the deck's own analysis, so it has one. */
  text(): string {
    // Without `optran`, a bias that does not converge is given whatever state a short transient ends in.
    const setUp = ['set numdgt=15', 'set num_threads=1', 'optran 1 1 1 0 0 0'];
    const lines = [
      ...this.circuit,
      TOLERANCES,
      '.op',
      '.control',
      ...setUp,
      ...this.commands,
      'echo @end',
      '.endc',
    ];
    return ['waferline', ...lines, '.end', ''].join('\n');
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
