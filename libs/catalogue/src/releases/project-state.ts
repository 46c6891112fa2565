import {
  INPUTS_VERSION,
  SIGN_OFF_VERSION,
  type CampaignDefinition,
  type FlagReview,
  type Problem,
  type ReleaseInputs,
  type RuleSetText,
} from '@waferline/analysis';
import { found, type Transaction } from '@waferline/platform';
import { definitionOf } from '../project-definition';
import { basisFinder, changedSince, hashOf, uploadProblems } from '../verifications/basis';
import { wafersOf, type ProjectWafer } from '../wafers';
import { currentRound, type ReleaseRow, type RoundRow } from './rows';
import { latestRuleSets } from './rule-sets';
import { PROGRAM_VERSIONS, unfinishedWork } from './stale';

/** All that a round depends on, as a hash for each kind, so that a change can be named. */
export type ReleaseBasis = Record<
  | 'library'
  | 'measurements'
  | 'devices'
  | 'settings'
  | 'recipe'
  | 'results'
  | 'rules'
  | 'flags'
  | 'previous'
  | 'program',
  string
>;

/** What a release's authors chose. */
export type Choices = Pick<
  ReleaseRow,
  'versionId' | 'section' | 'lots' | 'ruleSet' | 'namedPreviousId' | 'note'
>;

interface Published {
  id: string;
  name: string;
  state: string;
  library: string;
}

/** What a round would freeze now, and what releasing it would do. */
export interface Prospect {
  basis: ReleaseBasis;
  definition: CampaignDefinition;
  wafers: ProjectWafer[];
  problems: Problem[];
  stale: ReleaseInputs['stale'];
  rules: RuleSetText;
  flagReviews: FlagReview[];
  previous: Published | undefined;
  supersedes: Published[];
}

/** Without `keepsPrevious`, the previous release is chosen afresh. */
export type ProspectFinder = (release: ReleaseRow, options?: { keepsPrevious: boolean }) => Prospect;

/** Reads the project once, after which each release costs a few hashes. */
export async function prospectFinder(tx: Transaction, projectId: string): Promise<ProspectFinder> {
  // First, since an analysis commits without the project's lock: one that ends meanwhile is then still listed.
  const unfinished = await unfinishedWork(tx, projectId);
  const filesBasis = await basisFinder(tx, projectId);
  const definition = await definitionOf(tx, projectId);
  const { recipeVersion } = await tx.project.findFirstOrThrow({ where: { id: projectId } });
  const allWafers = await wafersOf(tx, [projectId]);
  const problems = await uploadProblems(tx, projectId);
  const runs = await runDigests(tx, projectId);
  const ruleSets = await latestRuleSets(tx, projectId);
  const flagReviews = await flagReviewsOf(tx, projectId);
  const published = await publishedOf(tx, projectId);

  return (release, options) => {
    const { versionId, section, lots, ruleSet, namedPreviousId } = release;
    const wafers = allWafers.filter(({ lot }) => lots.length === 0 || lots.includes(lot));
    const scopes = (lots.length > 0 ? lots : [null]).map((lot) => filesBasis({ lot, wafer: null }));
    const analyses = unfinished.analyses(wafers);
    const { name, version, text } = found(
      ruleSets.find((one) => one.name === ruleSet),
      `rule set ${ruleSet}`,
    );
    const rules = { name, version, text };
    const library = release.version.library.name;
    const supersedes = published.filter(
      (one) => one.state === 'released' && (one.library === library || one.id === namedPreviousId),
    );
    const previous = previousOf(release, published, options?.keepsPrevious ?? false);
    const basis = {
      library: hashOf([versionId, section]),
      // Of the uploads' problems only errors count: no check reads a warning, and the same files again may change one.
      measurements: hashOf([lots, scopes.map(({ measurements }) => measurements), unfinished.uploads]),
      devices: hashOf(definition.devices),
      settings: hashOf(definition.settings),
      recipe: hashOf(recipeVersion),
      results: hashOf([wafers.map(({ id }) => runs.get(id)), analyses]),
      rules: hashOf(rules),
      flags: hashOf(flagReviews),
      previous: hashOf([previous?.id, supersedes.map(({ id }) => id)]),
      program: hashOf([scopes[0].program, PROGRAM_VERSIONS, INPUTS_VERSION, SIGN_OFF_VERSION]),
    };
    const stale = [...unfinished.uploads, ...analyses];
    return { basis, definition, wafers, problems, stale, rules, flagReviews, previous, supersedes };
  };
}

/** The kinds of input that have changed since the release's round. */
export function changesOf(release: ReleaseRow, prospectOf: ProspectFinder): string[] {
  const round = currentRound(release);
  return round ? changesIn(round, prospectOf(release, { keepsPrevious: true }).basis) : [];
}

/** A change that was undone has still made a new recipe, and so does not bring the approvals back. */
export function changesIn(round: RoundRow, basis: ReleaseBasis): string[] {
  const kinds = changedSince(round, basis);
  const instead = kinds.includes('devices') || kinds.includes('settings') ? [] : 'settings';
  return kinds.flatMap((kind) => (kind === 'recipe' ? instead : kind)).sort();
}

/**
 * A library's first release is compared with whatever the project released last. It keeps that choice while it is in
 * review, or every release of another library would void its approvals.
 */
function previousOf(release: ReleaseRow, published: Published[], keeps: boolean): Published | undefined {
  if (release.namedPreviousId !== null) return published.find(({ id }) => id === release.namedPreviousId);
  const released = published.filter(({ state }) => state === 'released');
  const own = released.find(({ library }) => library === release.version.library.name);
  if (own || !keeps) return own ?? released.at(0);
  const kept = published.find(({ id }) => id === currentRound(release)?.previousId);
  return kept?.state === 'withdrawn' ? undefined : kept;
}

/** Latest first. */
async function publishedOf(tx: Transaction, projectId: string): Promise<Published[]> {
  const rows = await tx.release.findMany({
    where: { projectId, releasedAt: { not: null } },
    select: {
      id: true,
      name: true,
      state: true,
      version: { select: { library: { select: { name: true } } } },
    },
    orderBy: { releasedAt: 'desc' },
  });
  return rows.map(({ version, ...row }) => ({ ...row, library: version.library.name }));
}

async function flagReviewsOf(tx: Transaction, projectId: string): Promise<FlagReview[]> {
  const rows = await tx.flagReview.findMany({
    where: { projectId },
    orderBy: [{ code: 'asc' }, { digest: 'asc' }],
  });
  return rows.map(({ code, digest, createdBy, createdAt, note }) => ({
    ...{ code, digest, note },
    by: createdBy,
    at: createdAt.toISOString(),
  }));
}

/** By wafer. A run's results never change, so the ids of the current runs stand for them. */
async function runDigests(tx: Transaction, projectId: string): Promise<Map<string, string>> {
  const rows = await tx.$queryRaw<{ id: string; digest: string }[]>`
    SELECT w.id, encode(sha256(string_agg(uuid_send(r.id), ''::bytea ORDER BY r.id)), 'hex') AS digest
    FROM lots l JOIN wafers w ON w.lot_id = l.id JOIN dies d ON d.wafer_id = w.id
    JOIN setups s ON s.die_id = d.id JOIN runs r ON r.setup_id = s.id
    WHERE l.project_id = ${projectId}::uuid AND r.superseded_at IS NULL GROUP BY w.id`;
  return new Map(rows.map(({ id, digest }) => [id, digest]));
}
