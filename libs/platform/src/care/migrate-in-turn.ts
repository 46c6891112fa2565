import { connect } from '../migrations/check-database';
import { migrate } from '../migrations/migrate';
import { bundledMigrationsDir, readMigrations } from '../migrations/migration-files';
import { Owner, type OwnerAccess } from './owner';

/**
 * A migration that met a backup or scrub would wait for its locks, and every query of the services would wait behind the
 * migration. So it waits for its turn first, holding nothing.
 */
export async function migrateInTurn(access: OwnerAccess): Promise<void> {
  const folder = bundledMigrationsDir();
  const client = await connect(access.url);
  // Without a ledger there is nothing to back up, and `migrate` reports any other fault.
  const applied = await client.query('TABLE migrations.applied').then(
    ({ rows }) => rows.length,
    () => Infinity,
  );
  await client.end();
  if (applied >= readMigrations(folder).length) return migrate(access.url, folder);
  return Owner.with(access, 'changes', () => migrate(access.url, folder));
}
