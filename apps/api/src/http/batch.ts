import { groupBy } from '@waferline/analysis';
import { hiddenIds, type Actor, type Platform, type Transaction } from '@waferline/platform';
import DataLoader from 'dataloader';

/** Gathers one request's look-ups by key into one query, so that no resolver queries per row. */
export function batched<T>(
  fetch: (tx: Transaction, keys: string[], actor: Actor) => Promise<T[]>,
  keyOf: (row: T) => string | null,
): (platform: Platform, actor: Actor, key: string) => Promise<T[]> {
  const loaders = new WeakMap<Actor, DataLoader<string, T[]>>();
  return ({ database }, actor, key) => {
    const loader =
      loaders.get(actor) ??
      new DataLoader<string, T[]>(
        async (keys) => {
          const groups = groupBy(
            await database.forTenant(actor.tenantId, (tx) => fetch(tx, [...keys], actor), hiddenIds(actor)),
            keyOf,
          );
          return keys.map((wanted) => groups.get(wanted) ?? []);
        },
        { maxBatchSize: 5000 },
      );
    loaders.set(actor, loader);
    return loader.load(key);
  };
}
