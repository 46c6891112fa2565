import { promisify } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { gunzip, gzip } from 'node:zlib';
import type { ObjectStore } from './object-store';

/** Where one value lies in an object. */
export interface StoredPart {
  objectKey: string;
  start: number;
  size: number;
}

/**
 * Stores values end to end in one object, holding one at a time, and gives their places in order. They are in V8's
 * serialisation, which keeps NaN as JSON does not, and gzip's checksum catches damage.
 */
export async function putParts(
  store: ObjectStore,
  objectKey: string,
  values: AsyncIterable<unknown> | Iterable<unknown>,
): Promise<StoredPart[]> {
  const parts: StoredPart[] = [];
  async function* content(): AsyncGenerator<Uint8Array> {
    let start = 0;
    for await (const value of values) {
      const bytes = await promisify(gzip)(serialize(value), { level: 3 });
      parts.push({ objectKey, start, size: bytes.length });
      start += bytes.length;
      yield bytes;
    }
  }
  await store.put(objectKey, content());
  return parts;
}

export async function readPart<T>(store: ObjectStore, { objectKey, start, size }: StoredPart): Promise<T> {
  return deserialize(await promisify(gunzip)(await store.read(objectKey, start, size))) as T;
}
