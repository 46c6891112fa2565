import type { ListedObject, ObjectStore } from '../objects/object-store';
import { sha256Of } from '../objects/stored-files';

const ID = '[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}';

/** What follows the tenant in a key of `newObjectKey`. PostgreSQL reads this pattern alike. */
export const KEY_ENDING = `/[a-z-]+/v[0-9]+/${ID}`;
const KEY = new RegExp(`^${ID}${KEY_ENDING}$`);

export const folderOf = (key: string): string => key.split('/')[0];
export const isKeyOf = (tenantId: string, key: string): boolean =>
  KEY.test(key) && folderOf(key) === tenantId;

/**
 * An empty object here says that a tenant's deletion has begun. It stays, so that what a request or a task stores late
 * can be told from another installation's objects. Its name is a hash, and reveals nothing of the tenant.
 */
export const TOMBSTONES = 'deleted';
export const tombstoneOf = (tenantId: string): string => `${TOMBSTONES}/${sha256Of(tenantId)}`;

export async function listAll(store: ObjectStore, folder: string): Promise<Map<string, ListedObject>> {
  const objects = new Map<string, ListedObject>();
  for await (const object of store.list(folder)) objects.set(object.key, object);
  return objects;
}

/** Gives the number of objects. */
export async function removeFolder(store: ObjectStore, tenantId: string): Promise<number> {
  const objects = await listAll(store, tenantId);
  for (const key of objects.keys()) await store.remove(key);
  await store.prune?.(tenantId);
  return objects.size;
}

export interface Strays {
  /** The folders of tenants that were deleted, with the number of objects in each. */
  late: Map<string, number>;
  /** Objects that this database knows nothing of. They may be another installation's. */
  foreign: number;
}

/** What lies outside these tenants' folders. */
export async function straysIn(store: ObjectStore, tenantIds: readonly string[]): Promise<Strays> {
  const [tombstones, known] = [await listAll(store, TOMBSTONES), new Set([...tenantIds, TOMBSTONES])];
  const strays: Strays = { late: new Map(), foreign: 0 };
  for await (const { key } of store.list('')) {
    const folder = folderOf(key);
    if (known.has(folder)) continue;
    if (tombstones.has(tombstoneOf(folder))) strays.late.set(folder, (strays.late.get(folder) ?? 0) + 1);
    else strays.foreign++;
  }
  return strays;
}
