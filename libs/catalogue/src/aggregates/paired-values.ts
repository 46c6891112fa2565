import { waferOrder, type Flag } from '@waferline/analysis';
import { rawSql, type Sql } from '@waferline/platform';
import { isSelected, valuesByDie } from './by-die';
import type { DieFilter, DieSelection, Quantity } from './question';
import type { Scope } from './scope';

/** The lists have an entry for each die. */
export interface PairedWafer {
  lot: string;
  wafer: string;
  dieX: number[];
  dieY: number[];
  x: number[];
  y: number[];
}

interface Totals {
  n: number;
  excluded: number;
  unpaired: number;
  correlation: number | null;
}

export interface PairedValues extends Totals {
  xUnit: string | null;
  yUnit: string | null;
  shown: number;
  thinning: string | null;
  wafers: PairedWafer[];
  flags: Flag[];
}

export interface PairedQuestion {
  filter: DieFilter;
  x: Quantity;
  y: Quantity;
  selection?: DieSelection;
  most: number;
}

/** Of `most`, for each of the four ends: a tenth in all. */
const TAIL_SHARE = 1 / 40;

/** A die's place from the nearest end of either value, from 1. */
function depth(partition: string): Sql {
  const ranks = ['u', 'v'].flatMap((value) => {
    const rank = `row_number() OVER (${partition} ORDER BY ${value}, lottery)`;
    return [rank, `count(*) OVER (${partition}) + 1 - ${rank}`];
  });
  return rawSql(`least(${ranks.join()})`);
}

/** Two quantities on each die that has a counted value of both. The totals are of all dies, however few are shown. */
export async function pairedValues(
  scope: Scope,
  { filter, x, y, selection, most }: PairedQuestion,
): Promise<PairedValues> {
  const { query, units, flags } = await valuesByDie(scope, filter, [x, y]);
  const selected = await isSelected(scope, selection);
  const tail = Math.ceil(most * TAIL_SHARE);
  // Each wafer's four extremes are kept if that leaves half of the room to the sample.
  const [{ wafers, keepsWafers, ...totals }] = await scope.tx.$queryRaw<
    (Totals & { wafers: PairedWafer[] | null; keepsWafers: boolean })[]
  >`
    WITH dies AS MATERIALIZED (SELECT * FROM (${query}) every WHERE ${selected}),
    paired AS MATERIALIZED (
      SELECT *, hashtextextended(concat_ws(' ', lot, wafer, x, y), 0) AS lottery FROM dies WHERE u IS NOT NULL AND v IS NOT NULL
    ),
    room AS MATERIALIZED (SELECT 8 * count(*) <= ${most} AS "keepsWafers" FROM (SELECT DISTINCT lot, wafer FROM paired) w),
    shown AS (
      SELECT lot, wafer, x, y, u, v FROM paired, room
      ORDER BY ${depth('')} <= ${tail} DESC, ("keepsWafers" AND ${depth('PARTITION BY lot, wafer')} = 1) DESC, lottery LIMIT ${most}
    )
    SELECT count(u + v)::int AS n, count(*) FILTER (WHERE excluded)::int AS excluded,
           count(*) FILTER (WHERE NOT excluded AND u + v IS NULL)::int AS unpaired,
           CASE WHEN count(u + v) > 2 AND min(u) FILTER (WHERE v IS NOT NULL) < max(u) FILTER (WHERE v IS NOT NULL)
                 AND min(v) FILTER (WHERE u IS NOT NULL) < max(v) FILTER (WHERE u IS NOT NULL) THEN corr(v, u) END AS correlation,
           (SELECT "keepsWafers" FROM room),
           (SELECT json_agg(w) FROM (
              SELECT lot, wafer, array_agg(x) AS "dieX", array_agg(y) AS "dieY", array_agg(u) AS x, array_agg(v) AS y
              FROM (SELECT * FROM shown ORDER BY lot, wafer, x, y) sorted GROUP BY lot, wafer
            ) w) AS wafers
    FROM dies`;
  const shown = Math.min(totals.n, most);
  const kept = `the ${tail} lowest and highest of each value${keepsWafers ? ", each wafer's extremes" : ''}`;
  return {
    ...totals,
    xUnit: units[0],
    yUnit: units[1],
    shown,
    thinning: shown < totals.n ? `${shown} of ${totals.n} dies: ${kept}, and a sample of the rest.` : null,
    wafers: (wafers ?? []).sort(waferOrder(scope.settings.lot_order)),
    flags,
  };
}
