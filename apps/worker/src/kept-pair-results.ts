import type { Device, MismatchInput } from '@waferline/analysis';
import { Kept, stampOf } from '@waferline/catalogue';
import { selectMany, sql, type Transaction } from '@waferline/platform';

/** About 150 MB. */
const MOST_RESULTS = 1e6;

type Cells = [x: number, y: number, value: number, error: number | null, at: string, flags: string];

const kept = new Kept<string, { stamp: string; results: MismatchInput[] }>(MOST_RESULTS);

/** The current results of a project's paired devices. Only those of wafers that have changed since last time are read. */
export async function keptPairResults(
  tx: Transaction,
  { tenantId, projectId }: { tenantId: string; projectId: string },
  devices: readonly Device[],
): Promise<MismatchInput[]> {
  const names = devices.filter(({ pair }) => pair).map(({ name }) => name);
  if (names.length === 0) return [];
  // Stamps are read before rows and never recur, so rows that are newer than their stamp are only read once too often.
  const wafers = await selectMany<{ id: string; stamp: string }>(
    tx,
    sql`SELECT w.id, ${stampOf(sql`w.id`)} AS stamp FROM (
          SELECT DISTINCT wafer_id AS id FROM wafer_values
          WHERE project_id = ${projectId}::uuid AND device = ANY(${names}::text[])) w`,
  );
  const all: MismatchInput[] = [];
  for (const { id, stamp } of wafers) {
    const key = JSON.stringify([tenantId, id, names]);
    let wafer = kept.get(key);
    if (wafer?.stamp !== stamp) {
      wafer = { stamp, results: await readWafer(tx, id, names) };
      kept.set(key, wafer, wafer.results.length + 1);
    }
    for (const result of wafer.results) all.push(result);
  }
  return all;
}

async function readWafer(
  tx: Transaction,
  waferId: string,
  devices: readonly string[],
): Promise<MismatchInput[]> {
  const columns = await selectMany<
    Pick<MismatchInput, 'lot' | 'wafer' | 'device' | 'setup' | 'parameter'> & { rows: Cells[] }
  >(
    tx,
    sql`SELECT lot, wafer, v.device, v.setup, v.parameter,
               json_agg(json_build_array(r.x, r.y, r.value, error, at::text, r.flags::text)) AS rows
        FROM wafer_values v, unnest(ids) wanted, LATERAL (SELECT * FROM results WHERE id = wanted OFFSET 0) r
        WHERE wafer_id = ${waferId}::uuid AND v.device = ANY(${devices}::text[]) GROUP BY 1, 2, 3, 4, 5`,
  );
  // Most results have the same conditions and no flags, and share one object for each.
  const documents = new Map<string, unknown>();
  const shared = <T>(text: string): T =>
    (documents.get(text) ?? documents.set(text, JSON.parse(text)).get(text)) as T;
  const results: MismatchInput[] = [];
  for (const { lot, wafer, device, setup, parameter, rows } of columns)
    for (const [x, y, value, error, at, flags] of rows) {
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
  return results.sort((a, b) => a.x - b.x || a.y - b.y);
}
