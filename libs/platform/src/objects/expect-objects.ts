import type { Database } from '../database/database';
import { sql } from '../database/sql';
import { SetupError } from '../setup-error';
import type { ObjectStore } from './object-store';

/** Refuses a store that has nothing of any tenant, though the database lists files of theirs. */
export async function expectObjects(database: Database, store: ObjectStore): Promise<void> {
  let bereft: string | undefined;
  for (const { id, name } of await database.tenants()) {
    const blobs = await database.readers.one(id, sql`SELECT 1 AS one FROM blobs WHERE size > 0 LIMIT 1`);
    if (blobs.length === 0) continue;
    for await (const _ of store.list(id)) return;
    bereft ??= name;
  }
  if (bereft !== undefined)
    throw new SetupError(
      `The object store holds none of the files of tenant ${bereft}. Check S3_ENDPOINT, S3_BUCKET or the folder's disk; if they are lost, restore a backup`,
    );
}
