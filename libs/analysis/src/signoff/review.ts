export const RELEASE_STATES = [
  'draft',
  'checking',
  'review',
  'released',
  'rejected',
  'superseded',
  'withdrawn',
] as const;
export type ReleaseState = (typeof RELEASE_STATES)[number];

interface Act {
  /** An e-mail address. */
  by: string;
  /** ISO 8601. */
  at: string;
}

/** What people did with a release. It is plain JSON. */
export interface Review {
  tenant: string;
  project: string;
  name: string;
  note: string | null;
  state: ReleaseState;
  authors: string[];
  /** Each run of the checks is a round. Approvals and waivers hold for their own round only. */
  round: number;
  /** Of the round's inputs. */
  fingerprint: string;
  approversNeeded: number;
  approvals: (Act & { note: string | null })[];
  waivers: (Act & { check: string; reason: string })[];
  /** Of all rounds. */
  comments: (Act & { check: string | null; round: number; text: string })[];
  /** Its entries in the tenant's audit log, in order. Their hashes fix the log up to there. */
  history: (Act & { action: string; text: string; entry: number; hash: string })[];
}
