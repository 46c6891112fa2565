import type { ReleaseState, Review } from '@waferline/analysis';
import type { Transaction } from '@waferline/platform';
import { roundOf } from './locked-release';
import { auditedAs, type Named } from './rows';
import { counts, type Standing } from './standing';

type Event = Omit<Review['history'][number], 'at'> & { at: Date };

/** A release's entries in the audit log, oldest first. */
export async function historyOf(tx: Transaction, release: Named): Promise<Event[]> {
  const entries = await tx.auditEntry.findMany({ where: auditedAs(release), orderBy: { number: 'asc' } });
  return entries.map(({ actor, at, action, text, number, hash }) => ({
    by: actor,
    at,
    action,
    text,
    entry: number,
    hash,
  }));
}

const actOf = ({
  createdBy,
  createdAt,
}: {
  createdBy: string;
  createdAt: Date;
}): { by: string; at: string } => ({
  by: createdBy,
  at: createdAt.toISOString(),
});

/** For reports and bundles. It holds only the approvals and waivers that count. */
export async function reviewOf(tx: Transaction, standing: Standing): Promise<Review> {
  const { release, approvals, waivers } = standing;
  const { name, note, authors, comments } = release;
  const { number, fingerprint, approversNeeded } = roundOf(standing);
  return {
    tenant: (await tx.tenant.findFirstOrThrow()).name,
    project: release.project.slug,
    state: release.state as ReleaseState,
    ...{ name, note, authors, round: number, fingerprint, approversNeeded },
    approvals: approvals.filter(counts).map((row) => ({ ...actOf(row), note: row.note })),
    waivers: waivers.filter(counts).map((row) => ({ ...actOf(row), check: row.checkId, reason: row.reason })),
    comments: comments.map((row) => ({
      ...actOf(row),
      check: row.checkId,
      round: row.round,
      text: row.text,
    })),
    history: (await historyOf(tx, release)).map((event) => ({ ...event, at: event.at.toISOString() })),
  };
}
