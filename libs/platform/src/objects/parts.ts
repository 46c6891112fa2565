import { promisify } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { gunzip, gzip } from 'node:zlib';
import type { ObjectStore } from './object-store';
import { sha256Of } from './stored-files';

/** Where one value lies in an object. */
export interface StoredPart {
  objectKey: string;
  start: number;
  size: number;
  /** Of the stored bytes. Parts that earlier versions wrote have none. */
  sha256?: string;
}

/**
 * Stores values end to end in one object, holding one at a time, and gives their places in order. They are in V8's
 * serialisation, which keeps NaN as JSON does not.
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
      parts.push({ objectKey, start, size: bytes.length, sha256: sha256Of(bytes) });
      start += bytes.length;
      yield bytes;
    }
  }
  await store.put(objectKey, content());
  return parts;
}

export async function readPart<T>(store: ObjectStore, part: StoredPart): Promise<T> {
  const bytes = await store.read(part.objectKey, part.start, part.size);
  if (part.sha256 !== undefined && sha256Of(bytes) !== part.sha256)
    throw new Error(`A part of stored object ${part.objectKey} no longer matches its hash`);
  return deserialize(await promisify(gunzip)(bytes)) as T;
}
