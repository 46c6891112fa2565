/** Numbers. V8 keeps an array of up to this many on its heap, where it is cheap already. */
const ON_HEAP = 8;
const LONGEST_POOLED = 512;
/** Small, since one array that is kept holds on to its whole block. */
const BLOCK = 4096;

let block = new ArrayBuffer(0);
let used = BLOCK;

/**
 * Zeros, as `new Float64Array(length)` gives. An array with memory of its own costs more to make and collect than a
 * kernel takes to fill it, so short ones are cut from a shared block, each part once. Their `buffer` is not theirs alone.
 */
export function allocate(length: number): Float64Array {
  if (!(length > ON_HEAP && length <= LONGEST_POOLED)) return new Float64Array(length);
  if (used + length > BLOCK) {
    block = new ArrayBuffer(BLOCK * Float64Array.BYTES_PER_ELEMENT);
    used = 0;
  }
  const numbers = new Float64Array(block, used * Float64Array.BYTES_PER_ELEMENT, length);
  used += numbers.length;
  return numbers;
}

/** `values.map(of)`, which V8 runs several times more slowly. */
export function mapNumbers(
  values: ArrayLike<number>,
  of: (value: number, i: number) => number,
): Float64Array {
  const out = allocate(values.length);
  for (let i = 0; i < out.length; i++) out[i] = of(values[i], i);
  return out;
}
