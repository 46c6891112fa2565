import { randomUUID } from 'node:crypto';

export type Content = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

export interface ListedObject {
  key: string;
  size: number;
  modifiedAt: Date;
}

/**
 * Immutable objects. Each packs many small files, which are read back by range. A store that is down or full throws an
 * `Outage`, and an object that is lost or short a `DamagedObject`. What the content throws passes through.
 */
export interface ObjectStore {
  /**
   * Resolves once the object is durable. No chunk may change until then. A repair is a rewrite: if that fails, each byte
   * is the old one or the new, and none is removed.
   */
  put(key: string, content: Content, options?: { isRewrite: boolean }): Promise<void>;
  read(key: string, start: number, size: number): Promise<Uint8Array>;
  /** One that is not there is no error. */
  remove(key: string): Promise<void>;
  /**
   * Those below a folder such as a tenant's id, or all for '', in no order. It includes what interrupted writes left,
   * to which nothing refers and which can be removed.
   */
  list(folder: string): AsyncIterable<ListedObject>;
  /** Removes a deleted tenant's folder itself, in a store that has folders. */
  prune?(tenantId: string): Promise<void>;
  /** Throws unless the store answers. It creates the bucket or folder if there is none. */
  check(): Promise<void>;
}

export class DamagedObject extends Error {
  override readonly name: string = 'DamagedObject';

  constructor(
    readonly key: string,
    readonly fault: 'is missing' | 'is cut short' | 'is unreadable',
  ) {
    super(`Stored object ${key} ${fault}`);
  }
}

/** The version in the key is that of the object's layout. */
export function newObjectKey(
  tenantId: string,
  kind: 'raw' | 'packs' | 'verifications' | 'simulations' | 'extractions' | 'releases',
): string {
  return `${tenantId}/${kind}/v1/${randomUUID()}`;
}
