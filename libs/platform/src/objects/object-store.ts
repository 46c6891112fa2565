import { randomUUID } from 'node:crypto';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

/** Immutable objects. Each packs many small files, which are read back by range. */
export interface ObjectStore {
  /** Resolves once the object is durable. No chunk may change until then. */
  put(key: string, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void>;
  read(key: string, start: number, size: number): Promise<Uint8Array>;
  /** One that is not there is no error. */
  remove(key: string): Promise<void>;
}

/** The version in the key is that of the object's layout. */
export function newObjectKey(
  tenantId: string,
  kind: 'raw' | 'packs' | 'verifications' | 'simulations' | 'extractions' | 'releases',
): string {
  return `${tenantId}/${kind}/v1/${randomUUID()}`;
}

export class FolderStore implements ObjectStore {
  constructor(private readonly root: string) {}

  async put(key: string, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> {
    const path = join(this.root, key);
    const partial = `${path}.partial`;
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    try {
      await writeDurably(partial, content);
      await rename(partial, path);
      await flush(dirname(path));
    } finally {
      await rm(partial, { force: true });
    }
  }

  async read(key: string, start: number, size: number): Promise<Uint8Array> {
    const file = await open(join(this.root, key));
    try {
      const { buffer, bytesRead } = await file.read(Buffer.allocUnsafeSlow(size), 0, size, start);
      if (bytesRead !== size) throw new Error(`Stored object ${key} is cut short`);
      return buffer;
    } finally {
      await file.close();
    }
  }

  remove(key: string): Promise<void> {
    return rm(join(this.root, key), { force: true });
  }
}

/** Chunks are gathered, since each write is a trip to another thread. */
const WRITE_BYTES = 2e6;

async function writeDurably(
  path: string,
  content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<void> {
  const file = await open(path, 'w', 0o600);
  let [chunks, size] = [[] as Uint8Array[], 0];
  const write = async (): Promise<void> => {
    const { bytesWritten } = await file.writev(chunks);
    if (bytesWritten !== size) throw new Error(`${path} could be written only in part`);
    [chunks, size] = [[], 0];
  };
  try {
    for await (const chunk of content) {
      chunks.push(chunk);
      size += chunk.length;
      if (size >= WRITE_BYTES) await write();
    }
    if (size > 0) await write();
    await file.sync();
  } finally {
    await file.close();
  }
}

async function flush(path: string): Promise<void> {
  const handle = await open(path);
  await handle.sync().finally(() => handle.close());
}
