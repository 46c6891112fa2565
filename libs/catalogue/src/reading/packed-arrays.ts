import type { Positions } from './positions';

/**
 * What `array_send` gives for an array with one dimension and no nulls: a head, and each element behind its length.
 * It is read several times faster than the text form.
 */
const [HEAD_BYTES, LENGTH_BYTES] = [20, 4];

const lengthOf = (packed: Buffer, bytes: number): number =>
  Math.max(0, (packed.length - HEAD_BYTES) / (LENGTH_BYTES + bytes));
const elementsOf = (packed: Buffer): DataView =>
  new DataView(packed.buffer, packed.byteOffset, packed.length);
const offsetOf = (i: number, bytes: number): number => HEAD_BYTES + LENGTH_BYTES + i * (LENGTH_BYTES + bytes);

export function unpackIntegers(packed: Buffer): Int32Array {
  const [view, numbers] = [elementsOf(packed), new Int32Array(lengthOf(packed, 4))];
  for (let i = 0; i < numbers.length; i++) numbers[i] = view.getInt32(offsetOf(i, 4));
  return numbers;
}

/** Into the front of `numbers`, if that is given. */
export function unpackDoubles(
  packed: Buffer,
  numbers: Float64Array = new Float64Array(lengthOf(packed, 8)),
): Float64Array {
  const view = elementsOf(packed);
  for (let i = 0, n = lengthOf(packed, 8); i < n; i++) numbers[i] = view.getFloat64(offsetOf(i, 8));
  return numbers;
}

/** Into the front of `numbers`. Exact up to 2^53, which a billion results a day reach after 24,000 years. */
export function unpackIds(packed: Buffer, numbers: Float64Array): Float64Array {
  const view = elementsOf(packed);
  for (let i = 0, n = lengthOf(packed, 8); i < n; i++)
    numbers[i] = view.getUint32(offsetOf(i, 8)) * 2 ** 32 + view.getUint32(offsetOf(i, 8) + 4);
  return numbers;
}

export const unpackPositions = (x: Buffer, y: Buffer): Positions => ({
  x: unpackIntegers(x),
  y: unpackIntegers(y),
});
