import type { ObjectStore } from '../objects/object-store';
import { Outage } from '../outage';

/**
 * A store that remembers its outages. Code that takes any error for an unreadable file would otherwise turn a moment
 * without the store into a lasting result, such as a failed check of a release.
 */
export function watched(store: ObjectStore): { store: ObjectStore; throwIfOutage(): void } {
  let outage: Outage | undefined;
  const note = (error: unknown): never => {
    if (error instanceof Outage) outage ??= error;
    throw error;
  };
  return {
    store: {
      put: (key, content) => store.put(key, content).catch(note),
      read: (key, start, size) => store.read(key, start, size).catch(note),
      remove: (key) => store.remove(key),
      list: (folder) => store.list(folder),
      check: () => store.check(),
    },
    throwIfOutage(): void {
      if (outage) throw outage;
    },
  };
}
