import { createHash, type Hash } from 'node:crypto';
import type { Piece } from '@waferline/platform';
import type { Extent } from './places';

export interface Cut {
  extent: Extent;
  /** Undefined unless all of its bytes were there. */
  sha256?: string;
  /** Empty unless they were to be kept. */
  bytes: Buffer;
}

interface Open {
  extent: Extent;
  hash: Hash;
  length: number;
  chunks: Buffer[];
}

/** Picks one object's extents out of its pieces as they pass, and hashes each. */
export class ExtentCutter {
  /** The next is last. */
  private readonly waiting: Extent[];
  private open: Open[] = [];

  constructor(
    extents: readonly Extent[],
    private readonly keeps: (extent: Extent) => boolean,
  ) {
    this.waiting = extents.toSorted((a, b) => b.start - a.start);
  }

  /** Gives those that end with this piece. */
  take({ start, bytes }: Piece): Cut[] {
    const end = start + bytes.length;
    while (this.waiting.length > 0 && this.waiting[this.waiting.length - 1].start < end)
      this.open.push({
        extent: this.waiting.pop() as Extent,
        hash: createHash('sha256'),
        length: 0,
        chunks: [],
      });
    for (const one of this.open) {
      const from = one.extent.start - start;
      const chunk = bytes.subarray(Math.max(from, 0), Math.max(from + one.extent.size, 0));
      one.hash.update(chunk);
      one.length += chunk.length;
      if (this.keeps(one.extent)) one.chunks.push(chunk);
    }
    const ended = this.open.filter(({ extent }) => endOf(extent) <= end);
    this.open = this.open.filter(({ extent }) => endOf(extent) > end);
    return ended.map(({ extent, hash, length, chunks }) => ({
      extent,
      sha256: length === extent.size ? hash.digest('hex') : undefined,
      bytes: Buffer.concat(chunks),
    }));
  }

  /** Gives the rest, once no piece is left. */
  finish(): Cut[] {
    return this.take({ start: Number.MAX_SAFE_INTEGER, bytes: Buffer.alloc(0) });
  }
}

export const endOf = ({ start, size }: Extent): number => start + size;

export const furthestEnd = (extents: readonly Extent[]): number =>
  extents.reduce((end, extent) => Math.max(end, endOf(extent)), 0);
