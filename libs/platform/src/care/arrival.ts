import { bundledMigrationsDir, readMigrations } from '../migrations/migration-files';
import type { ObjectStore } from '../objects/object-store';
import { SetupError } from '../setup-error';
import { BadArchive, type ArchiveHeader } from './archive-format';
import { bytesOf, withoutGaps, type Piece } from './pieces';
import { readArchive, type ArchiveOutline, type ArchiveSource } from './read-archive';
import { columnList, type Table } from './tables';
import { folderOf, isKeyOf, listAll, removeFolder, tombstoneOf, TOMBSTONES } from './tenant-folders';

/** An archive that has been read once, and found whole. */
export interface CheckedArchive extends ArchiveOutline {
  source: ArchiveSource;
}

/** Copies rows into these quoted columns, and gives their number. */
export type TableLoader = (table: Table, columns: string, rows: AsyncIterable<Buffer>) => Promise<number>;

/** Refuses an archive whose schema this version cannot rebuild. */
export function checkSchema({ migrations }: ArchiveHeader): void {
  const known = readMigrations(bundledMigrationsDir());
  for (const { name, sha256 } of migrations) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours) throw new BadArchive(`is from a later version of Waferline: it has migration ${name}`);
    if (ours.sha256 !== sha256)
      throw new BadArchive(
        `is from another build of Waferline: its migration ${name} differs from this one's`,
      );
  }
}

/** Marks a tenant's folder as being filled, so that another try may clear what an interrupted one left. */
const markerOf = (tenantId: string): string => `${tenantId}/arriving`;

/**
 * Brings an archive's objects and rows in, within the caller's transaction, and removes the objects again if anything
 * fails. `scope` is the folder of the store that must hold nothing else. After `complete` only the commit may be left.
 */
export async function arrive(
  { store, scope, tables }: { store: ObjectStore; scope: string; tables: readonly Table[] },
  { source, header, summary, seal }: CheckedArchive,
  load: TableLoader,
  complete: () => Promise<void>,
): Promise<void> {
  const ids = header.tenants.map(({ id }) => id);
  await store.check();
  await refuseOccupied(store, scope, ids);
  try {
    for (const id of ids) {
      await store.put(markerOf(id), []);
      for (const key of (await listAll(store, id)).keys()) if (key !== markerOf(id)) await store.remove(key);
    }
    let rows = 0;
    const read = await readArchive(source, {
      async object(key: string, pieces: AsyncIterable<Piece>) {
        if (!ids.includes(folderOf(key)) || !isKeyOf(folderOf(key), key))
          throw new BadArchive('holds an object that belongs to none of its tenants');
        await store.put(key, bytesOf(withoutGaps(pieces)));
      },
      async table(_, name, pieces) {
        const table = tables.find((one) => one.name === name);
        if (!table || !Object.hasOwn(header.columns, name))
          throw new BadArchive(`holds the table ${JSON.stringify(name)}, which has no place here`);
        rows += await load(table, columnList(header.columns[name]), bytesOf(pieces));
      },
    });
    if (read.seal !== seal) throw new BadArchive('was replaced while it was being read');
    if (rows !== summary.rows) throw new BadArchive(`gave ${rows} of its ${summary.rows} rows`);
    await complete();
    // Before the commit, so that no folder in use is ever marked.
    for (const id of ids) for (const key of [tombstoneOf(id), markerOf(id)]) await store.remove(key);
  } catch (error) {
    for (const id of ids)
      await removeFolder(store, id).catch(() => store.put(markerOf(id), []).catch(() => {}));
    throw error;
  }
}

async function refuseOccupied(store: ObjectStore, scope: string, ids: readonly string[]): Promise<void> {
  const [objects, tombstones] = [await listAll(store, scope), await listAll(store, TOMBSTONES)];
  for (const key of objects.keys()) {
    const folder = folderOf(key);
    const isLeftOver =
      ids.includes(folder) &&
      (objects.has(markerOf(folder)) ||
        key.startsWith(markerOf(folder)) ||
        tombstones.has(tombstoneOf(folder)));
    if (folder !== TOMBSTONES && !isLeftOver)
      throw new SetupError(
        `The object store already holds ${key}, which may be in use. Nothing is overwritten; name an empty folder or bucket`,
      );
  }
}
