import { projectRole, type Role, type Transaction } from '@waferline/platform';
import { changesIn, prospectFinder, type ProspectFinder } from './project-state';
import { currentRound, isOpen, type ReleaseRow, type RoundRow } from './rows';
import { summaryOfRound } from './stored-checks';

type Judged<Row> = Row & { round: number; voidReason: string | null };

/** Which of a release's approvals and waivers count. The database's triggers judge them alike, but for `changed`. */
export interface Standing {
  release: ReleaseRow;
  round: RoundRow | undefined;
  /** The kinds of input that make it outdated. */
  changed: string[];
  /** The names of the releases that it superseded or, in review, that it would. */
  supersedes: string[];
  /** Of all rounds, as are the waivers. */
  approvals: Judged<RoundRow['approvals'][number]>[];
  waivers: Judged<RoundRow['waivers'][number]>[];
  /** Those whose approvals count. */
  approvers: string[];
  /** The ids of the round's failed checks that have no waiver that counts. */
  blocking: string[];
}

type Rights = RoundRow['approvals'][number]['user'];

/** A user's role in a release's project, as it is now. */
export function roleOver({ project, projectId }: ReleaseRow, user: Rights): Role | null {
  const member = user.memberships.find((one) => one.projectId === projectId);
  return user.deactivatedAt ? null : projectRole(user.role, project.restricted, member?.role);
}

export const isSigner = ({ role }: { role: string | null }): boolean =>
  role === 'approver' || role === 'admin';

export const counts = ({ voidReason }: { voidReason: string | null }): boolean => voidReason === null;

export const revocationsIn = ({ waivers }: RoundRow): number =>
  waivers.filter(({ revocation }) => revocation).length;

export const listed = (words: readonly string[]): string => new Intl.ListFormat('en-GB').format(words);

/** A project is read once, and only if one of its releases is in review. */
export async function standingsOf(tx: Transaction, releases: readonly ReleaseRow[]): Promise<Standing[]> {
  const finders = new Map<string, ProspectFinder>();
  for (const { state, projectId } of releases)
    if (state === 'review' && !finders.has(projectId))
      finders.set(projectId, await prospectFinder(tx, projectId));
  return releases.map((release) => standingOf(release, finders.get(release.projectId)));
}

export function standingOf(release: ReleaseRow, prospectOf: ProspectFinder | undefined): Standing {
  const round = currentRound(release);
  const prospect = release.state === 'review' ? prospectOf?.(release, { keepsPrevious: true }) : undefined;
  const changed = round && prospect ? changesIn(round, prospect.basis) : [];
  const judge = <Row extends { id: string; createdBy: string; user: Rights }>(
    row: Row,
    own: RoundRow,
    revoked: string | null,
  ): Judged<Row> => {
    const lostRole = `${row.createdBy} is no longer an approver.`;
    const reason = (): string | null => {
      if (own !== round) return `It was given for round ${own.number}.`;
      if (revoked !== null) return revoked;
      if (release.releasedAt) return release.counted.includes(row.id) ? null : lostRole;
      if (!isOpen(release)) return 'The release was rejected.';
      if (changed.length > 0) return `The ${listed(changed)} changed since.`;
      return isSigner({ role: roleOver(release, row.user) }) ? null : lostRole;
    };
    return { ...row, round: own.number, voidReason: reason() };
  };
  const approvals = release.rounds.flatMap((own) =>
    own.approvals.map((row) =>
      judge(row, own, row.revocations < revocationsIn(own) ? 'A waiver was revoked since.' : null),
    ),
  );
  const waivers = release.rounds.flatMap((own) =>
    own.waivers.map((row) => judge(row, own, row.revocation && `${row.revocation.createdBy} revoked it.`)),
  );
  const waived = waivers.filter(counts).map(({ checkId }) => checkId);
  const checks = (round && summaryOfRound(round)?.checks) ?? [];
  return {
    ...{ release, round, changed, approvals, waivers },
    supersedes: (prospect ?? release).supersedes.map(({ name }) => name),
    approvers: approvals.filter(counts).map(({ createdBy }) => createdBy),
    blocking: checks.flatMap(({ id, status }) => (status === 'failed' && !waived.includes(id) ? id : [])),
  };
}
