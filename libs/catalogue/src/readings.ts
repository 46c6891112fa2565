import { extname } from 'node:path';
import type { FileSummary } from '@waferline/analysis';
import { READER_VERSION } from '@waferline/formats';
import {
  addTasks,
  rowsWith,
  selectMany,
  ServiceError,
  sql,
  type ManifestEntry,
  type Range,
  type Transaction,
} from '@waferline/platform';

/** An archive's members are stored as files of their own. */
export interface ArchiveSummary {
  content: 'archive';
  members: (ManifestEntry | { path: string; refused: string })[];
  /** Why the archive as a whole cannot be used. */
  fault?: string;
}

export type StoredSummary = FileSummary | ArchiveSummary;

/** A reading depends on the bytes, the extension and the reader, and so serves every file that shares them. */
export function readingKey({ path, sha256 }: ManifestEntry): string {
  return `${READER_VERSION}:${sha256}${extname(path).toLowerCase()}`;
}

/** By reading key. */
export async function summariesOf(
  tx: Transaction,
  files: readonly ManifestEntry[],
): Promise<Map<string, StoredSummary>> {
  if (files.length === 0) return new Map();
  const rows = await selectMany<{ key: string; summary: StoredSummary }>(
    tx,
    sql`SELECT key, summary FROM ${rowsWith('readings.key', files.map(readingKey))}`,
  );
  return new Map(rows.map(({ key, summary }) => [key, summary]));
}

/** Where those of these contents lie that are stored, by hash. */
export async function blobsOf(tx: Transaction, hashes: Iterable<string>): Promise<Map<string, Range>> {
  const rows = await selectMany<Range & { sha256: string }>(
    tx,
    sql`SELECT sha256, object_key AS "objectKey", start, size FROM ${rowsWith('blobs.sha256', hashes)}`,
  );
  return new Map(rows.map((row) => [row.sha256, row]));
}

/** What one task reads. A process holds the packs of two. */
const BATCH = { files: 400, bytes: 32e6 };

/** Adds tasks for the files that have no reading yet, and says whether there were any. Refuses content that is not stored. */
export async function queueReads(
  tx: Transaction,
  uploadId: string,
  files: readonly ManifestEntry[],
): Promise<boolean> {
  if (files.length === 0) return false;
  const unread = new Map(files.map((file) => [readingKey(file), file]));
  const known = await selectMany<{ key: string }>(
    tx,
    sql`SELECT key FROM ${rowsWith('readings.key', unread.keys())}`,
  );
  for (const { key } of known) unread.delete(key);
  const blobs = await blobsOf(
    tx,
    Array.from(unread.values(), ({ sha256 }) => sha256),
  );

  const batches: ManifestEntry[][] = [];
  let bytes = Infinity;
  for (const { path, sha256 } of unread.values()) {
    const size = blobs.get(sha256)?.size;
    if (size === undefined) throw new ServiceError('invalid-input', `${path}: its content has not been sent`);
    if (bytes >= BATCH.bytes || batches[batches.length - 1].length >= BATCH.files) {
      batches.push([]);
      bytes = 0;
    }
    batches[batches.length - 1].push({ path, sha256 });
    bytes += size;
  }
  const tasks = batches.map((batch) => ({ subject: `read ${readingKey(batch[0])}`, input: batch }));
  await addTasks(tx, uploadId, 'read', tasks);
  return tasks.length > 0;
}
