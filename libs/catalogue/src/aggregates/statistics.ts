import {
  flag,
  groupBy,
  limitsFor,
  mixedTemperatureFlags,
  type Flag,
  type FlagCode,
} from '@waferline/analysis';
import { sql, type Sql } from '@waferline/platform';
import { isSelected } from './by-die';
import { GROUP_LIMIT, grouping, inOrder, type Group } from './groups';
import type { GroupedQuestion, Quantity } from './question';
import type { Scope } from './scope';

type Figure = 'mean' | 'sigma' | 'min' | 'q1' | 'median' | 'q3' | 'max' | 'whiskerLow' | 'whiskerHigh';
type Figures = Record<Figure | 'limitLow' | 'limitHigh' | 'outside', number | null> &
  Record<'n' | 'excluded' | 'outliers', number>;

export type GroupStatistics = Group & Figures & { flags: Flag[] };

interface Row extends Group, Figures {
  stale: boolean;
  coldest: number | null;
  hottest: number | null;
  flagged: Partial<Record<FlagCode, number>> | null;
}

/** Tukey's, in interquartile ranges beyond a quartile. */
const WHISKER_REACH = sql`1.5`;

/** The limits of each quantity that has some, as JSON by device, setup, parameter and unit, a line each. */
async function limitsByQuantity({ tx, settings, devices }: Scope, where: Sql): Promise<string> {
  const parameters = settings.spec_limits.map(({ parameter }) => parameter);
  if (parameters.length === 0) return '{}';
  const quantities = await tx.$queryRaw<Required<Quantity>[]>`
    SELECT DISTINCT device, setup, parameter, unit FROM results WHERE ${where} AND parameter = ANY(${parameters}::text[])`;
  const entries = quantities.map(({ device: name, setup, parameter, unit }) => {
    const device = devices.find((one) => one.name === name) ?? { name };
    return [
      [name, setup, parameter, unit].join('\n'),
      limitsFor(settings.spec_limits, { device, setup, parameter, unit }),
    ];
  });
  return JSON.stringify(Object.fromEntries(entries));
}

const temperatureFlags = (rows: readonly Row[]): Flag[] =>
  mixedTemperatureFlags(
    rows.reduce((least, { coldest }) => Math.min(least, coldest ?? least), Infinity),
    rows.reduce((most, { hottest }) => Math.max(most, hottest ?? most), -Infinity),
  );

function present(row: Row): GroupStatistics {
  const { stale, coldest, hottest, flagged, ...figures } = row;
  const inherited = Object.entries(flagged ?? {}).map(([code, count]) =>
    flag(code as FlagCode, `${count} of ${row.n} values are flagged ${code}.`),
  );
  return { ...figures, flags: [...temperatureFlags([row]), ...inherited, ...(stale ? [flag('stale')] : [])] };
}

/** Quartiles interpolate linearly, as numpy's and a spreadsheet's QUARTILE.INC do. */
export async function groupStatistics(
  scope: Scope,
  { filter, by, selection }: GroupedQuestion,
): Promise<{ rows: GroupStatistics[]; flags: Flag[] }> {
  const { where, isExcluded, flags } = await scope.values(filter);
  const { keys, names } = grouping(by);
  const limits = await limitsByQuantity(scope, where);
  const selected = await isSelected(scope, selection);
  const rows = await scope.tx.$queryRaw<Row[]>`
    WITH marked AS (
      SELECT lot, wafer, device, setup, parameter, unit, value, flags, at, ${isExcluded} AS excluded
      FROM results WHERE ${where} AND ${selected} OFFSET 0
    ), grouped AS (
      SELECT ${names}, count(*) FILTER (WHERE excluded)::int AS excluded, bool_or(${scope.isStale}) AS stale,
             array_agg(value) FILTER (WHERE NOT excluded) AS counted,
             array_agg(flags) FILTER (WHERE NOT excluded AND flags <> '[]') AS flags,
             min((at -> 'temp_c')::float8) FILTER (WHERE NOT excluded AND jsonb_typeof(at -> 'temp_c') = 'number') AS coldest,
             max((at -> 'temp_c')::float8) FILTER (WHERE NOT excluded AND jsonb_typeof(at -> 'temp_c') = 'number') AS hottest
      FROM marked GROUP BY ${keys} ${GROUP_LIMIT}
    )
    SELECT lot, wafer, device, setup, parameter, unit, n, excluded, mean, sigma, min, q[1] AS q1, q[2] AS median, q[3] AS q3, max,
           "whiskerLow", "whiskerHigh", outliers, low AS "limitLow", high AS "limitHigh",
           CASE WHEN coalesce(low, high) IS NOT NULL THEN outside END AS outside, stale, coldest, hottest,
           (SELECT json_object_agg(code, count ORDER BY code) FROM (
              SELECT one ->> 'code' AS code, count(DISTINCT i) FROM unnest(flags) WITH ORDINALITY f (list, i), jsonb_array_elements(list) one GROUP BY 1
            ) codes) AS flagged
    FROM grouped,
    jsonb_to_record(coalesce(nullif(${limits}::text::jsonb -> (device || E'\\n' || setup || E'\\n' || parameter || E'\\n' || unit), 'null'), '{}'))
      limits (low float8, high float8),
    LATERAL (
      SELECT count(*)::int AS n, avg(v) AS mean, stddev_samp(v) AS sigma, min(v), max(v),
             percentile_cont(ARRAY[0.25, 0.5, 0.75]) WITHIN GROUP (ORDER BY v) AS q,
             count(*) FILTER (WHERE v < low OR v > high)::int AS outside
      FROM unnest(counted) v
    ) figures,
    LATERAL (
      SELECT min(v) AS "whiskerLow", max(v) AS "whiskerHigh", n - count(*)::int AS outliers FROM unnest(counted) v
      WHERE v BETWEEN q[1] - ${WHISKER_REACH} * (q[3] - q[1]) AND q[3] + ${WHISKER_REACH} * (q[3] - q[1])
    ) whiskers`;
  const compared = groupBy(rows, ({ device, setup, parameter }) => [device, setup, parameter].join('\n'));
  const mixed = [...compared.values()].flatMap(temperatureFlags).slice(0, 1);
  return { rows: inOrder(scope, rows).map(present), flags: [...mixed, ...flags] };
}
