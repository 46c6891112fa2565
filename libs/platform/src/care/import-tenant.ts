import type { ObjectStore } from '../objects/object-store';
import { SetupError } from '../setup-error';
import { BadArchive } from './archive-format';
import { arrive, type CheckedArchive, type TableLoader } from './arrival';
import { Owner, type OwnerAccess } from './owner';
import { advanceSequences } from './sequences';
import { archivedTables, ledgerOf, tablesOf } from './tables';

/**
 * Adds an exported tenant to an installation that may be serving others. It keeps its id, which its tokens, audit
 * entries and objects name, and appears in one commit. `check` sees its rows before that, and may refuse them.
 */
export function importTenant(
  access: OwnerAccess,
  store: ObjectStore,
  archive: CheckedArchive,
  check: (owner: Owner) => Promise<void>,
): Promise<void> {
  const [{ id, name }] = archive.header.tenants;
  return Owner.with(access, 'changes', (owner) =>
    owner.transaction(async () => {
      if ((await ledgerOf(owner)).length !== archive.header.migrations.length)
        throw new BadArchive(
          'is from an earlier version of Waferline. Restore it to a new data folder, export the tenant from there, and import that',
        );
      const rival = (await owner.tenants()).find((tenant) => tenant.id === id || tenant.name === name);
      if (rival) throw new SetupError(`Tenant ${rival.name} already exists. Nothing is overwritten`);
      await owner.actFor(id, { moving: true });
      // A foreign key's plan is made once, perhaps for a table that is still small.
      await owner.run('SET LOCAL enable_seqscan = off');
      // COPY refuses a table with row-level security. This way the policy also turns away any row of another tenant.
      const load: TableLoader = async ({ sql }, columns, rows) => {
        await owner.run(`CREATE TEMPORARY TABLE arriving AS SELECT ${columns} FROM ${sql} WITH NO DATA`);
        const count = await owner.copyIn('arriving', rows);
        await owner.run(
          `INSERT INTO ${sql} (${columns}) OVERRIDING SYSTEM VALUE SELECT * FROM arriving; DROP TABLE arriving`,
        );
        // With statistics that lack the tenant, a foreign key to this table is checked by whichever index comes first.
        await owner.run(`ANALYZE ${sql}`);
        return count;
      };
      const tables = archivedTables(await tablesOf(owner)).filter((one) => one.tenantColumn && one.isForced);
      await arrive({ store, scope: id, tables }, archive, load, async () => {
        await check(owner);
        await advanceSequences(owner);
      });
    }),
  );
}
