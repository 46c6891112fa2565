import { fromJson, newObjectKey, putParts, readPart, toJson, type Platform } from '@waferline/platform';
import type { SimulationCache } from '@waferline/spice';

/** A tenant's earlier ngspice runs. One that can no longer be read is a miss. */
export function simulationCache({ database, store }: Platform, tenantId: string): SimulationCache {
  return {
    async get(key) {
      const row = await database.forTenant(tenantId, (tx) => tx.simulation.findFirst({ where: { key } }));
      return row ? readPart<string>(store, fromJson(row.part)).catch(() => undefined) : undefined;
    },
    async put(key, text) {
      const [part] = await putParts(store, newObjectKey(tenantId, 'simulations'), [text]);
      await database.forTenant(tenantId, (tx) =>
        tx.simulation.createMany({ data: { key, part: toJson(part) }, skipDuplicates: true }),
      );
    },
  };
}
