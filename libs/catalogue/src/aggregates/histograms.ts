import { groupBy, type Flag } from '@waferline/analysis';
import { histogramEdges, intervalsFor } from '@waferline/rf-core';
import { isSelected } from './by-die';
import { GROUP_LIMIT, grouping, inOrder, type Group } from './groups';
import type { GroupedQuestion } from './question';
import type { Scope } from './scope';

export interface Histogram {
  parameter: string;
  unit: string;
  edges: number[];
  groups: (Omit<Group, 'parameter' | 'unit'> & { counts: number[] })[];
}

const keyOf = ({ parameter, unit }: { parameter: string; unit: string }): string => `${parameter}\n${unit}`;

/** One for each parameter and unit. A selection leaves the edges as they are, so that it can be drawn over the whole. */
export async function groupHistograms(
  scope: Scope,
  { filter, by, selection, intervals }: GroupedQuestion & { intervals?: number },
): Promise<{ histograms: Histogram[]; flags: Flag[] }> {
  const { where, isExcluded, flags } = await scope.values(filter);
  const spans = await scope.tx.$queryRaw<
    { parameter: string; unit: string; n: number; min: number; max: number }[]
  >`SELECT parameter, unit, count(*)::int AS n, min(value), max(value) FROM results
    WHERE ${where} AND NOT ${isExcluded} GROUP BY parameter, unit`;
  const edges = Object.fromEntries(
    spans.map((span) => [keyOf(span), histogramEdges(span.min, span.max, intervals ?? intervalsFor(span.n))]),
  );
  const { keys, names } = grouping(by);
  const selected = await isSelected(scope, selection);
  const rows = await scope.tx.$queryRaw<(Group & { counts: Record<number, number | undefined> })[]>`
    WITH grouped AS (
      SELECT ${names}, array_agg(value) AS counted FROM results
      WHERE ${where} AND NOT ${isExcluded} AND ${selected} GROUP BY ${keys} ${GROUP_LIMIT}
    )
    SELECT lot, wafer, device, setup, parameter, unit,
           (SELECT json_object_agg(i, count) FROM (SELECT width_bucket(v, edges) - 1 AS i, count(*) FROM unnest(counted) v GROUP BY 1) c) AS counts
    FROM grouped, LATERAL (
      SELECT ARRAY(SELECT jsonb_array_elements_text(${JSON.stringify(edges)}::text::jsonb -> (parameter || E'\\n' || unit))::float8) AS edges OFFSET 0
    ) own`;
  const histograms = [...groupBy(inOrder(scope, rows), keyOf)].map(([key, own]) => ({
    parameter: own[0].parameter,
    unit: own[0].unit,
    edges: edges[key],
    groups: own.map(({ lot, wafer, device, setup, counts }) => ({
      lot,
      wafer,
      device,
      setup,
      counts: edges[key].slice(1).map((_, i) => counts[i] ?? 0),
    })),
  }));
  return { histograms, flags };
}
