import type { Device, MismatchInput } from '@waferline/analysis';
import { Kept } from '@waferline/catalogue';
import { selectMany, sql, type Transaction } from '@waferline/platform';

/** About 150 MB. */
const MOST_RESULTS = 1e6;

/** A result never changes nor comes back into use, and a later one has a higher id. So these two tell a wafer's sets apart. */
interface Version {
  count: number;
  lastId: number;
}

type Cells = [
  id: number,
  x: number,
  y: number,
  value: number,
  error: number | null,
  at: string,
  flags: string,
];

const kept = new Kept<string, Version & { results: MismatchInput[] }>(MOST_RESULTS);

/** The current results of a project's paired devices. Only those of wafers that have changed since last time are read. */
export async function keptPairResults(
  tx: Transaction,
  { tenantId, projectId }: { tenantId: string; projectId: string },
  devices: readonly Device[],
): Promise<MismatchInput[]> {
  const names = devices.filter(({ pair }) => pair).map(({ name }) => name);
  if (names.length === 0) return [];
  const wafers = await selectMany<Version & { id: string }>(
    tx,
    sql`SELECT wafer_id AS id, sum(results) AS count, max(last_id) AS "lastId" FROM wafer_values
        WHERE project_id = ${projectId}::uuid AND device = ANY(${names}::text[]) GROUP BY 1`,
  );
  const all: MismatchInput[] = [];
  for (const { id, count, lastId } of wafers) {
    const key = JSON.stringify([tenantId, id, names]);
    let wafer = kept.get(key);
    if (wafer?.count !== count || wafer.lastId !== lastId) {
      wafer = await readWafer(tx, id, names);
      kept.set(key, wafer, wafer.count + 1);
    }
    for (const result of wafer.results) all.push(result);
  }
  return all;
}

/** The version is that of the rows themselves, since the wafer may have been analysed again meanwhile. */
async function readWafer(
  tx: Transaction,
  waferId: string,
  devices: readonly string[],
): Promise<Version & { results: MismatchInput[] }> {
  const columns = await selectMany<
    Pick<MismatchInput, 'lot' | 'wafer' | 'device' | 'setup' | 'parameter'> & { rows: Cells[] }
  >(
    tx,
    sql`SELECT lot, wafer, v.device, v.setup, v.parameter,
               json_agg(json_build_array(r.id, r.x, r.y, r.value, error, at::text, r.flags::text)) AS rows
        FROM wafer_values v, unnest(ids) wanted, LATERAL (SELECT * FROM results WHERE id = wanted OFFSET 0) r
        WHERE wafer_id = ${waferId}::uuid AND v.device = ANY(${devices}::text[]) GROUP BY 1, 2, 3, 4, 5`,
  );
  // Most results have the same conditions and no flags, and share one object for each.
  const documents = new Map<string, unknown>();
  const shared = <T>(text: string): T =>
    (documents.get(text) ?? documents.set(text, JSON.parse(text)).get(text)) as T;
  const results: MismatchInput[] = [];
  let lastId = 0;
  for (const { lot, wafer, device, setup, parameter, rows } of columns)
    for (const [id, x, y, value, error, at, flags] of rows) {
      lastId = Math.max(lastId, id);
      results.push({
        lot,
        wafer,
        x,
        y,
        device,
        setup,
        parameter,
        value,
        error: error ?? undefined,
        at: shared(at),
        flags: shared(flags),
      });
    }
  // gatherPairs is fastest where a die's results are together.
  return { count: results.length, lastId, results: results.sort((a, b) => a.x - b.x || a.y - b.y) };
}
