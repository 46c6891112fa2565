import { CHECK_GROUPS, type CheckResult, type Reproduction } from '@waferline/analysis';
import {
  changesIn,
  refusalOf,
  RELEASE_ACTS,
  stateOf,
  summaryOfRound,
  type ReleaseAct,
  type RoundRow,
  type Standing,
} from '@waferline/catalogue';
import { fromJson, roleIn, type Actor } from '@waferline/platform';
import type { VerificationFailure } from '../libraries/verifications.types';
import type { CheckCounts, ReleaseCheck } from './checks.types';
import type { Release, ReleaseDownloads, ReleaseJob, ReleaseRound } from './releases.types';
import type { Permission, ReleaseWaiver } from './review.types';

/** A task's own error is for the operator, and may quote SQL and paths. */
const GIVEN_UP = {
  message: "The server failed in this job; the project's jobs show the cause. It can be run again",
};

function presentJob(row: RoundRow | RoundRow['reproductions'][number]): ReleaseJob {
  const { number, createdBy, createdAt, finishedAt, progress, step } = row;
  const state = stateOf(row);
  const failure = state === 'failed' ? (fromJson<VerificationFailure | null>(row.failure) ?? GIVEN_UP) : null;
  return { number, createdBy, createdAt, finishedAt, state, progress, step, failure };
}

function countsOf(checks: Pick<CheckResult, 'status'>[], blocking: number | undefined): CheckCounts {
  const count = (wanted: CheckResult['status']): number =>
    checks.filter(({ status }) => status === wanted).length;
  const failed = blocking ?? count('failed');
  return {
    failed,
    waived: count('failed') - failed,
    warning: count('warning'),
    notApplicable: count('not-applicable'),
    passed: count('passed'),
  };
}

function presentRound(row: RoundRow, { release, round, blocking }: Standing): ReleaseRound {
  const { fingerprint, rulesVersion, recipeVersion } = row;
  const summary = summaryOfRound(row);
  const before = release.rounds.find(({ number }) => number === row.number - 1);
  return {
    ...presentJob(row),
    ...{ fingerprint, rulesVersion, recipeVersion },
    library: row.version.library.name,
    version: row.version.number,
    rules: row.ruleSet,
    previous: row.previous?.name ?? null,
    changed: before ? changesIn(before, fromJson(row.basis)) : [],
    counts: summary && countsOf(summary.checks, row === round ? blocking.length : undefined),
    evidence: summary && { ...summary.counts, simulators: summary.simulators },
  };
}

function downloadsOf({ release, round }: Standing): ReleaseDownloads {
  const summary = round && summaryOfRound(round);
  const url = (file: string, exists: unknown): string | null =>
    exists ? `/api/v1/projects/${release.project.slug}/releases/${release.name}/${file}` : null;
  return {
    bundle: url('bundle.zip', release.releasedAt),
    rawBundle: url('bundle.zip?raw=true', release.releasedAt),
    report: url('report.html', summary),
    verification: url('verification.html', summary?.hasVerification),
    junit: url('junit.xml', summary),
    checks: url('checks.json', summary),
  };
}

function permissionsOf(standing: Standing, actor: Actor): Record<ReleaseAct, Permission> {
  const person = { email: actor.email, role: roleIn(actor, standing.release.project.slug) ?? 'viewer' };
  const entries = RELEASE_ACTS.map((act) => {
    const refusal = refusalOf(act, standing, person);
    return [act, { allowed: !refusal, reason: refusal ? `${refusal.message}.` : null }];
  });
  return Object.fromEntries(entries) as Record<ReleaseAct, Permission>;
}

const consentOf = ({
  createdBy,
  createdAt,
  round,
  voidReason,
}: Standing['approvals' | 'waivers'][number]): Omit<ReleaseWaiver, 'check' | 'reason'> => ({
  by: createdBy,
  at: createdAt,
  round,
  isVoid: voidReason !== null,
  voidReason,
});

export function presentRelease(standing: Standing, actor: Actor): Release {
  const { release, round, changed, supersedes } = standing;
  const { name, note, state, createdBy, createdAt, authors, section, lots, releasedAt } = release;
  const { endedBy, endedAt, reason } = release;
  return {
    ...{ name, note, state, createdBy, createdAt, authors, section, releasedAt, changed, supersedes },
    project: release.project.slug,
    library: release.version.library.name,
    version: release.version.number,
    lots: lots.length > 0 ? lots : null,
    rules: release.ruleSet,
    namedPrevious: release.namedPrevious?.name ?? null,
    supersededBy: release.supersededBy?.name ?? null,
    ending: endedBy && endedAt && reason ? { by: endedBy, at: endedAt, reason } : null,
    round: round ? presentRound(round, standing) : null,
    earlierRounds: release.rounds
      .filter((row) => row !== round)
      .map((row) => presentRound(row, standing))
      .reverse(),
    outdated: changed.length > 0,
    approversNeeded: round?.approversNeeded ?? null,
    approvals: standing.approvals.map((row) => ({ ...consentOf(row), note: row.note })),
    waivers: standing.waivers.map((row) => ({ ...consentOf(row), check: row.checkId, reason: row.reason })),
    comments: release.comments.map((row) => ({
      by: row.createdBy,
      at: row.createdAt,
      check: row.checkId,
      round: row.round,
      text: row.text,
    })),
    reproductions: release.rounds
      .flatMap(({ number, reproductions }) =>
        reproductions.map((row) => ({
          ...presentJob(row),
          round: number,
          result: fromJson<Reproduction | null>(row.result),
        })),
      )
      .reverse(),
    downloads: downloadsOf(standing),
    can: permissionsOf(standing, actor),
  };
}

export const presentCheck = (check: CheckResult, { waivers, comments }: Release): ReleaseCheck => ({
  ...check,
  groupTitle: CHECK_GROUPS[check.group],
  waiver: waivers.find((waiver) => waiver.check === check.id && !waiver.isVoid) ?? null,
  comments: comments.filter((comment) => comment.check === check.id),
});
