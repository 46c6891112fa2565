import { sha256Of } from '../objects/stored-files';
import { canonicalJson, storableJson, storableText } from './canonical-json';

/** Of the form that is hashed, which docs/audit.md defines. Any change to that form needs a new one. */
export const ENTRY_VERSION = 1;

/** What the first entry follows. */
export const CHAIN_START: AuditAnchor = { number: 0, hash: '0'.repeat(64) };

/** Who did what. It must hold no secret, since an entry can never be removed. */
export interface AuditEvent {
  /** An e-mail address, `OPERATOR` or `ANONYMOUS`. */
  actor: string;
  /** Such as `release.approve`. */
  action: string;
  /** A slug. */
  project?: string;
  /** What was acted on, such as `upload 3`. */
  subject: string;
  /** One plain sentence. */
  text: string;
  details?: object;
}

/** An entry's number and hash, which vouch for it and for every entry before it. */
export interface AuditAnchor {
  number: number;
  hash: string;
}

/** As it is hashed and exported. */
export interface AuditEntry extends AuditAnchor {
  version: number;
  /** The tenant's id. */
  tenant: string;
  /** ISO 8601, in UTC, to the millisecond. */
  at: string;
  actor: string;
  action: string;
  project: string | null;
  subject: string;
  text: string;
  details: unknown;
  /** The hash of the entry before. */
  previous: string;
}

export const entryHash = (content: Omit<AuditEntry, 'hash'>): string => sha256Of(canonicalJson(content));

export function nextEntry(head: AuditAnchor, tenant: string, at: Date, event: AuditEvent): AuditEntry {
  const content = {
    version: ENTRY_VERSION,
    tenant,
    number: head.number + 1,
    at: at.toISOString(),
    actor: storableText(event.actor),
    action: storableText(event.action),
    project: event.project === undefined ? null : storableText(event.project),
    subject: storableText(event.subject),
    text: storableText(event.text),
    details: storableJson(event.details ?? {}),
    previous: head.hash,
  };
  return { ...content, hash: entryHash(content) };
}
