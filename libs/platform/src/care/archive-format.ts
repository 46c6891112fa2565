import { createHash } from 'node:crypto';
import { z } from 'zod';

/*
 * An archive is a gzipped tar. Its members are, in this order:
 *
 *   waferline.json                     the header
 *   projects/…, audit.jsonl            what a person reads, in a tenant's export
 *   objects/KEY/OFFSET                 each object, in pieces
 *   database/TENANT/TABLE/OFFSET       each table, in pieces of COPY's text form; parents before children
 *   summary.json                       what it holds, and what was found damaged
 *   SHA256                             of all the members before it
 *
 * A tar states a member's size first, and pieces let it be written without knowing a table's.
 */
export const ARCHIVE_VERSION = 1;
export const MEMBERS = { header: 'waferline.json', summary: 'summary.json', seal: 'SHA256' };
/** Stands for the tenant of a table that has none. */
export const SHARED = 'shared';

export const archiveHeader = z.object({
  format: z.literal('waferline-archive'),
  version: z.number(),
  /** An installation; one tenant; or only what a person reads of one. */
  kind: z.enum(['backup', 'tenant', 'files']),
  createdAt: z.string(),
  tenants: z.array(z.object({ id: z.guid(), name: z.string() })),
  migrations: z.array(z.object({ name: z.string(), sha256: z.string() })),
  /** By table, in the order of its rows' values. */
  columns: z.record(z.string(), z.array(z.string())),
  /** The last value that each has given. */
  sequences: z.record(z.string(), z.string()),
});
export type ArchiveHeader = z.output<typeof archiveHeader>;

export const archiveTotals = z.object({
  rows: z.number(),
  objects: z.number(),
  bytes: z.number(),
  /** How many things were damaged when it was made, and a line on each of the first. */
  damaged: z.number(),
  damage: z.array(z.string()),
});
export type ArchiveTotals = z.output<typeof archiveTotals>;

/** Its message follows the archive's name. */
export class BadArchive extends Error {}

/** Takes in each member's name, size and link, and then its bytes. */
export class Seal {
  private readonly hash = createHash('sha256');

  begin(name: string, size: number, link: string | null | undefined): void {
    this.hash.update(JSON.stringify([name, size, link || '']));
  }

  add(bytes: Uint8Array): void {
    this.hash.update(bytes);
  }

  text(): string {
    return `${this.hash.digest('hex')}\n`;
  }
}
