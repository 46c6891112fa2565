import { distinctFlags, type Flag } from '@waferline/analysis';
import { sql, type Sql } from '@waferline/platform';
import type { DieFilter, DieSelection, Quantity } from './question';
import { allOf, among, atPlaces, exact, type Scope } from './scope';

/** A query of `lot, wafer, x, y, u, v, excluded`. `u` and `v` are null where a die has no counted value. */
export async function valuesByDie(
  scope: Scope,
  filter: DieFilter,
  quantities: [Quantity, Quantity],
): Promise<{ query: Sql; units: (string | null)[]; flags: Flag[] }> {
  const side = async (quantity: Quantity, isFirst: boolean) => {
    const unit = await scope.unitOf(quantity);
    const { where, isExcluded, flags } = await scope.values({ ...filter, ...quantity });
    const rows = sql`SELECT lot, wafer, x, y, value, ${isFirst}::boolean AS first, ${isExcluded} AS excluded FROM results WHERE ${where}`;
    return { unit, rows, flags };
  };
  const [u, v] = [await side(quantities[0], true), await side(quantities[1], false)];
  return {
    query: sql`
      SELECT lot, wafer, x, y, bool_or(excluded) AS excluded,
             min(value) FILTER (WHERE first AND NOT excluded) AS u, min(value) FILTER (WHERE NOT first AND NOT excluded) AS v
      FROM (${u.rows} UNION ALL ${v.rows}) sides GROUP BY lot, wafer, x, y`,
    units: [u.unit, v.unit],
    flags: distinctFlags([...v.flags, ...u.flags]),
  };
}

/** PostgreSQL's geometry has an absolute tolerance of 1e-6, so the outline is first stretched to this size. */
const OUTLINE_SIZE = 1e4;

function isInside(corners: readonly number[]): Sql {
  const [u, v] = [0, 1].map((axis) => {
    const own = corners.filter((_, i) => i % 2 === axis);
    const least = Math.min(...own);
    return { least, step: (Math.max(...own) - least) / OUTLINE_SIZE };
  });
  if (!(u.step > 0 && v.step > 0)) return sql`false`;
  const stretched = corners.map((value, i) => (value - [u, v][i % 2].least) / [u, v][i % 2].step);
  return sql`${stretched.join()}::text::polygon @>
    point((u - ${exact(u.least)}) / ${exact(u.step)}, (v - ${exact(v.least)}) / ${exact(v.step)})`;
}

/** A condition on `lot, wafer, x, y`. An excluded value selects no die. */
export async function isSelected(scope: Scope, { places, range, outline }: DieSelection = {}): Promise<Sql> {
  const having = async (quantities: [Quantity, Quantity], condition: Sql): Promise<Sql> => {
    const { query } = await valuesByDie(scope, {}, quantities);
    return among('lot, wafer, x, y', sql`SELECT lot, wafer, x, y FROM (${query}) dies WHERE ${condition}`);
  };
  return allOf([
    places && atPlaces(places),
    range &&
      (await having(
        [range.of, range.of],
        sql`v >= ${exact(range.low ?? -Infinity)} AND v < ${exact(range.high ?? Infinity)}`,
      )),
    outline && (await having([outline.x, outline.y], isInside(outline.corners))),
  ]);
}
