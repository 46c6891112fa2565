import { STRIDE, type Matrices, type TwoPort } from './two-port';

/** Instruments print six significant digits, so one frequency can be written two ways that differ by this much. */
const FREQUENCY_TOLERANCE = 5e-6;

export function sameFrequency(a: number, b: number): boolean {
  return Math.abs(a - b) <= FREQUENCY_TOLERANCE * Math.max(a, b);
}

export function sameGrid(a: Float64Array, b: Float64Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function isRising(frequency: Float64Array): boolean {
  for (let i = 1; i < frequency.length; i++) if (!(frequency[i] > frequency[i - 1])) return false;
  return true;
}

export interface Resampled {
  values: Matrices;
  /** Wanted frequencies that lie between the sweep's points, and were interpolated linearly. */
  between: number[];
  /** Wanted frequencies beyond the sweep's ends. Their values are NaN: nothing is extrapolated. */
  outside: number[];
}

/** The values of a sweep with rising frequencies, at other frequencies in any order. At its own, they are not copied. */
export function resample(sweep: TwoPort, wanted: Float64Array): Resampled {
  const { frequency } = sweep;
  if (sameGrid(frequency, wanted)) return { values: sweep.values, between: [], outside: [] };
  const last = frequency.length - 1;
  const values = new Float64Array(wanted.length * STRIDE);
  const between = new Set<number>();
  const outside = new Set<number>();
  let above = 0;
  for (let i = 0; i < wanted.length; i++) {
    const f = wanted[i];
    if (i > 0 && f < wanted[i - 1]) above = 0;
    while (above < last && frequency[above] < f) above++;
    const below = Math.max(above - 1, 0);
    const nearest = f - frequency[below] < frequency[above] - f ? below : above;
    let weight = nearest === above ? 1 : 0;
    if (!sameFrequency(frequency[nearest], f)) {
      const inside = f > frequency[0] && f < frequency[last];
      (inside ? between : outside).add(f);
      weight = inside ? (f - frequency[below]) / (frequency[above] - frequency[below]) : NaN;
    }
    for (let k = 0; k < STRIDE; k++) {
      values[i * STRIDE + k] =
        (1 - weight) * sweep.values[below * STRIDE + k] + weight * sweep.values[above * STRIDE + k];
    }
  }
  return { values, between: [...between], outside: [...outside] };
}
