import { createHash, hash } from 'node:crypto';
import type { Blob } from '../database/generated/client';
import { inPieces } from './chunks';
import type { ObjectStore } from './object-store';
import type { Range } from './read-ahead';

/** A file of an upload. */
export interface ManifestEntry {
  path: string;
  sha256: string;
}

export function sha256Of(content: Uint8Array | string): string {
  return hash('sha256', content);
}

const changed = (sha256: string): Error => new Error(`Stored file ${sha256} no longer matches its hash`);

/** Gives the bytes, if they are those that were stored under this hash. */
export function checkBlob(bytes: Uint8Array, sha256: string): Uint8Array {
  if (sha256Of(bytes) !== sha256) throw changed(sha256);
  return bytes;
}

export async function readBlob(store: ObjectStore, blob: Blob): Promise<Uint8Array> {
  return checkBlob(await store.read(blob.objectKey, Number(blob.start), blob.size), blob.sha256);
}

/** For a file that is too large to hold, before it is read in pieces. */
export async function checkInPieces(store: ObjectStore, blob: Range, sha256: string): Promise<void> {
  const digest = createHash('sha256');
  for await (const piece of inPieces(store, blob)) digest.update(piece);
  if (digest.digest('hex') !== sha256) throw changed(sha256);
}
