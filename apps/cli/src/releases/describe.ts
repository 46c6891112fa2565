import { describeFinding } from '@waferline/analysis';
import type { Check, ReleaseStatus, RuleSet } from '../client/release-client';
import { alignColumns } from '../output/columns';

const MOST_FINDINGS = 5;

const lines = (...texts: (string | false | null)[]): string =>
  texts.flatMap((text) => (text ? alignColumns([[text.replace(/\s*\n\s*/g, ' ')]]) : [])).join('\n');

const subjectOf = ({ library, version, section, lots }: ReleaseStatus): string =>
  [`${library} version ${version}`, section && `section ${section}`, lots && `lots ${lots.join(' ')}`]
    .filter(Boolean)
    .join(', ');

function stateOf({ state, round, changed, supersededBy, approvals, approversNeeded }: ReleaseStatus): string {
  if (state === 'superseded') return `superseded by ${supersededBy}`;
  if (state === 'checking' && round?.state === 'failed') return 'its checks could not run';
  if (state !== 'review') return state;
  if (changed.length > 0) return `outdated by a change of ${changed.join(', ')}`;
  if (round?.counts?.failed) return 'in review, blocked';
  return `in review, ${approvals.filter(({ isVoid }) => !isVoid).length} of ${approversNeeded} approvals`;
}

function countsOf({ round }: ReleaseStatus): string {
  const { failed, waived, warning, notApplicable, passed } = round?.counts ?? {};
  return Object.entries({ failed, waived, warned: warning, 'not applicable': notApplicable, passed })
    .flatMap(([status, count]) => (count ? `${count} ${status}` : []))
    .join(', ');
}

export const describeStatus = (status: ReleaseStatus): string =>
  lines(
    `Release ${status.name} of ${subjectOf(status)}${status.round ? `, round ${status.round.number}` : ''}: ${stateOf(status)}.`,
  );

/** What people have said and done. */
export function describeReview({
  authors,
  round,
  approvals,
  comments,
  ending,
  state,
}: ReleaseStatus): string {
  return lines(
    `Authors: ${authors.join(', ')}.`,
    round &&
      `Rules: ${round.rules} version ${round.rulesVersion}. Previous release: ${round.previous ?? 'none'}.`,
    ...approvals.map(({ by, voidReason }) => `Approved by ${by}.${voidReason ? ` Void: ${voidReason}` : ''}`),
    ...comments.map(({ by, check, text }) => `Comment by ${by}${check ? ` on ${check}` : ''}: ${text}`),
    ending && `${state === 'rejected' ? 'Rejected' : 'Withdrawn'} by ${ending.by}: ${ending.reason}`,
  );
}

/** Each check with its status, and the first findings that fail it. */
export function describeChecks(status: ReleaseStatus, checks: readonly Check[]): string {
  const heads = alignColumns(
    checks.map(({ id, status, waiver, summary }) => [
      waiver ? 'waived' : status.replace('-', ' '),
      id,
      summary,
    ]),
  ).split('\n');
  const described = checks.flatMap(({ findings, waiver }, i) => {
    const failing = findings.filter(({ verdict }) => verdict === 'fail');
    // The summary quotes the first of them.
    const details = [
      ...failing.slice(1, MOST_FINDINGS).map(describeFinding),
      ...(failing.length > MOST_FINDINGS ? ['The report lists more.'] : []),
      ...(waiver ? [`Waived by ${waiver.by}: ${waiver.reason}`] : []),
    ];
    return [heads[i], ...details.map((detail) => `    ${detail}`)];
  });
  return lines(...described, `Checks: ${countsOf(status) || 'none'}.`);
}

export const describeReleases = (releases: readonly ReleaseStatus[]): string =>
  alignColumns([
    ['Release', 'Of', 'Created', 'State', 'Checks'],
    ...releases.map((one) => [
      one.name,
      subjectOf(one),
      one.createdAt.slice(0, 10),
      stateOf(one),
      countsOf(one),
    ]),
  ]);

export const describeRuleSets = (ruleSets: readonly RuleSet[]): string =>
  alignColumns([
    ['Rule set', 'Version', 'Saved', 'By'],
    ...ruleSets.map(({ name, version, createdAt, createdBy }) => [
      name,
      String(version),
      createdAt?.slice(0, 10) ?? 'built in',
      createdBy ?? '',
    ]),
  ]);
