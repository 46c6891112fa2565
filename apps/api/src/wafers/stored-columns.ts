import type { Flag } from '@waferline/analysis';
import type { Transaction } from '@waferline/platform';
import { readBins } from '../results/bins';

/** Dies, in the order of x and then y. */
export interface Positions {
  x: Int32Array;
  y: Int32Array;
}

export interface Column extends Positions {
  unit: string;
  value: Float64Array;
}

type Packed<Field extends string> = Record<Field, Uint8Array> & { id: string };

/**
 * PostgreSQL's binary form of an array with one dimension and no nulls: a head, and each element behind its length.
 * It is read several times faster than the text form.
 */
const [HEAD_BYTES, LENGTH_BYTES] = [20, 4];

function unpack<Numbers extends Int32Array | Float64Array>(
  bytes: Uint8Array,
  Kind: { new (length: number): Numbers; BYTES_PER_ELEMENT: number },
): Numbers {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const stride = LENGTH_BYTES + Kind.BYTES_PER_ELEMENT;
  const numbers = new Kind((bytes.length - HEAD_BYTES) / stride);
  for (let i = 0, at = HEAD_BYTES + LENGTH_BYTES; i < numbers.length; i++, at += stride)
    numbers[i] = Kind.BYTES_PER_ELEMENT === 4 ? view.getInt32(at) : view.getFloat64(at);
  return numbers;
}

const positionsOf = ({ x, y }: Packed<'x' | 'y'>): Positions => ({
  x: unpack(x, Int32Array),
  y: unpack(y, Int32Array),
});

/** For each of `dies`, its index among `others`, or −1. */
export function indicesIn(dies: Positions, others: Positions | undefined): Int32Array {
  const indices = new Int32Array(dies.x.length).fill(-1);
  for (let i = 0, j = 0; others && i < indices.length && j < others.x.length;) {
    const lead = dies.x[i] - others.x[j] || dies.y[i] - others.y[j];
    if (lead === 0) indices[i] = j;
    if (lead <= 0) i++;
    if (lead >= 0) j++;
  }
  return indices;
}

/** This and the functions below answer by the wafers' ids. */
export async function measuredDies(tx: Transaction, waferIds: string[]): Promise<Map<string, Positions>> {
  const rows = await tx.$queryRaw<Packed<'x' | 'y'>[]>`
    SELECT wafer_id AS id, array_send(x) AS x, array_send(y) AS y FROM wafer_contents
    WHERE wafer_id = ANY(${waferIds}::uuid[])`;
  return new Map(rows.map((row) => [row.id, positionsOf(row)]));
}

export async function diesInBins(
  tx: Transaction,
  waferIds: string[],
  bins: string[],
): Promise<Map<string, Positions>> {
  const { spellings, verdicts } = readBins(bins);
  const rows = await tx.$queryRaw<Packed<'x' | 'y'>[]>`
    SELECT wafer_id AS id, array_send(array_agg(x ORDER BY x, y)) AS x, array_send(array_agg(y ORDER BY x, y)) AS y
    FROM dies WHERE wafer_id = ANY(${waferIds}::uuid[])
      AND (lower(bin) = ANY(${spellings}::text[]) OR passing = ANY(${verdicts}::boolean[]))
    GROUP BY wafer_id`;
  return new Map(rows.map((row) => [row.id, positionsOf(row)]));
}

export type ColumnName = Record<'device' | 'setup' | 'parameter', string>;

export async function columnsOf(
  tx: Transaction,
  projectId: string,
  waferIds: string[],
  { device, setup, parameter }: ColumnName,
): Promise<Map<string, Column>> {
  const rows = await tx.$queryRaw<(Packed<'x' | 'y' | 'value'> & { unit: string })[]>`
    SELECT wafer_id AS id, unit, array_send(x) AS x, array_send(y) AS y, array_send(value) AS value FROM wafer_values
    WHERE (project_id, device, setup, parameter) = (${projectId}::uuid, ${device}, ${setup}, ${parameter})
      AND wafer_id = ANY(${waferIds}::uuid[])`;
  return new Map(
    rows.map((row) => [
      row.id,
      { ...positionsOf(row), unit: row.unit, value: unpack(row.value, Float64Array) },
    ]),
  );
}

export type FlaggedPosition = [x: number, y: number, flags: Flag[]];

export async function flagsOf(
  tx: Transaction,
  waferIds: string[],
  { device, setup, parameter }: ColumnName,
): Promise<Map<string, FlaggedPosition[]>> {
  const rows = await tx.$queryRaw<{ id: string; flags: FlaggedPosition[] }[]>`
    SELECT wafer_id AS id, flags FROM wafer_values
    WHERE (device, setup, parameter) = (${device}, ${setup}, ${parameter}) AND wafer_id = ANY(${waferIds}::uuid[])`;
  return new Map(rows.map(({ id, flags }) => [id, flags]));
}
