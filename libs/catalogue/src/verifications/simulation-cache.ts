import {
  fromJson,
  newObjectKey,
  Outage,
  putParts,
  readPart,
  toJson,
  type Platform,
} from '@waferline/platform';
import type { SimulationCache } from '@waferline/spice';

/** For each tenant. */
const KEPT = { days: 30, bytes: 512 * 2 ** 20 };

/** A tenant's earlier ngspice runs. One that can no longer be read is a miss. */
export function simulationCache({ database, store }: Platform, tenantId: string): SimulationCache {
  return {
    async get(key) {
      const [row] = await database.forTenant(tenantId, (tx) =>
        tx.simulation.updateManyAndReturn({ where: { key }, data: { usedAt: new Date() } }),
      );
      if (!row) return undefined;
      return readPart<string>(store, fromJson(row.part)).catch(async (error: unknown) => {
        if (error instanceof Outage) throw error;
        await database.forTenant(tenantId, (tx) => tx.simulation.deleteMany({ where: { key } }));
        return undefined;
      });
    },
    async put(key, text) {
      const [part] = await putParts(store, newObjectKey(tenantId, 'simulations'), [text]);
      const { count } = await database.forTenant(tenantId, (tx) =>
        tx.simulation.createMany({ data: { key, part: toJson(part) }, skipDuplicates: true }),
      );
      if (count === 0) await store.remove(part.objectKey);
    },
  };
}

/** Removes the runs that have long gone unused, and the least recently used of those beyond the room allowed. */
export async function pruneSimulations(
  { database, store }: Platform,
  tenantId: string,
  { days, bytes } = KEPT,
): Promise<void> {
  const removed = await database.forTenant(
    tenantId,
    (tx) => tx.$queryRaw<{ objectKey: string }[]>`
      DELETE FROM simulations WHERE key IN (
        SELECT key FROM (
          SELECT key, used_at, sum((part->>'size')::bigint) OVER (ORDER BY used_at DESC, key) AS total FROM simulations
        ) ranked WHERE total > ${bytes}::bigint OR used_at < now() - make_interval(days => ${days}::int)
      ) RETURNING part->>'objectKey' AS "objectKey"`,
  );
  for (const { objectKey } of removed) await store.remove(objectKey);
}
