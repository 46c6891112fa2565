import { sql } from '@waferline/platform';
import { countBelow } from '@waferline/rf-core';
import type { ColumnValues } from './column-values';
import type { Column } from './directory';
import type { Reading } from './reading';
import { dieChooser, type Mask, type ValueFilter } from './result-choice';

export const RESULT_ORDERS = ['stored', 'lowest', 'highest'] as const;
export type ResultOrder = (typeof RESULT_ORDERS)[number];

export interface Matches {
  count: number;
  /** Those that may hold a match, by their first id. */
  columns: Column[];
  /** The least and greatest value of each, for pages by value to fill in. A page passes over most columns by these. */
  spans: Float64Array;
}

export interface PagedResult {
  id: number;
  column: Column;
}

/** So many columns are held at a time, however large the project. */
const [FIRST_BATCH, LARGEST_BATCH] = [16, 2048];

async function countByDie(reading: Reading, filter: ValueFilter, columns: Column[]): Promise<number> {
  // Most of a wafer's columns have the same dies, which are then matched once for all of them.
  const alike = new Map<object, { column: Column; times: number }[]>();
  for (const column of columns) {
    const own = alike.get(column.wafer) ?? [];
    if (own.length === 0) alike.set(column.wafer, own);
    const isAlone = filter.flagged !== undefined && column.flagged > 0;
    const same = isAlone
      ? undefined
      : own.find(
          ({ column: other }) =>
            other.diesKey === column.diesKey && (filter.flagged === undefined || other.flagged === 0),
        );
    if (same) same.times++;
    else own.push({ column, times: 1 });
  }
  const [distinct, choose] = [[...alike.values()].flat(), await dieChooser(reading, filter)];
  let count = 0;
  for (let start = 0; start < distinct.length; start += LARGEST_BATCH) {
    const batch = distinct.slice(start, start + LARGEST_BATCH);
    for (const [i, values] of (await reading.valuesOf(batch.map(({ column }) => column))).entries()) {
      const mask = choose(batch[i].column.wafer, values) as Uint8Array;
      for (let die = 0; die < mask.length; die++) count += mask[die] * batch[i].times;
    }
  }
  return count;
}

async function findMatches(reading: Reading, filter: ValueFilter): Promise<Matches> {
  const { flagged, bins, x, y } = filter;
  const countOf = (column: Column): number =>
    flagged === undefined ? column.results : flagged ? column.flagged : column.results - column.flagged;
  const columns = reading.columns(filter).filter((column) => countOf(column) > 0);
  columns.sort((a, b) => a.firstId - b.firstId);
  const count =
    (bins ?? x ?? y) === undefined
      ? columns.reduce((sum, column) => sum + countOf(column), 0)
      : await countByDie(reading, filter, columns);
  const spans = new Float64Array(filter.parameter === undefined ? 0 : 2 * columns.length).fill(NaN);
  return { count, columns: count > 0 ? columns : [], spans };
}

/** Each page of a table asks for these again. */
export const matchResults = (reading: Reading, filter: ValueFilter): Promise<Matches> =>
  reading.remembered(
    ['matches', filter],
    () => findMatches(reading, filter),
    ({ columns }) => 8 * columns.length * (filter.parameter === undefined ? 1 : 3),
  );

/** A result in a page's order: by `key`, and then by `tie`. */
interface Place {
  key: number;
  tie: number;
  column: Column;
}

/** The first few of the places that it is offered. */
class Firsts {
  /** No place with a greater key can be among them. */
  bound = Infinity;
  private readonly places: Place[] = [];

  constructor(private readonly take: number) {}

  offer(place: Place): void {
    if (this.places.push(place) >= 2 * this.take) this.settle();
  }

  settle(): Place[] {
    const { places, take } = this;
    places.sort((a, b) => a.key - b.key || a.tie - b.tie).splice(take);
    if (places.length === take) this.bound = places[take - 1].key;
    return places;
  }
}

type Scan = (column: Column, values: ColumnValues, maskOf: () => Mask, firsts: Firsts) => void;

const scanById =
  (after: number): Scan =>
  (column, { id, die }, maskOf, firsts) => {
    const mask = maskOf();
    for (let i = 0; i < id.length; i++)
      if (id[i] > after && id[i] < firsts.bound && (!mask || mask[die[i]]))
        firsts.offer({ key: id[i], tie: id[i], column });
  };

/** With a `sign` of −1, values and ids fall. */
const scanByValue =
  (sign: number, after: { value: number; id: number }): Scan =>
  (column, { value, id, die }, maskOf, firsts) => {
    let i = countBelow(value, after.value);
    if (sign < 0) {
      while (i < value.length && value[i] === after.value) i++;
      i--;
    }
    if (i < 0 || i >= value.length || sign * value[i] > firsts.bound) return;
    const mask = maskOf();
    for (; i >= 0 && i < value.length && sign * value[i] <= firsts.bound; i += sign)
      if ((value[i] !== after.value || sign * id[i] > sign * after.id) && (!mask || mask[die[i]]))
        firsts.offer({ key: sign * value[i], tie: sign * id[i], column });
  };

/** Undefined if the cursor names no result. One that has been superseded still marks its place. */
async function valueAt({ query }: Reading, after: bigint): Promise<number | undefined> {
  const rows = await query<{ value: number }>(
    sql`SELECT value FROM results WHERE id = ${String(after)}::bigint`,
  );
  return rows.at(0)?.value;
}

/** Up to `take` of the matches that follow the result with the id `after`. */
export async function pageOfResults(
  reading: Reading,
  filter: ValueFilter,
  { columns, spans }: Matches,
  { order, take, after }: { order: ResultOrder; take: number; after?: bigint },
): Promise<PagedResult[]> {
  const [isById, sign, id] = [order === 'stored', order === 'highest' ? -1 : 1, Number(after ?? 0)];
  const value = isById || after === undefined ? -sign * Infinity : await valueAt(reading, after);
  if (value === undefined) return [];
  const scan = isById ? scanById(id) : scanByValue(sign, { value, id });
  const [choose, firsts] = [await dieChooser(reading, filter), new Firsts(take)];
  // The ends of a span in the page's order. While they are NaN, the column is read.
  const [near, far] = sign > 0 ? [0, 1] : [1, 0];
  const isPassedOver = (i: number): boolean =>
    isById
      ? columns[i].lastId <= id
      : sign * spans[2 * i + far] < sign * value || sign * spans[2 * i + near] > firsts.bound;

  for (let next = 0, size = FIRST_BATCH; ; size = Math.min(2 * size, LARGEST_BATCH)) {
    const batch: number[] = [];
    for (; next < columns.length && batch.length < size; next++) {
      if (isById && columns[next].firstId > firsts.bound) break;
      if (!isPassedOver(next)) batch.push(next);
    }
    if (batch.length === 0) break;
    const read = await reading.valuesOf(batch.map((i) => columns[i]));
    batch.forEach((i, k) => {
      const [column, values] = [columns[i], read[k]];
      if (!isById && Number.isNaN(spans[2 * i]))
        spans.set([values.value[0], values.value[column.results - 1]], 2 * i);
      scan(column, values, () => choose(column.wafer, values), firsts);
    });
    firsts.settle();
  }
  return firsts.settle().map(({ tie, column }) => ({ id: Math.abs(tie), column }));
}
