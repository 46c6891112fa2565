import { CHAIN_START, ENTRY_VERSION, entryHash, type AuditAnchor, type AuditEntry } from './entry';

export const AUDIT_FAULTS = ['edited', 'missing', 'misplaced', 'rewritten'] as const;

export interface AuditFault {
  kind: (typeof AUDIT_FAULTS)[number];
  /** The entry at fault. */
  number: number;
  message: string;
}

export interface AuditVerdict {
  /** The last entry. Null if there is none, and with a fault, so that a broken log gives no anchor. */
  head: AuditAnchor | null;
  /** The first one. */
  fault: AuditFault | null;
}

const isEntry = (value: unknown): value is AuditEntry =>
  typeof value === 'object' && value !== null && Number.isInteger((value as AuditEntry).number);

const isSealed = ({ hash, ...content }: AuditEntry): boolean => entryHash(content) === hash;

const follows = (entry: AuditEntry, head: AuditAnchor): boolean =>
  entry.previous === head.hash && isSealed({ ...entry, number: head.number + 1 });

/**
 * Checks a whole log, oldest entry first, holding one entry at a time.
 * Without anchors it cannot tell that the newest entries were cut off, or that all from some entry on were hashed anew.
 */
export async function verifyChain(
  entries: AsyncIterable<unknown> | Iterable<unknown>,
  anchors: readonly AuditAnchor[] = [],
): Promise<AuditVerdict> {
  let head = CHAIN_START;
  let fault: AuditFault | undefined;
  for await (const entry of entries) {
    const number = head.number + 1;
    if (fault) {
      // The rest is read only to tell an entry that was moved from one that is gone.
      if (isEntry(entry) && follows(entry, head))
        return broken('misplaced', number, `Entry ${number} is out of order: it stands later in the log.`);
      continue;
    }
    fault = faultOf(entry, head);
    if (fault) continue;
    const { hash } = entry as AuditEntry;
    if (anchors.some((anchor) => anchor.number === number && anchor.hash !== hash))
      return broken(
        'rewritten',
        number,
        `Entry ${number} differs from its anchor: the log was rewritten at or before it, or the anchor is another log's.`,
      );
    head = { number, hash };
  }
  if (fault) return { head: null, fault };
  const beyond = anchors.find((anchor) => anchor.number > head.number);
  if (beyond)
    return broken(
      'missing',
      head.number + 1,
      `Entry ${head.number + 1} is missing: the log ends before it, but an anchor names entry ${beyond.number}.`,
    );
  return { head: head.number === 0 ? null : head, fault: null };
}

const broken = (kind: AuditFault['kind'], number: number, message: string): AuditVerdict => ({
  head: null,
  fault: { kind, number, message },
});

function faultOf(entry: unknown, head: AuditAnchor): AuditFault | undefined {
  const number = head.number + 1;
  const fault = (kind: AuditFault['kind'], what: string, at = number): AuditFault => ({
    kind,
    number: at,
    message: `Entry ${at} ${what}.`,
  });
  if (!isEntry(entry)) return fault('edited', 'was edited or cut short: it is not in the canonical form');
  if (entry.number > number && !follows(entry, head))
    return fault('missing', `is missing: the next is entry ${entry.number}`);
  if (entry.version !== ENTRY_VERSION)
    return fault('edited', 'was edited, or written by a later Waferline: its version is unknown');
  if (!isSealed(entry)) return fault('edited', 'was edited: its content does not match its hash');
  if (entry.number !== number)
    return fault('misplaced', `is out of order: entry ${entry.number} stands in its place`);
  if (entry.previous === head.hash) return undefined;
  return number === 1
    ? fault('rewritten', 'was rewritten: it does not start a log')
    : fault('rewritten', `or the next was rewritten: entry ${number} names another hash for it`, head.number);
}
