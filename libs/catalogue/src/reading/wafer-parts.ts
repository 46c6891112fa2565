import type { WaferMap } from '@waferline/formats';
import { sql, type Query } from '@waferline/platform';
import type { StampedWafer } from './directory';
import { unpackPositions } from './packed-arrays';
import type { Weighed } from './parts';
import type { Positions } from './positions';

/** A wafer's dies that are in one bin. */
export interface BinDies extends Positions {
  bin: string;
  passing: boolean | null;
}

export async function fetchBins(query: Query, wafers: StampedWafer[]): Promise<Weighed<BinDies[]>[]> {
  const rows = await query<{ n: number; bin: string; passing: boolean | null; x: Buffer; y: Buffer }>(sql`
    SELECT w.n::int, d.* FROM unnest(${wafers.map(({ id }) => id)}::uuid[]) WITH ORDINALITY w (id, n), LATERAL (
      SELECT bin, passing, array_send(array_agg(x ORDER BY x, y)) AS x, array_send(array_agg(y ORDER BY x, y)) AS y
      FROM dies WHERE wafer_id = w.id AND bin IS NOT NULL GROUP BY bin, passing) d`);
  const fetched = wafers.map((): Weighed<BinDies[]> => ({ value: [], bytes: 200 }));
  for (const { n, bin, passing, x, y } of rows) {
    fetched[n - 1].value.push({ bin, passing, ...unpackPositions(x, y) });
    fetched[n - 1].bytes += 500 + x.length;
  }
  return fetched;
}

/** Null for a wafer without one. */
export async function fetchMaps(query: Query, wafers: StampedWafer[]): Promise<Weighed<WaferMap | null>[]> {
  const rows = await query<{ id: string; map: string }>(sql`
    SELECT id, map::text FROM wafer_maps WHERE id = ANY(${wafers.map(({ mapId }) => mapId)}::bigint[])`);
  const texts = new Map<string | null, string>(rows.map(({ id, map }) => [id, map]));
  return wafers.map(({ mapId }) => {
    const text = texts.get(mapId) ?? 'null';
    return { value: JSON.parse(text) as WaferMap | null, bytes: 200 + 2 * text.length };
  });
}
