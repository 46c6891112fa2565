import { createHash, hash } from 'node:crypto';
import type { Blob } from '../database/generated/client';
import type { ObjectStore } from './object-store';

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

const PIECE_BYTES = 2 ** 23;

/** For a file that is too large to hold, before it is read in pieces. */
export async function checkInPieces(
  { size, read }: { size: number; read(start: number, size: number): Promise<Uint8Array> },
  sha256: string,
): Promise<void> {
  const digest = createHash('sha256');
  for (let at = 0; at < size; at += PIECE_BYTES)
    digest.update(await read(at, Math.min(PIECE_BYTES, size - at)));
  if (digest.digest('hex') !== sha256) throw changed(sha256);
}
