import { selectRank } from '@waferline/rf-core';

/** Of `most`, for each of the four ends: a tenth in all. */
const TAIL_SHARE = 1 / 40;

/** Points of a scatter plot, a wafer after the other. */
export interface Points {
  u: Float64Array;
  v: Float64Array;
  /** Fractions that look random and depend on the die alone. */
  lottery: Float64Array;
  wafers: readonly { start: number; end: number }[];
}

/** FNV-1a. */
export function hashOf(name: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < name.length; i++) hash = Math.imul(hash ^ name.charCodeAt(i), 0x01000193);
  return hash;
}

/** MurmurHash3's finaliser. */
function mixed(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

export const lotteryOf = (waferHash: number, x: number, y: number): number =>
  (mixed(mixed(waferHash ^ x) ^ y) >>> 0) / 2 ** 32;

/** The indices of the `count` least keys, or with a `sign` of −1 the greatest. The lottery decides between equals. */
function extremes(keys: Float64Array, sign: number, count: number, lottery: Float64Array): number[] {
  const bound = selectRank(keys.slice(), sign > 0 ? count - 1 : keys.length - count);
  const [beyond, level]: number[][] = [[], []];
  for (let i = 0; i < keys.length; i++) {
    if (sign * keys[i] < sign * bound) beyond.push(i);
    else if (keys[i] === bound) level.push(i);
  }
  return beyond.concat(level.sort((a, b) => lottery[a] - lottery[b]).slice(0, count - beyond.length));
}

/** Marks `most` of more than that many points, and says which. */
export function thin({ u, v, lottery, wafers }: Points, most: number): { isShown: Uint8Array; kept: string } {
  const tail = Math.ceil(most * TAIL_SHARE);
  // Each wafer's four extremes are kept if that leaves half of the room to the sample.
  const keepsWafers = 8 * wafers.length <= most;
  const ranks = lottery.slice();
  for (const values of [u, v]) {
    for (const sign of [1, -1]) {
      for (const i of extremes(values, sign, tail, lottery)) ranks[i] = -1;
      for (const { start, end } of keepsWafers ? wafers : [])
        ranks[start + extremes(values.subarray(start, end), sign, 1, lottery.subarray(start, end))[0]] = -1;
    }
  }
  const isShown = new Uint8Array(u.length);
  for (const i of extremes(ranks, 1, most, lottery)) isShown[i] = 1;
  const kept = `the ${tail} lowest and highest of each value${keepsWafers ? ", each wafer's extremes" : ''}`;
  return { isShown, kept };
}
