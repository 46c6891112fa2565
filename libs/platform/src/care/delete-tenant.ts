import { setTimeout } from 'node:timers/promises';
import type { ObjectStore } from '../objects/object-store';
import { Owner, type OwnerAccess, type Tenant } from './owner';
import { rowsOf, tablesOf, type Table } from './tables';
import { removeFolder, straysIn, tombstoneOf } from './tenant-folders';

/** A task that takes longer can commit nothing afterwards, and what it stores is found by the tombstone. */
const TASK_PATIENCE_MS = 300_000;
const MOST_PASSES = 20;
/** A foreign key's violation and a deadlock: something that was under way has written meanwhile. */
const OVERTAKEN = ['23503', '40P01'];
const VACUUM_FROM_ROWS = 1000;
const VACUUM_PATIENCE_MS = 60_000;

export interface Deletion {
  /** Undefined if there was none of that name. */
  tenant?: Tenant;
  rows: number;
  objects: number;
}

/**
 * Removes a tenant while others are served. Its own row goes last, so that the same call finishes an interrupted one.
 * Each call also clears what was stored late for tenants that were deleted before.
 */
export function deleteTenant(access: OwnerAccess, store: ObjectStore, name: string): Promise<Deletion> {
  return Owner.with(access, 'changes', async (owner) => {
    const tenant = (await owner.tenants()).find((one) => one.name === name);
    const deletion: Deletion = { tenant, rows: 0, objects: 0 };
    if (tenant) {
      const { id } = tenant;
      const tables = (await tablesOf(owner)).filter(({ tenantColumn }) => tenantColumn).reverse();
      await owner.actFor(id, { moving: true });
      await endAccess(owner);
      await store.put(tombstoneOf(id), []);
      await stopTasks(owner, access);
      await owner.run('SET enable_seqscan = off');
      const contents = tables.filter((table) => table.name !== 'tenants');
      deletion.rows += await deleteRows(owner, contents, id);
      deletion.objects += await removeFolder(store, id);
      deletion.rows += await deleteRows(owner, tables, id);
      // No foreign key keeps a late row out of some tables.
      deletion.rows += await deleteRows(owner, contents, id);
      await owner.run("DELETE FROM bullmq.job WHERE data->>'tenantId' = $1", [id]);
    }
    const remaining = (await owner.tenants()).map(({ id }) => id);
    for (const folder of (await straysIn(store, remaining)).late.keys())
      deletion.objects += await removeFolder(store, folder);
    return deletion;
  });
}

async function endAccess(owner: Owner): Promise<void> {
  await owner.run('DELETE FROM identity_providers');
  await owner.run('UPDATE users SET deactivated_at = now() WHERE deactivated_at IS NULL');
  await owner.run(
    'UPDATE invitations SET revoked_at = now() WHERE accepted_at IS NULL AND revoked_at IS NULL',
  );
  await owner.run('UPDATE credentials SET revoked_at = now() WHERE revoked_at IS NULL');
}

/** A task that ends may add others, so this goes on until none is left to start and none is claimed. */
async function stopTasks(owner: Owner, { onWait }: OwnerAccess): Promise<void> {
  const deadline = performance.now() + TASK_PATIENCE_MS;
  for (let tries = 0; performance.now() < deadline; tries++) {
    const stopped = await owner.run(`
      UPDATE tasks SET status = 'failed', cause = 'The tenant is being deleted', failed_at = now()
      WHERE id IN (SELECT id FROM tasks WHERE status = 'pending' FOR UPDATE SKIP LOCKED)`);
    const running = await owner.run(
      'SELECT FROM tasks WHERE claim_key(tenant_id, subject) IN (SELECT claimed_keys()) LIMIT 1',
    );
    if (stopped + running === 0) return;
    if (tries === 10) onWait("Waiting for the tenant's running tasks to end.");
    await setTimeout(200);
  }
}

/** A table at a time, children first, so that no long transaction holds anything up. */
async function deleteRows(owner: Owner, tables: readonly Table[], tenantId: string): Promise<number> {
  let total = 0;
  for (let pass = 1; ; pass++) {
    try {
      for (const table of tables) {
        const rows = await owner.run(`DELETE FROM ${rowsOf(table, tenantId)}`);
        total += rows;
        if (rows >= VACUUM_FROM_ROWS) await vacuum(owner, table);
      }
      return total;
    } catch (error) {
      if (!OVERTAKEN.includes((error as { code?: string }).code ?? '') || pass === MOST_PASSES) throw error;
      await setTimeout(100 * pass);
    }
  }
}

/**
 * Few foreign keys have an index, so deleting each parent would walk over all of these dead rows. They can go only once
 * the transactions that began before their deletion have ended.
 */
async function vacuum(owner: Owner, { sql }: Table): Promise<void> {
  const [{ next }] = await owner.rows<{ next: string }>(
    'SELECT pg_snapshot_xmax(pg_current_snapshot())::xid AS next',
  );
  const older = `
    SELECT FROM pg_stat_activity WHERE datname = current_database() AND usename IS NOT NULL
      AND greatest(age(backend_xid), age(backend_xmin)) > age($1::xid)`;
  const deadline = performance.now() + VACUUM_PATIENCE_MS;
  while ((await owner.run(older, [next])) > 0 && performance.now() < deadline) await setTimeout(100);
  await owner.run(`VACUUM (INDEX_CLEANUP ON, TRUNCATE false) ${sql}`);
}
