import {
  inSnapshot,
  isKeyOf,
  listAll,
  Owner,
  removeFolder,
  straysIn,
  tombstoneOf,
  TOMBSTONES,
  type Database,
  type ListedObject,
  type ObjectStore,
  type OwnerAccess,
  type Tenant,
} from '@waferline/platform';
import { damageOf, type Damage } from './describe-damage';
import type { Cut } from './extent-cutter';
import { Inspection } from './inspection';
import { mentionedKeys } from './places';
import { repair, type Spares } from './repair';

/** An installation, as its operator reaches it. */
export interface Installation {
  access: OwnerAccess;
  database: Database;
  store: ObjectStore;
}

export interface ScrubOptions {
  tenant?: string;
  /** Repairs what it can. Packs need no spares. */
  spares?: Spares;
  /** Removes the objects that nothing refers to, and that were last written before this. */
  removeBefore?: Date;
}

export interface TenantScrub {
  name: string;
  checked: Inspection['checked'];
  unchecked: number;
  damage: Damage[];
  /** Objects that nothing refers to, and how many of them were removed. */
  orphans: { objects: number; bytes: number; removed: number };
  /** Why none may be removed. */
  withheld?: string;
  isBeingDeleted: boolean;
}

export interface ScrubReport {
  tenants: TenantScrub[];
  repaired: number;
  /** Objects that were stored for a tenant after its deletion. */
  late: { objects: number; removed: number };
  /** Objects outside any tenant's folder, which are never removed. */
  foreign: number;
}

/** A part within a damaged part shows only once that is mended. */
const MOST_REPAIRS = 3;

export function scrub(
  { access, database, store }: Installation,
  { tenant: only, spares, removeBefore }: ScrubOptions,
): Promise<ScrubReport> {
  return Owner.with(access, spares || removeBefore ? 'changes' : 'reads', (owner) =>
    inSnapshot(owner, async (tables) => {
      const all = await owner.tenants();
      const inspect = (tenant: Tenant): Promise<Inspection> =>
        new Inspection({ owner, tables, store }, tenant, (packs) => vouch(database, tenant, packs)).run();
      const inspections: Inspection[] = [];
      for (const tenant of all)
        if ((only ?? tenant.name) === tenant.name) inspections.push(await inspect(tenant));

      let repaired = 0;
      for (let round = 0; spares && round < MOST_REPAIRS; round++) {
        const mended = inspections.some(({ faults }) => faults.length > 0)
          ? await repair(inspections, spares)
          : 0;
        if (mended === 0) break;
        repaired += mended;
        for (const [i, { faults, tenant }] of inspections.entries())
          if (faults.length > 0) inspections[i] = await inspect(tenant);
      }

      const tombstones = await listAll(store, TOMBSTONES);
      const report: ScrubReport = { tenants: [], repaired, late: { objects: 0, removed: 0 }, foreign: 0 };
      for (const inspection of inspections) {
        const { tenant, checked, unchecked } = inspection;
        report.tenants.push({
          name: tenant.name,
          checked,
          unchecked,
          damage: await damageOf(inspection),
          ...(await clearOrphans(inspection, removeBefore)),
          isBeingDeleted: tombstones.has(tombstoneOf(tenant.id)),
        });
      }
      if (only !== undefined) return report;
      // A tenant that is newer than the snapshot is no stranger.
      const { late, foreign } = await straysIn(
        store,
        [...all, ...(await database.tenants())].map(({ id }) => id),
      );
      for (const [folder, objects] of late) {
        report.late.objects += objects;
        if (removeBefore) report.late.removed += await removeFolder(store, folder);
      }
      return { ...report, foreign };
    }),
  );
}

/** From now on these packs are checked whenever they are read. */
async function vouch(database: Database, { id }: Tenant, packs: Cut[]): Promise<void> {
  const [keys, hashes] = [packs.map(({ extent }) => extent.name), packs.map(({ sha256 }) => sha256)];
  await database.forTenant(
    id,
    (tx) => tx.$executeRaw`
      UPDATE readings SET pack_sha256 = sound.sha256 FROM unnest(${keys}::text[], ${hashes}::text[]) sound (key, sha256)
      WHERE readings.key = sound.key AND pack_sha256 IS NULL`,
  );
}

async function clearOrphans(
  inspection: Inspection,
  before: Date | undefined,
): Promise<Pick<TenantScrub, 'orphans' | 'withheld'>> {
  const { holdings, tenant } = inspection;
  const unreached = inspection.unreached();
  const orphans = {
    objects: unreached.length,
    bytes: unreached.reduce((sum, { size }) => sum + size, 0),
    removed: 0,
  };
  const isOurs = ({ key }: ListedObject): boolean => isKeyOf(tenant.id, key.replace(/\.partial$/, ''));
  const due = unreached.filter((object) => before && object.modifiedAt < before && isOurs(object));
  if (due.length === 0) return { orphans };
  // A damaged part may be all that refers to an object, and an orphan may hold the last copy of a damaged file.
  if (inspection.faults.length > 0) return { orphans, withheld: 'its damage must be repaired first' };
  await holdings.owner.actFor(tenant.id);
  for (const [key, table] of await mentionedKeys(holdings.owner, holdings.tables, tenant.id))
    if (!inspection.reached.has(key) && inspection.listed.has(key))
      return { orphans, withheld: `the table ${table} names ${key} in a place that the scrub does not know` };
  for (const { key } of due) await holdings.store.remove(key);
  return { orphans: { ...orphans, removed: due.length } };
}
