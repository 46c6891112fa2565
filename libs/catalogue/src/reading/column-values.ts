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
  temperatures: Buffer;
  /** Given with the first column that has these dies. */
  x: Buffer | null;
  y: Buffer | null;
  flags: string | null;
}

const NO_FLAGS = new Map<number, Flag[]>();
const OVERHEAD_BYTES = 600;
/** Bounds the size of an answer, and how long its unpacking holds other requests up. */
const COLUMNS_A_QUERY = 500;

function inOrderOfValue(values: Float64Array, ids: Float64Array): Pick<ColumnValues, 'value' | 'id' | 'die'> {
  const n = values.length;
  const buffer = new ArrayBuffer(20 * n);
  const [value, id] = [new Float64Array(buffer, 0, n), new Float64Array(buffer, 8 * n, n)];
  const die = new Uint32Array(buffer, 16 * n, n);
  // Sorting numbers and then finding each is several times faster than sorting indices with a comparator.
  value.set(values);
  value.sort();
  const ties = new Uint32Array(n);
  for (let i = 0; i < n; i++) {
    const first = countBelow(value, values[i]);
    const at = first + ties[first]++;
    id[at] = ids[i];
    die[at] = i;
  }
  return { value, id, die };
}

function unpack(row: Row, dies: Positions): Weighed<ColumnValues> {
  const { value, id, die } = inOrderOfValue(unpackDoubles(row.value), unpackIds(row.ids));
  const temperatures = unpackDoubles(row.temperatures);
  const flagged = row.flags === null ? null : (JSON.parse(row.flags) as [number, number, Flag[]][]);
  const flags = flagged ? new Map(flagged.map(([x, y, own]) => [indexOfDie(dies, x, y), own])) : NO_FLAGS;
  const temperature = temperatures.length > 1 ? temperatures : temperatures[0];
  const extra = temperatures.byteLength + (row.x?.length ?? 0) + 3 * (row.flags?.length ?? 0);
  return {
    value: { value, id, die, dies, flags, temperature },
    bytes: OVERHEAD_BYTES + value.buffer.byteLength + extra,
  };
}

export async function fetchValues(query: Query, columns: Column[]): Promise<Weighed<ColumnValues>[]> {
  const fetched: Weighed<ColumnValues>[] = [];
  const [asked, known] = [new Set<string>(), new Map<string, Positions>()];
  for (let start = 0; start < columns.length; start += COLUMNS_A_QUERY) {
    const some = columns.slice(start, start + COLUMNS_A_QUERY);
    const wanted = some.map(({ wafer, measure, diesKey }, n) => {
      const dies = !asked.has(diesKey);
      asked.add(diesKey);
      return { n, wafer: wafer.id, ...measure, dies };
    });
    const rows = await query<Row>(sql`
      SELECT array_send(value) AS value, array_send(ids) AS ids, array_send(temperatures) AS temperatures,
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
      fetched.push(unpack(row, known.get(some[i].diesKey) as Positions));
    }
  }
  return fetched;
}
