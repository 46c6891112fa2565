import type { ArchiveTotals } from '@waferline/platform';

const MOST_LINES = 1000;

/** What goes into an archive's summary. */
export class Tally {
  private readonly sums = { objects: 0, bytes: 0, damaged: 0, damage: [] as string[] };
  private last?: string;

  /** An object's pieces come together. */
  count(name: string, bytes: number): void {
    if (name !== this.last) this.sums.objects++;
    this.last = name;
    this.sums.bytes += bytes;
  }

  note(damage: string): void {
    if (this.sums.damaged++ < MOST_LINES) this.sums.damage.push(damage.slice(0, 1000));
  }

  totals(rows = 0): ArchiveTotals {
    return { rows, ...this.sums };
  }
}
