import type { PagedResult, Reading, ResultRow } from '@waferline/catalogue';
import { arrayOf, sql } from '@waferline/platform';

type Stored = Pick<ResultRow, 'runId' | 'x' | 'y' | 'value' | 'error' | 'method' | 'at' | 'flags'> & {
  id: string;
};

/** The rows of a page's results, in its order. */
export async function storedRows(
  reading: Reading,
  page: PagedResult[],
): Promise<(ResultRow & { stale: boolean })[]> {
  if (page.length === 0) return [];
  const rows = await reading.query<Stored>(sql`
    SELECT id, run_id AS "runId", x, y, value, error, method, at, flags FROM results
    WHERE id = ANY(${arrayOf(page.map(({ id }) => String(id)))}::bigint[])`);
  const byId = new Map(rows.map((row) => [Number(row.id), row]));
  return page.map(({ id, column }) => {
    const { runId, x, y, value, error, method, at, flags } = byId.get(id) as Stored;
    const [{ lot, wafer }, { device, setup, parameter, unit }] = [column.wafer, column.measure];
    const stale = reading.isStale(column.wafer);
    return {
      id: BigInt(id),
      runId,
      lot,
      wafer,
      x,
      y,
      device,
      setup,
      parameter,
      value,
      error,
      unit,
      method,
      at,
      flags,
      stale,
    };
  });
}
