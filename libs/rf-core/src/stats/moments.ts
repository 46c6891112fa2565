import { allocate } from '../network/allocate';
import { selectRank } from './order-statistics';

export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

/** With n − 1 in the denominator; NaN for fewer than two values. */
export function sampleVariance(values: ArrayLike<number>): number {
  if (values.length < 2) return NaN;
  const centre = mean(values);
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += (values[i] - centre) ** 2;
  return sum / (values.length - 1);
}

export function median(values: ArrayLike<number>): number {
  const copy = allocate(values.length);
  copy.set(values);
  // Selection cannot order NaN, which sorting puts last.
  if (copy.length === 0 || Number.isNaN(mean(copy))) return medianOfSorted(copy.sort());
  const upper = selectRank(copy, copy.length >> 1);
  let lower = copy.length % 2 === 0 ? -Infinity : upper;
  for (let i = 0; i < copy.length >> 1; i++) if (copy[i] > lower) lower = copy[i];
  return (lower + upper) / 2;
}

export function medianOfSorted(sorted: ArrayLike<number>): number {
  return (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.floor(sorted.length / 2)]) / 2;
}
