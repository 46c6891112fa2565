import type { Transaction } from '../database/database';
import { insertMany } from '../database/insert-many';
import { queryIn } from '../database/readers';
import { inPieces } from '../objects/chunks';
import { newObjectKey, type Content, type ObjectStore } from '../objects/object-store';
import { lockQuota, QuotaExceeded, storedBytesOf } from './quotas';
import { sizeOf, StorageMeter, unstored, type AsTenant, type RawFile } from './storage-meter';
import { limitsOf } from './tenant-limits';

/**
 * The one way to add raw files, which keeps the tenant's count of bytes and holds it to its quota. `put` writes objects,
 * and `record` makes their files known. After `QuotaExceeded` from either, no object is left and no row was changed.
 */
export class RawFiles {
  private readonly keys = new Set<string>();
  private readonly files: (RawFile & { objectKey: string })[] = [];

  constructor(
    private readonly store: ObjectStore,
    private readonly tenantId: string,
    private readonly asTenant: AsTenant,
  ) {}

  /** Streams content into one object. `received` must list each file by the time that the next begins. */
  async put(content: Content, received: readonly RawFile[]): Promise<void> {
    const meter = await this.asTenant(async (tx) => {
      const { storage } = await limitsOf(queryIn(tx));
      if (storage === null) return undefined;
      return new StorageMeter(this.asTenant, storage, await storedBytesOf(tx), received, this.files);
    });
    let objectKey = await this.write(meter?.watch(content) ?? content);
    let files = (await meter?.freshFiles()) ?? received;
    // Files that are stored already are free, so under a quota they must not make up most of an object.
    if (files.length > 0 && 2 * sizeOf(files) < sizeOf(received)) {
      objectKey = await this.write(this.copy(objectKey, files));
      let end = 0;
      files = files.map((file) => ({ ...file, start: (end += file.size) - file.size }));
    }
    for (const { sha256, start, size } of files) this.files.push({ sha256, objectKey, start, size });
  }

  /** The tenant's other additions wait from here until the commit. */
  async record(tx: Transaction): Promise<void> {
    const fresh = this.files.length > 0 ? await this.admit(tx) : [];
    for (const { objectKey } of fresh) this.keys.delete(objectKey);
    await this.discard();
  }

  private async admit(tx: Transaction): Promise<typeof this.files> {
    await lockQuota(tx, 'storage');
    const fresh = await unstored(tx, this.files);
    const [{ storage }, { total, largest }] = [await limitsOf(queryIn(tx)), await storedBytesOf(tx)];
    const needed = sizeOf(fresh);
    if (storage !== null && needed > Math.max(0, storage - total)) {
      await this.discard();
      throw new QuotaExceeded('storage', storage, total, needed);
    }
    await insertMany(tx, 'blobs', fresh);
    const nowLargest = fresh.reduce((most, { size }) => Math.max(most, size), largest);
    await tx.$executeRaw`UPDATE stored_bytes SET total = total + ${needed}::bigint, largest = ${nowLargest}::int`;
    return fresh;
  }

  private async write(content: Content): Promise<string> {
    const key = newObjectKey(this.tenantId, 'raw');
    try {
      await this.store.put(key, content);
    } catch (error) {
      if (error instanceof QuotaExceeded) await this.discard();
      throw error;
    }
    this.keys.add(key);
    return key;
  }

  private async *copy(key: string, files: readonly RawFile[]): AsyncGenerator<Uint8Array> {
    for (const file of files) yield* inPieces(this.store, { ...file, objectKey: key });
  }

  /** Nothing refers to these objects, so one that cannot be removed now does no harm. */
  private async discard(): Promise<void> {
    for (const key of this.keys) await this.store.remove(key).catch(() => undefined);
    this.keys.clear();
  }
}
