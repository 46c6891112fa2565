import type { Flag } from '@waferline/analysis';
import { sql, type Query } from '@waferline/platform';
import { countBelow } from '@waferline/rf-core';
import type { Column } from './directory';
import { unpackDoubles, unpackIds, unpackPositions } from './packed-arrays';
import type { Weighed } from './parts';
import { indexOfDie, type Positions } from './positions';

/** A column's results, in the order of their values. */
export interface ColumnValues {
  value: Float64Array;
  id: Float64Array;
  /** Indices into `dies`. */
  die: Uint32Array;
  dies: Positions;
  /** By index into `dies`. */
  flags: ReadonlyMap<number, Flag[]>;
  /** In °C, NaN where unknown: that of all dies, or by index into `dies`. */
  temperature: number | Float64Array;
}

interface Row {
  value: Buffer;
  ids: Buffer;
  temperature: number;
  /** Given where they differ. */
  temperatures: Buffer | null;
  /** Given with the first column that has these dies. */
  x: Buffer | null;
  y: Buffer | null;
  flags: string | null;
}

const NO_FLAGS = new Map<number, Flag[]>();
const OVERHEAD_BYTES = 600;
/** Bounds the size of an answer, and how long its unpacking holds other requests up. */
const COLUMNS_A_QUERY = 500;

/** Allocating an array costs about as much as filling it, so these serve one column after another. */
const scratchOf = (length: number): Record<'values' | 'ids' | 'ties', Float64Array> => ({
  values: new Float64Array(length),
  ids: new Float64Array(length),
  ties: new Float64Array(length),
});

function unpack(
  row: Row,
  dies: Positions,
  { values, ids, ties }: ReturnType<typeof scratchOf>,
): Weighed<ColumnValues> {
  const n = dies.x.length;
  const buffer = new ArrayBuffer(20 * n);
  const value = new Float64Array(buffer, 0, n);
  const id = new Float64Array(buffer, 8 * n, n);
  const die = new Uint32Array(buffer, 16 * n, n);
  unpackDoubles(row.value, values);
  unpackIds(row.ids, ids);
  // Sorting numbers and then finding each is several times faster than sorting indices with a comparator.
  unpackDoubles(row.value, value).sort();
  ties.fill(0, 0, n);
  for (let i = 0; i < n; i++) {
    const first = countBelow(value, values[i]);
    const at = first + ties[first]++;
    id[at] = ids[i];
    die[at] = i;
  }
  const flagged = row.flags === null ? null : (JSON.parse(row.flags) as [number, number, Flag[]][]);
  const flags = flagged ? new Map(flagged.map(([x, y, own]) => [indexOfDie(dies, x, y), own])) : NO_FLAGS;
  const temperature = row.temperatures ? unpackDoubles(row.temperatures) : row.temperature;
  const extra = (row.temperatures?.length ?? 0) + (row.x?.length ?? 0) + 3 * (row.flags?.length ?? 0);
  return { value: { value, id, die, dies, flags, temperature }, bytes: OVERHEAD_BYTES + 20 * n + extra };
}

export async function fetchValues(query: Query, columns: Column[]): Promise<Weighed<ColumnValues>[]> {
  const fetched: Weighed<ColumnValues>[] = [];
  const [asked, known] = [new Set<string>(), new Map<string, Positions>()];
  const scratch = scratchOf(columns.reduce((most, { results }) => Math.max(most, results), 0));
  for (let start = 0; start < columns.length; start += COLUMNS_A_QUERY) {
    const some = columns.slice(start, start + COLUMNS_A_QUERY);
    const wanted = some.map(({ wafer, measure, diesKey }, n) => {
      const dies = !asked.has(diesKey);
      asked.add(diesKey);
      return Object.assign({ n, wafer: wafer.id, dies }, measure);
    });
    const rows = await query<Row>(sql`
      SELECT array_send(value) AS value, array_send(ids) AS ids, temperatures[1] AS temperature,
             CASE WHEN cardinality(temperatures) > 1 THEN array_send(temperatures) END AS temperatures,
             CASE WHEN c.dies THEN array_send(x) END AS x, CASE WHEN c.dies THEN array_send(y) END AS y,
             CASE WHEN flagged > 0 THEN flags::text END AS flags
      FROM (SELECT * FROM json_to_recordset(${JSON.stringify(wanted)}::json)
              c (n int, wafer uuid, device text, setup text, parameter text, unit text, dies boolean) ORDER BY n) c,
      LATERAL (SELECT * FROM wafer_values
               WHERE (wafer_id, device, setup, parameter, unit) = (c.wafer, c.device, c.setup, c.parameter, c.unit) OFFSET 0) v
      ORDER BY c.n`);
    if (rows.length !== some.length) throw new Error("A wafer's summary has changed and its stamp has not");
    for (const [i, row] of rows.entries()) {
      if (row.x && row.y) known.set(some[i].diesKey, unpackPositions(row.x, row.y));
      fetched.push(unpack(row, known.get(some[i].diesKey) as Positions, scratch));
    }
  }
  return fetched;
}
