import type { Transaction } from '../database/database';
import type { Query } from '../database/readers';
import { sql } from '../database/sql';

/** Of a tenant's distinct raw files, in bytes. */
export interface StoredBytes {
  total: number;
  largest: number;
}

/** Undefined for a tenant whose files have not been counted yet. */
export async function countedBytes(query: Query): Promise<StoredBytes | undefined> {
  return (await query<StoredBytes>(sql`SELECT total::float8 AS total, largest FROM stored_bytes`)).at(0);
}

/** It reads every file's row. Hold the storage quota's lock. */
export async function recountBytes(tx: Transaction): Promise<StoredBytes> {
  const [counted] = await tx.$queryRaw<StoredBytes[]>`
    INSERT INTO stored_bytes (total, largest) SELECT coalesce(sum(size), 0), coalesce(max(size), 0) FROM blobs
    ON CONFLICT (tenant_id) DO UPDATE SET total = excluded.total, largest = excluded.largest
    RETURNING total::float8 AS total, largest`;
  return counted;
}
