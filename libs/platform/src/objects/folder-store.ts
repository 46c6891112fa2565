import { mkdir, open, readdir, rename, rm, stat } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { storeIsDown, storeIsFull } from '../outage';
import { DamagedObject, type Content, type ListedObject, type ObjectStore } from './object-store';

/** Keeps the folder from being empty, so that one that is can be taken for a disk that is not mounted. */
export const MARKER = '.waferline-objects';

export class FolderStore implements ObjectStore {
  constructor(private readonly root: string) {}

  async put(key: string, content: Content): Promise<void> {
    const path = join(this.root, key);
    const partial = `${path}.partial`;
    if (!(await onDisk(stat(dirname(path)).catch(unlessMissing)))) await this.requireMounted();
    await onDisk(makeFolder(dirname(path)));
    try {
      await writeDurably(partial, content);
      await onDisk(rename(partial, path));
      await onDisk(flush(dirname(path)));
    } catch (error) {
      await rm(partial, { force: true }).catch(() => undefined);
      throw error;
    }
  }

  async read(key: string, start: number, size: number): Promise<Uint8Array> {
    if (size === 0) return new Uint8Array();
    const file = await onDisk(open(join(this.root, key)).catch(unlessMissing));
    if (!file) {
      await this.requireMounted();
      throw new DamagedObject(key, 'is missing');
    }
    try {
      const reading = file.read(Buffer.allocUnsafeSlow(size), 0, size, start);
      const { buffer, bytesRead } = await onDisk(reading).catch(async (outage: Error) => {
        if ((outage.cause as NodeJS.ErrnoException).code !== 'EIO') throw outage;
        // A bad sector, if the rest of the disk answers.
        await this.requireMounted();
        throw new DamagedObject(key, 'is unreadable');
      });
      if (bytesRead !== size) throw new DamagedObject(key, 'is cut short');
      return buffer;
    } finally {
      await file.close();
    }
  }

  remove(key: string): Promise<void> {
    return onDisk(rm(join(this.root, key), { force: true }));
  }

  async *list(folder: string): AsyncGenerator<ListedObject> {
    const names = await onDisk(readdir(join(this.root, folder)).catch(unlessMissing));
    for (const name of names ?? []) {
      const key = posix.join(folder, name);
      const entry = await onDisk(stat(join(this.root, key)).catch(unlessMissing));
      if (entry?.isDirectory()) yield* this.list(key);
      else if (entry && key !== MARKER) yield { key, size: entry.size, modifiedAt: entry.mtime };
    }
  }

  prune(tenantId: string): Promise<void> {
    return onDisk(rm(join(this.root, tenantId), { recursive: true, force: true, maxRetries: 3 }));
  }

  async check(): Promise<void> {
    await onDisk(makeFolder(this.root));
    if ((await onDisk(readdir(this.root))).includes(MARKER)) return;
    await writeDurably(join(this.root, MARKER), []);
    await onDisk(flush(this.root));
  }

  private async requireMounted(): Promise<void> {
    if ((await onDisk(readdir(this.root))).length === 0)
      throw storeIsDown(
        new Error(`${this.root} is empty: mount its disk, or run \`waferline admin migrate\``),
      );
  }
}

function onDisk<T>(call: Promise<T>): Promise<T> {
  return call.catch((cause: NodeJS.ErrnoException) => {
    throw ['ENOSPC', 'EDQUOT'].includes(cause.code ?? '') ? storeIsFull(cause) : storeIsDown(cause);
  });
}

function unlessMissing(error: NodeJS.ErrnoException): undefined {
  if (error.code !== 'ENOENT') throw error;
}

/** A new folder survives a power cut only once its parent has been flushed. */
async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true, mode: 0o700 });
  for (let made = path; first && made.length >= first.length; made = dirname(made))
    await flush(dirname(made));
}

/** Chunks are gathered, since each write is a trip to another thread. */
const WRITE_BYTES = 2e6;

async function writeDurably(path: string, content: Content): Promise<void> {
  const file = await onDisk(open(path, 'w', 0o600));
  let [chunks, size] = [[] as Uint8Array[], 0];
  const write = async (): Promise<void> => {
    const { bytesWritten } = await onDisk(file.writev(chunks));
    // A write ends early, without an error, when it takes the disk's last block.
    if (bytesWritten !== size) throw storeIsFull();
    [chunks, size] = [[], 0];
  };
  try {
    for await (const chunk of content) {
      chunks.push(chunk);
      size += chunk.length;
      if (size >= WRITE_BYTES) await write();
    }
    if (size > 0) await write();
    await onDisk(file.sync());
  } finally {
    await onDisk(file.close());
  }
}

async function flush(path: string): Promise<void> {
  const handle = await open(path);
  await handle.sync().finally(() => handle.close());
}
