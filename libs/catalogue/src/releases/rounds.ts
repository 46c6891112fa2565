import { isDeepStrictEqual } from 'node:util';
import { compareNames, DEFAULT_RULES, readRuleSet } from '@waferline/analysis';
import { addProjectTask, found, lock, ServiceError, toJson } from '@waferline/platform';
import { findVersion } from '../libraries/versions';
import { hashOf } from '../verifications/basis';
import { sectionOf, stateOf } from '../verifications/start';
import { wafersOf } from '../wafers';
import { freeze } from './frozen';
import { lockRelease, roundOf, type ReleaseRequest } from './locked-release';
import { changesOf, prospectFinder, type Choices, type ProspectFinder } from './project-state';
import {
  auditRelease,
  currentRound,
  findRelease,
  isOpen,
  RELEASE_ROW,
  type ReleaseEvent,
  type ReleaseRow,
} from './rows';
import { findRuleSet, ruleSetFile } from './rule-sets';
import { listed } from './standing';
import { readSignOff } from './stored-checks';

export interface NewRelease {
  library: string;
  version?: number;
  section?: string;
  lots?: string[];
  rules?: string;
  previous?: string;
  note?: string;
  draft?: boolean;
}

/** These move on after a release without anyone asking for another: it is itself the latest, for one. */
const CHANGING_AFTER_RELEASE = ['previous', 'flags', 'program'];

/** Creates a release or revises an open one, and starts a round unless the last has these inputs. */
export async function saveRelease(request: ReleaseRequest, wanted: NewRelease): Promise<void> {
  const { tx, actor, projectId, name } = request;
  await lock(tx, projectId);
  const existing = await tx.release.findFirst({ where: { projectId, name }, include: RELEASE_ROW });
  const choices = await choicesOf(request, wanted, existing?.note ?? null);
  if (existing && !isOpen(existing)) return requireSame(request, existing, choices);

  const isRevised = !existing || !hasChoices(existing, choices);
  if (!existing) {
    const number = (await tx.release.count({ where: { projectId } })) + 1;
    const data = { ...choices, projectId, number, name, createdBy: actor.email, authors: [actor.email] };
    await tx.release.createMany({ data });
  } else if (isRevised) {
    const authors = [...new Set([...existing.authors, actor.email])];
    await tx.release.updateMany({
      where: { id: existing.id },
      data: { ...choices, authors, state: 'draft' },
    });
  }
  const release = await findRelease(tx, projectId, name);
  const started = wanted.draft
    ? []
    : await ensureRound(request, release, await prospectFinder(tx, projectId));
  const { number: version, library } = release.version;
  const revision = {
    action: existing ? 'revise' : 'create',
    text: `${existing ? 'Revised' : 'Created'} release ${name}, of ${library.name} version ${version}.`,
    details: { ...wanted, version, section: release.section, rules: release.ruleSet },
  };
  await auditRelease(tx, actor.email, release, ...(isRevised ? [revision] : []), ...started);
}

export async function recheckRelease(request: ReleaseRequest): Promise<void> {
  const { release, prospectOf } = await lockRelease(request, 'recheck');
  const started = await ensureRound(request, release, prospectOf);
  await auditRelease(request.tx, request.actor.email, release, ...started);
}

/** Accepts flagged results for the whole project, and rechecks the release whose findings named them. */
export async function reviewFlags(
  request: ReleaseRequest,
  { flags, note }: { flags: { code: string; digest: string }[]; note: string },
): Promise<void> {
  const { tx, store, actor, projectId } = request;
  const standing = await lockRelease(request, 'recheck');
  const { release } = standing;
  const { checks } = await readSignOff(store, roundOf(standing));
  const findings = checks.flatMap((check) => check.findings);
  for (const { code, digest } of flags)
    if (!findings.some(({ flag }) => flag?.code === code && flag.digest === digest))
      throw new ServiceError(
        'conflict',
        `No finding of round ${release.round} has the flag ${code} with that digest`,
      );
  const added = await tx.flagReview.createManyAndReturn({
    data: flags.map(({ code, digest }) => ({ projectId, code, digest, note, createdBy: actor.email })),
    select: { code: true, digest: true },
    skipDuplicates: true,
  });
  const started = await ensureRound(request, release, await prospectFinder(tx, projectId));
  const review = {
    action: 'review-flags',
    text: `Accepted the results flagged ${listed(added.map(({ code }) => code))}.`,
    details: { flags: added, note },
  };
  await auditRelease(tx, actor.email, release, ...(added.length > 0 ? [review] : []), ...started);
}

