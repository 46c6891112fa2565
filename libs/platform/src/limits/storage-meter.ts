import type { Transaction } from '../database/database';
import { rowsWith, selectMany } from '../database/select-many';
import { sql } from '../database/sql';
import { QuotaExceeded } from './quotas';
import type { StoredBytes } from './stored-bytes';

/** A file's place in an object. */
export interface RawFile {
  sha256: string;
  start: number;
  size: number;
}

/** Runs work as the tenant: in a transaction of its own each time, or in the one that is open. */
export type AsTenant = <T>(work: (tx: Transaction) => Promise<T>) => Promise<T>;

/** So many bytes after a file may be framing, and no part of the next. */
const FRAMING_BYTES = 4;

export const sizeOf = (files: readonly { size: number }[]): number =>
  files.reduce((sum, { size }) => sum + size, 0);

/** Those that the tenant has not stored, each content once. */
export async function unstored<File extends RawFile>(
  tx: Transaction,
  files: readonly File[],
): Promise<File[]> {
  const byHash = new Map<string, File>();
  for (const file of files) if (!byHash.has(file.sha256)) byHash.set(file.sha256, file);
  const stored = await selectMany<{ sha256: string }>(
    tx,
    sql`SELECT sha256 FROM ${rowsWith('blobs.sha256', byHash.keys())}`,
  );
  for (const { sha256 } of stored) byHash.delete(sha256);
  return [...byHash.values()];
}

/**
 * Holds one stream of files against the storage quota. It refuses only what is certain not to fit, and asks the
 * database which files are stored already only when that would decide.
 */
export class StorageMeter {
  private readonly fresh: RawFile[] = [];
  private readonly seen = new Set<string>();
  private unsettled: RawFile[] = [];
  /** Of the fresh and the unsettled files. */
  private bytes = 0;
  private taken = 0;
  private largest: number;

  /** `received` grows as the stream passes. `earlier` are files that wait for the same commit. */
  constructor(
    private readonly asTenant: AsTenant,
    private readonly limit: number,
    private readonly stored: StoredBytes,
    private readonly received: readonly RawFile[],
    earlier: readonly RawFile[],
  ) {
    this.largest = stored.largest;
    for (const file of earlier) this.note(file);
  }

  async *watch(content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let position = 0;
    for await (const chunk of content) {
      position += chunk.length;
      await this.check(position);
      yield chunk;
    }
    await this.check(position);
  }

  /** The stream's files that are new to the tenant. */
  async freshFiles(): Promise<RawFile[]> {
    await this.settle();
    return this.fresh;
  }

  /** Says whether its content comes for the first time. */
  private note({ sha256, size }: RawFile): boolean {
    if (this.seen.has(sha256)) return false;
    this.seen.add(sha256);
    this.bytes += size;
    this.largest = Math.max(this.largest, size);
    return true;
  }

  private async check(position: number): Promise<void> {
    for (const file of this.received.slice(this.taken)) if (this.note(file)) this.unsettled.push(file);
    this.taken = this.received.length;
    const { start, size } = this.received.at(-1) ?? { start: 0, size: 0 };
    const begun = position - start - size - FRAMING_BYTES;
    // A file's hash is known only at its end, but one that is larger than any stored is new.
    const needed = (): number => this.bytes + (begun > this.largest ? begun : 0);
    const room = Math.max(0, this.limit - this.stored.total);
    if (needed() > room) await this.settle();
    if (needed() > room) throw new QuotaExceeded('storage', this.limit, this.stored.total, needed());
  }

  private async settle(): Promise<void> {
    const { unsettled } = this;
    if (unsettled.length === 0) return;
    const fresh = await this.asTenant((tx) => unstored(tx, unsettled));
    for (const file of fresh) this.fresh.push(file);
    this.bytes -= sizeOf(unsettled) - sizeOf(fresh);
    this.unsettled = [];
  }
}
