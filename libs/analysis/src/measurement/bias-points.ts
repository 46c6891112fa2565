import { isRising, selectPoints, type TwoPort } from '@waferline/rf-core';
import type { Flag } from '../findings';
import type { Measurement } from './measurement';

/** One operating point of a device, with its frequency sweep if it has one. */
export interface BiasPoint {
  /** `vb`, `ic`, `temp_c` and so on, as far as they are known. */
  values: Partial<Record<string, number>>;
  forced: ReadonlySet<string>;
  /** Of a process monitor's values, by name. */
  units?: ReadonlyMap<string, string>;
  atCompliance: boolean;
  /** De-embedded admittances, in order of rising frequency. */
  y?: TwoPort;
  /** Caveats on the file's DC values, which hold for its admittances too. */
  flags: readonly Flag[];
  /** Caveats on the admittances alone. */
  rfFlags: readonly Flag[];
}

/** A source regulates to within about a percent of its limit. */
const AT_COMPLIANCE = 0.99;

export function biasPoints(
  measurement: Measurement,
  y: TwoPort | undefined,
  rfFlags: readonly Flag[],
): BiasPoint[] {
  const { forced, flags, limits, units, points, biasColumns } = measurement;
  const pointOf = (rows: readonly number[] | undefined, sweep: TwoPort | undefined): BiasPoint => {
    const values: BiasPoint['values'] = {};
    measurement.values.forEach((column, name) => (values[name] = meanOf(column, rows)));
    let atCompliance = false;
    for (const [name, limit] of limits) atCompliance ||= Math.abs(values[name] ?? 0) >= AT_COMPLIANCE * limit;
    return { values, forced, units, atCompliance, y: sweep, flags, rfFlags };
  };
  if (!y) return Array.from({ length: points }, (_, row) => pointOf([row], undefined));
  // Most files are one sweep at one bias, which needs no copy.
  if (points > 0 && biasColumns.length === 0 && isRising(y.frequency)) return [pointOf(undefined, y)];
  return rowsByBias(measurement, y.frequency).map((rows) => pointOf(rows, selectPoints(y, rows)));
}

/** Of these rows, or else of all, as an offset from the first so that a constant stays exact. */
function meanOf(column: Float64Array, rows: readonly number[] | undefined): number {
  const count = (rows ?? column).length;
  const first = column[rows ? rows[0] : 0];
  let sum = 0;
  for (let i = 0; i < count; i++) sum += column[rows ? rows[i] : i] - first;
  return first + sum / count;
}

/** Frequency may be the inner sweep or an outer one. A bias that is measured again makes a new group. */
function rowsByBias({ points, biasColumns }: Measurement, frequency: Float64Array): number[][] {
  const groups: number[][] = [];
  const latest = new Map<string, number[]>();
  let key = '';
  let group: number[] | undefined;
  for (let row = 0; row < points; row++) {
    if (row === 0 || biasColumns.some((column) => column[row] !== column[row - 1])) {
      key = biasColumns.map((column) => column[row]).join();
      group = latest.get(key);
    }
    if (!group || frequency[group[0]] === frequency[row]) {
      group = [];
      groups.push(group);
      latest.set(key, group);
    }
    group.push(row);
  }
  return groups.map((rows) => rows.sort((a, b) => frequency[a] - frequency[b]));
}
