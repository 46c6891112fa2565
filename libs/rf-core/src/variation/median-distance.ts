import { sampleVariance } from '../stats/moments';
import { selectRank } from '../stats/order-statistics';
import { robustSigma } from '../stats/robust-sigma';

/** A column holds one parameter of every die, and NaN where a die lacks it. */
function present(column: Float64Array): Float64Array {
  const values = new Float64Array(column.length);
  let count = 0;
  for (let i = 0; i < column.length; i++) if (!Number.isNaN(column[i])) values[count++] = column[i];
  return values.subarray(0, count);
}

/** Reorders the values. Sorting each wafer, each lot and the whole would take most of the time. */
function selectMedian(values: Float64Array): number {
  const middle = values.length >> 1;
  selectRank(values, middle);
  if (values.length % 2) return values[middle];
  let below = -Infinity;
  for (let i = 0; i < middle; i++) if (values[i] > below) below = values[i];
  return (below + values[middle]) / 2;
}

/** A column's robust σ, or its plain one where most values are equal. Zero if it does not vary. */
export function robustUnit(column: Float64Array): number {
  const sorted = present(column).sort();
  if (sorted.length < 2 || sorted[0] === sorted[sorted.length - 1]) return 0;
  return robustSigma(sorted) || Math.sqrt(sampleVariance(sorted));
}

export interface MedianDistances {
  medians: number[];
  /** By die: the RMS of (value − median)/unit over the columns that it has; NaN if it has none. */
  distances: Float64Array;
}

export function medianDistances(columns: readonly Float64Array[], units: readonly number[]): MedianDistances {
  const dies = columns[0]?.length ?? 0;
  const [squares, counts] = [new Float64Array(dies), new Int32Array(dies)];
  const medians = columns.map((column, k) => {
    const median = selectMedian(present(column));
    for (let i = 0; i < dies; i++) {
      if (Number.isNaN(column[i])) continue;
      squares[i] += ((column[i] - median) / units[k]) ** 2;
      counts[i]++;
    }
    return median;
  });
  return { medians, distances: squares.map((sum, i) => Math.sqrt(sum / counts[i])) };
}
