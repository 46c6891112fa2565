import {
  recipeFor,
  resolveSettings,
  VERIFICATION_VERSION,
  verificationSettings,
  type Problem,
  type Recipe,
} from '@waferline/analysis';
import { READER_VERSION } from '@waferline/formats';
import { fromJson, sha256Of, type Prisma, type Transaction } from '@waferline/platform';
import { BUNDLED_VERSIONS } from '@waferline/spice';
import { definitionOf } from '../project-definition';

/** The whole project where both are null. */
export interface Scope {
  lot: string | null;
  wafer: string | null;
}

/** All that a verification depends on besides its library, as a hash for each kind, so that a change can be named. */
export type Basis = Record<'measurements' | 'devices' | 'settings' | 'program', string>;

export const isInScope = (scope: Scope, { lot, name }: { lot: string; name: string }): boolean =>
  (scope.lot ?? lot) === lot && (scope.wafer ?? name) === name;

/** The kinds of input that differ between a stored basis and `now`. */
export function changedSince(row: { basis: Prisma.JsonValue }, now: Record<string, string>): string[] {
  const basis = fromJson<Record<string, string>>(row.basis);
  return Object.keys(now).filter((kind) => basis[kind] !== now[kind]);
}

export const hashOf = (value: unknown): string => sha256Of(JSON.stringify(value));

/** Those of files that never came into use, which a verification reports as `waferline verify` does. */
export async function uploadProblems(tx: Transaction, projectId: string): Promise<Problem[]> {
  const rows = await tx.$queryRaw<(Omit<Problem, 'line'> & { line: number | null })[]>`
    SELECT DISTINCT severity, file, line, message FROM problems
    WHERE project_id = ${projectId}::uuid AND current AND upload_id IS NOT NULL ORDER BY file, line, message, severity`;
  return rows.map((row) => ({ ...row, line: row.line ?? undefined }));
}

/** Reads the project as it is now, and gives the basis that a verification of any scope would have. */
export async function basisFinder(tx: Transaction, projectId: string): Promise<(scope: Scope) => Basis> {
  const { devices, settings: document } = await definitionOf(tx, projectId);
  const wafers = await tx.$queryRaw<{ lot: string; name: string; digest: string }[]>`
    SELECT lot, name, encode(sha256(string_agg(digest, ''::bytea ORDER BY digest)), 'hex') AS digest FROM (
      SELECT l.name AS lot, w.name, sha256(convert_to(
        jsonb_build_array(d.x, d.y, s.device, s.name, f.path, f.sha256, f.conditions, f.part)::text, 'UTF8')) AS digest
      FROM lots l JOIN wafers w ON w.lot_id = l.id JOIN dies d ON d.wafer_id = w.id
      JOIN setups s ON s.die_id = d.id JOIN files f ON f.setup_id = s.id
      WHERE l.project_id = ${projectId}::uuid AND f.superseded_at IS NULL
    ) files GROUP BY lot, name ORDER BY lot, name`;
  const errors = (await uploadProblems(tx, projectId)).filter(({ severity }) => severity === 'error');

  const settings = resolveSettings(document);
  const { calibration, interpolate_dummies, setups, die_names } = settings;
  const byName = new Map(devices.map((device) => [device.name, device]));
  const recipes = devices.map((device) => recipeFor(device, byName, settings));
  const versions = (of: (recipe: Recipe) => number | undefined): number[] => [
    ...new Set(recipes.flatMap((recipe) => of(recipe) ?? [])),
  ];
  const common = {
    devices: hashOf([devices, recipes.map(({ deembedding }) => deembedding?.version)]),
    program: hashOf([
      VERIFICATION_VERSION,
      READER_VERSION,
      BUNDLED_VERSIONS,
      versions((one) => one.analysisVersion),
    ]),
  };
  const relevant = [
    verificationSettings(document),
    [calibration, versions((one) => one.calibration?.version)],
    [interpolate_dummies, setups, die_names],
    // An exclusion of one parameter leaves the measurement in use.
    settings.exclusions.filter(({ parameter }) => parameter === undefined),
  ];
  return (scope) => ({
    measurements: hashOf([wafers.filter((wafer) => isInScope(scope, wafer)), errors]),
    settings: hashOf(relevant),
    ...common,
  });
}
