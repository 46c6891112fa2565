import { hash } from 'node:crypto';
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

/** Gives the bytes, if they are those that were stored under this hash. */
export function checkBlob(bytes: Uint8Array, sha256: string): Uint8Array {
  if (sha256Of(bytes) !== sha256) throw new Error(`Stored file ${sha256} no longer matches its hash`);
  return bytes;
}

export async function readBlob(store: ObjectStore, blob: Blob): Promise<Uint8Array> {
  return checkBlob(await store.read(blob.objectKey, Number(blob.start), blob.size), blob.sha256);
}
