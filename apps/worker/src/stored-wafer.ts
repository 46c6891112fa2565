import type { EarlierRun, Flag, Problem, Recipe, Result, SetupIdentity } from '@waferline/analysis';
import { rowsWith, selectMany, sql, type Transaction } from '@waferline/platform';

export interface StoredSetup extends SetupIdentity {
  id: string;
  dieId: string;
  /** The one in use. */
  run?: EarlierRun & { id: string };
}

type ResultCells = [
  parameter: string,
  value: number,
  error: number | null,
  unit: string,
  method: string,
  at: Result['at'],
  flags: Flag[],
];

interface SetupRow extends Omit<StoredSetup, 'run'> {
  runId: string | null;
  basis: string;
  recipeId: string;
  results: ResultCells[] | null;
  problems: Problem[] | null;
}

/** A wafer's setups with their current runs. Runs that share a recipe share its object. */
export async function storedSetups(tx: Transaction, waferId: string): Promise<StoredSetup[]> {
  // OFFSET 0 holds the planner to a look-up for each die and setup. Just after an upload its statistics are out of date.
  const rows = await selectMany<SetupRow>(
    tx,
    sql`
      SELECT s.id, d.id AS "dieId", l.name AS lot, w.name AS wafer, d.x, d.y, s.device, s.name AS setup, r.*
      FROM wafers w JOIN lots l ON l.id = w.lot_id,
      LATERAL (SELECT * FROM dies WHERE wafer_id = w.id OFFSET 0) d,
      LATERAL (SELECT * FROM setups WHERE die_id = d.id OFFSET 0) s LEFT JOIN LATERAL (
        SELECT id AS "runId", basis, recipe_id AS "recipeId",
          (SELECT json_agg(json_build_array(parameter, value, error, unit, method, at, flags) ORDER BY id)
           FROM results WHERE run_id = runs.id) AS results,
          (SELECT json_agg(json_strip_nulls(json_build_object(
             'severity', severity, 'file', file, 'line', line, 'message', message, 'method', method)) ORDER BY id)
           FROM problems WHERE run_id = runs.id) AS problems
        FROM runs WHERE setup_id = s.id AND superseded_at IS NULL OFFSET 0) r ON true
      WHERE w.id = ${waferId}::uuid`,
  );
  const recipes = await recipesOf(tx, new Set(rows.flatMap(({ recipeId }) => recipeId ?? [])));
  return rows.map((row) => {
    const { id, dieId, lot, wafer, x, y, device, setup, runId, basis } = row;
    const resultOf = ([parameter, value, error, unit, method, at, flags]: ResultCells): Result => {
      const result: Result = { lot, wafer, x, y, device, setup, parameter, value, unit, method, at, flags };
      if (error !== null) result.error = error;
      return result;
    };
    const recipe = recipes.get(row.recipeId);
    const run =
      runId && recipe
        ? {
            id: runId,
            basis,
            recipe,
            results: row.results?.map(resultOf) ?? [],
            problems: row.problems ?? [],
          }
        : undefined;
    return { id, dieId, lot, wafer, x, y, device, setup, run };
  });
}

async function recipesOf(tx: Transaction, ids: ReadonlySet<string>): Promise<Map<string, Recipe>> {
  if (ids.size === 0) return new Map();
  const rows = await selectMany<{ id: string; document: Recipe }>(
    tx,
    sql`SELECT id, document FROM ${rowsWith('run_recipes.id', ids)}`,
  );
  return new Map(rows.map(({ id, document }) => [id, document]));
}
