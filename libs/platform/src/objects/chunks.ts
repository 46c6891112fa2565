import type { Content, ObjectStore } from './object-store';
import type { Range } from './read-ahead';

/** What is held at a time. It divides the segments of an S3 store, so a lost segment costs no piece of another. */
export const PIECE_BYTES = 4 * 2 ** 20;

/** The same bytes in chunks of exactly this size, but for the last. */
export async function* rechunk(content: Content, size: number): AsyncGenerator<Buffer> {
  let [held, length] = [[] as Uint8Array[], 0];
  for await (let chunk of content) {
    while (length + chunk.length >= size) {
      const room = size - length;
      yield Buffer.concat([...held, chunk.subarray(0, room)]);
      [held, length, chunk] = [[], 0, chunk.subarray(room)];
    }
    held.push(chunk);
    length += chunk.length;
  }
  if (length > 0) yield Buffer.concat(held);
}

/** A range that may be too large to hold. */
export async function* inPieces(
  store: ObjectStore,
  { objectKey, start, size }: Range,
): AsyncGenerator<Uint8Array> {
  for (let at = 0; at < size; at += PIECE_BYTES)
    yield await store.read(objectKey, start + at, Math.min(PIECE_BYTES, size - at));
}