async function choicesOf(
  { tx, projectId }: ReleaseRequest,
  { library, version: number, section, lots = [], rules = DEFAULT_RULES.name, previous, note }: NewRelease,
  earlierNote: string | null,
): Promise<Choices> {
  const version = await findVersion(tx, projectId, library, number);
  const named = previous === undefined ? undefined : await findRelease(tx, projectId, previous);
  if (named && !named.releasedAt)
    throw new ServiceError(
      'conflict',
      `Release ${previous} was never released, so it cannot be the previous one`,
    );
  const measured = (await wafersOf(tx, [projectId])).map(({ lot }) => lot);
  for (const lot of lots) found(measured.includes(lot) || null, `lot ${lot}`);
  return {
    versionId: version.id,
    section: sectionOf(version, section),
    lots: [...new Set(lots)].sort(compareNames),
    ruleSet: (await findRuleSet(tx, projectId, rules)).name,
    namedPreviousId: named?.id ?? null,
    note: (note ?? earlierNote) || null,
  };
}

const hasChoices = (release: ReleaseRow, choices: Choices): boolean =>
  Object.entries(choices).every(([key, value]) => isDeepStrictEqual(release[key as keyof Choices], value));

/** A CI job that runs again must not fail on its own release, nor pass on other inputs under its name. */
async function requireSame(
  { tx, projectId }: ReleaseRequest,
  release: ReleaseRow,
  choices: Choices,
): Promise<void> {
  const refuse = (why: string): never => {
    throw new ServiceError(
      'conflict',
      `Release ${release.name} is ${release.state}${why}; choose another name`,
    );
  };
  if (release.endedAt) refuse('');
  if (!hasChoices(release, { ...choices, note: release.note }))
    refuse(' with another library version, section, scope, rule set or previous release');
  const changed = changesOf(release, await prospectFinder(tx, projectId)).filter(
    (kind) => !CHANGING_AFTER_RELEASE.includes(kind),
  );
  if (changed.length > 0) refuse(`, and the ${listed(changed)} changed since`);
}

/** Starts a round, unless the current one has today's inputs and has not failed. Gives what there is to audit. */
async function ensureRound(
  request: ReleaseRequest,
  release: ReleaseRow,
  prospectOf: ProspectFinder,
): Promise<ReleaseEvent[]> {
  const { tx, actor, projectId } = request;
  const last = currentRound(release);
  if (last && stateOf(last) !== 'failed' && changesOf(release, prospectOf).length === 0) return [];

  const prospect = prospectOf(release);
  const { basis, rules, wafers, previous } = prospect;
  const emptied = release.lots.find((lot) => !wafers.some((wafer) => wafer.lot === lot));
  if (wafers.length === 0 || emptied !== undefined)
    throw new ServiceError(
      'conflict',
      `${emptied ? `Lot ${emptied}` : 'The project'} has no measurements to judge a release on`,
    );
  const { approvers } = readRuleSet(rules.text, ruleSetFile(rules.name));
  const number = release.round + 1;
  // Before the inputs are stored, since the tenant's quota may refuse it.
  const taskId = await addProjectTask(tx, projectId, 'check', `check ${release.id} ${number}`);
  const { inputs, places, hashes } = await freeze(request, release, prospect);

  const fingerprint = hashOf(basis);
  // Else an approver could lower the count of approvers, recheck, and release it alone.
  const edits = await tx.ruleSet.findMany({
    where: { projectId, name: rules.name, createdAt: { gt: release.createdAt } },
    select: { createdBy: true },
  });
  const authors = [...new Set([...release.authors, ...edits.map(({ createdBy }) => createdBy)])];
  await tx.release.updateMany({
    where: { id: release.id },
    data: { state: 'checking', round: number, authors },
  });
  const { id } = await tx.releaseRound.create({
    select: { id: true },
    data: {
      ...{ number, fingerprint, basis },
      releaseId: release.id,
      createdBy: actor.email,
      versionId: release.versionId,
      ruleSet: rules.name,
      rulesVersion: rules.version,
      recipeVersion: inputs.recipeVersion,
      previousId: previous?.id,
      approversNeeded: approvers,
      inputs: toJson(places),
      taskId,
    },
  });
  await tx.$executeRaw`INSERT INTO release_files (round_id, sha256) SELECT ${id}::uuid, unnest(${hashes}::text[])`;
  const text = `Started round ${number} of the checks of release ${release.name}.`;
  return [{ action: 'check', text, details: { round: number, fingerprint } }];
}
