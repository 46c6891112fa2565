import { Injectable } from '@nestjs/common';
import { csvLine } from '@waferline/formats';
import {
  auditEntries,
  auditEntryOf,
  canonicalJson,
  formatAnchor,
  parseAnchor,
  verifyChain,
  type Actor,
  type AuditEntry as Entry,
} from '@waferline/platform';
import { z } from 'zod';
import { page, type Page } from '../http/paging';
import { text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { serial } from '../libraries/libraries.service';
import { auditWhere, entriesSeenBy } from './audit-filter';
import type { AuditChoices, AuditEntry, AuditVerification } from './audit.types';

export const anchorQuery = z.strictObject({
  anchor: z
    .union([text, z.array(text).max(1000)])
    .optional()
    .describe('NUMBER:HASH of an entry, from a record kept elsewhere. It may be repeated.'),
});

const CSV_COLUMNS = [
  'number',
  'at',
  'actor',
  'action',
  'project',
  'subject',
  'text',
  'details',
  'previous',
  'hash',
] as const;
const CHUNK_CHARACTERS = 65_536;

async function* lines(
  entries: AsyncIterable<Entry>,
  lineOf: (entry: Entry) => string,
  head = '',
): AsyncGenerator<string> {
  let chunk = head;
  for await (const entry of entries) {
    chunk += lineOf(entry);
    if (chunk.length < CHUNK_CHARACTERS) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}

/** Reads the tenant's audit log. Each feature writes its own entries. */
@Injectable()
export class AuditService extends TenantService {
  /** Newest first. The cursor is an entry's number, so new entries shift no page. */
  list(actor: Actor, filter: object | undefined, args: object): Promise<Page<AuditEntry>> {
    const where = auditWhere(actor, filter);
    return this.as(actor, async (tx) =>
      page(
        args,
        await tx.auditEntry.count({ where }),
        async (take, after) => {
          const rows = await tx.auditEntry.findMany({
            where: { AND: [where, { number: { lt: serial.optional().parse(after) } }] },
            orderBy: { number: 'desc' },
            take,
          });
          return rows.map((row) => ({ id: BigInt(row.number), row }));
        },
        ({ row }) => {
          const { tenant, version, ...entry } = auditEntryOf(row);
          return { ...entry, at: row.at };
        },
      ),
    );
  }

  choices(actor: Actor): Promise<AuditChoices> {
    return this.as(actor, async (tx) => {
      const valuesOf = async (field: 'actor' | 'action' | 'project'): Promise<string[]> =>
        (await tx.auditEntry.groupBy({ by: [field], where: entriesSeenBy(actor) }))
          .flatMap((row) => row[field] ?? [])
          .sort();
      return {
        actors: await valuesOf('actor'),
        actions: await valuesOf('action'),
        projects: await valuesOf('project'),
      };
    });
  }

  /** Oldest first, each entry as it is hashed. */
  jsonLines(actor: Actor, filter: object): AsyncIterable<string> {
    return lines(this.entries(actor, filter), (entry) => `${canonicalJson(entry)}\n`);
  }

  csv(actor: Actor, filter: object): AsyncIterable<string> {
    const lineOf = (entry: Entry): string =>
      csvLine(CSV_COLUMNS.map((name) => (name === 'details' ? canonicalJson(entry.details) : entry[name])));
    return lines(this.entries(actor, filter), lineOf, csvLine(CSV_COLUMNS));
  }

  /** Of the whole chain, whichever entries the caller may read. */
  async verify(actor: Actor, input: object): Promise<AuditVerification> {
    const anchors = [anchorQuery.parse(input).anchor ?? []].flat().map(parseAnchor);
    const { head, fault } = await verifyChain(auditEntries(this.platform.database, actor.tenantId), anchors);
    return { intact: !fault, head: head && formatAnchor(head), fault };
  }

  private entries(actor: Actor, filter: object): AsyncIterable<Entry> {
    return auditEntries(this.platform.database, actor.tenantId, auditWhere(actor, filter));
  }
}
