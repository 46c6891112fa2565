import {
  audit,
  BadArchive,
  found,
  importTenant,
  inSnapshot,
  listAll,
  OPERATOR,
  Owner,
  pieceMember,
  TableDump,
  tombstoneOf,
  TOMBSTONES,
  writeArchive,
  type ArchiveTotals,
  type CheckedArchive,
  type Member,
  type Tenant,
} from '@waferline/platform';
import { damageLine, damageOf } from './describe-damage';
import { Inspection } from './inspection';
import { trespassingKey } from './places';
import { auditExport, ReadableFiles } from './readable-files';
import type { Installation } from './scrub';
import { Tally } from './tally';

export interface Written {
  tenants: Tenant[];
  totals: ArchiveTotals;
  /** Tenants whose deletion has begun. */
  partial: Tenant[];
}

/** Takes an archive's bytes. `totals` are final once it has taken them all. */
export type Destination = (content: AsyncIterable<Uint8Array>, totals: () => ArchiveTotals) => Promise<void>;

export const backUp = (installation: Installation, destination: Destination): Promise<Written> =>
  write(installation, destination);

/** All of one tenant for another installation, and its files and results for people. */
export async function exportTenant(
  installation: Installation,
  name: string,
  destination: Destination,
): Promise<Written> {
  const { database } = installation;
  const tenant = found(
    (await database.tenants()).find((one) => one.name === name),
    `tenant ${name}`,
  );
  await database.forTenant(tenant.id, (tx) =>
    auditExport(tx, OPERATOR, 'whole, with its accounts and signing key'),
  );
  return write(installation, destination, tenant.id);
}

/**
 * Objects never change, and are stored before the rows that name them. So the store holds all that a snapshot needs,
 * however long after it they are read.
 */
function write(
  { access, database, store }: Installation,
  destination: Destination,
  only?: string,
): Promise<Written> {
  return Owner.with(access, 'reads', (owner) =>
    inSnapshot(owner, async (all) => {
      const tenants = (await owner.tenants()).filter(({ id }) => (only ?? id) === id);
      if (only) found(tenants[0], 'such tenant any more');
      const dump = new TableDump(owner, all, only ? 'tenant' : 'backup', tenants);
      const tally = new Tally();
      async function* members(): AsyncGenerator<Member> {
        // The inspection finds the same damage, and more.
        if (only) yield* new ReadableFiles({ database, store }, only, new Tally()).members();
        for (const tenant of tenants) {
          const inspection = new Inspection({ owner, tables: dump.tables, store }, tenant);
          // What nothing seems to refer to is taken too, so that a backup is whole even where the scrub is wrong.
          for (const pieces of [inspection.pieces(), inspection.otherPieces()])
            for await (const piece of pieces) {
              tally.count(piece.key, piece.bytes.length);
              yield pieceMember(`objects/${piece.key}`, piece);
            }
          for (const damage of await damageOf(inspection)) tally.note(damageLine(damage));
        }
        yield* dump.members();
      }
      const totals = (): ArchiveTotals => tally.totals(dump.rows);
      const tombstones = await listAll(store, TOMBSTONES);
      await destination(writeArchive(await dump.header(), members(), totals), totals);
      return {
        tenants,
        totals: totals(),
        partial: tenants.filter(({ id }) => tombstones.has(tombstoneOf(id))),
      };
    }),
  );
}

export async function adoptTenant(
  { access, database, store }: Installation,
  archive: CheckedArchive,
): Promise<void> {
  const { tenants, createdAt } = archive.header;
  const [{ id, name }] = tenants;
  await importTenant(access, store, archive, async (owner) => {
    if (await trespassingKey(owner, id)) throw new BadArchive("names an object outside its tenant's folder");
  });
  await database.forTenant(id, (tx) =>
    audit(tx, {
      actor: OPERATOR,
      action: 'tenant.import',
      subject: `tenant ${name}`,
      text: `Imported tenant ${name} from its export of ${createdAt}.`,
      details: { sha256: archive.seal },
    }),
  );
}
