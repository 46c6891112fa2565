import {
  selectPoints,
  STRIDE,
  transitFrequency,
  unilateralGain,
  type Solution,
  type TwoPort,
} from '@waferline/rf-core';
import { capacitancesOf, isCold, JUNCTIONS, type Sample } from '../data/samples';

/** What is simulated for a sample, and its residuals in units of the misfit that a good model has. */
export interface Probe {
  sample: Sample;
  frequencies: number[];
  withNoise: boolean;
  /** Always as many, and NaN where the model gives no value. */
  residuals(solution: Solution, polarity: number): number[];
  count: number;
}

/** Relative misfits that a good scalable model has. They weigh the quantities against each other. */
const MISFIT = {
  ic: 0.015,
  ib: 0.05,
  leakage: 0.3,
  vbe: 0.003,
  ft: 0.012,
  fmax: 0.02,
  y: 0.08,
  lowY: 0.3,
  cbe: 0.01,
  cbc: 0.01,
  ccs: 0.03,
  sib: 0.15,
};

export interface ProbeOptions {
  /** Which of a sample's readings count. */
  reads: readonly ('ic' | 'ib' | 'y' | 'sib')[];
  weight: number;
  spotFrequency: number;
  /** Ic/Ib without avalanche, which sets the scale of an Ib that passes through zero. */
  gain: number;
  /** Amperes, below which a current that passes through zero is not taken relatively. */
  least?: number;
  /** Also compare y at a sixth of the spot frequency, at twice it, and at the lowest. */
  isWide?: boolean;
  /** In the off state: of y at the spot frequency, beside the capacitances. */
  spotWeight?: number;
}

export function probeOf(
  sample: Sample,
  { reads, weight, spotFrequency, gain, least = 0, isWide, spotWeight = 1 }: ProbeOptions,
): Probe {
  const frequencies: number[] = [];
  const terms: ((solution: Solution, polarity: number) => number[])[] = [];
  let count = 0;
  const add = (length: number, term: (typeof terms)[number]): void =>
    void (terms.push(term), (count += length));
  const modelAt = (frequency: number): ((solution: Solution) => TwoPort) => {
    const at = frequencies.push(frequency) - 1;
    const axis = Float64Array.of(frequency);
    return ({ y }) => ({ frequency: axis, values: y.subarray(at * STRIDE, (at + 1) * STRIDE) });
  };
  /** Relative where the two are large and of one sign, and smooth through zero. */
  const current = (terminal: 'b' | 'c', measured: number, scale: number, misfit: number): void =>
    add(1, ({ amperes }, polarity) => {
      const gap = Math.asinh((polarity * amperes[terminal]) / scale) - Math.asinh(measured / scale);
      return [gap / misfit];
    });
  const { ic, ib, y, drives } = sample;
  if (reads.includes('ic') && !Number.isNaN(ic) && !sample.isServo)
    current('c', ic, Math.max(least, 0.01 * Math.abs(ic)), MISFIT.ic);
  if (reads.includes('ib') && !Number.isNaN(ib)) {
    const isReverse = sample.vbe < 0;
    const isSaturating = sample.vcb < -0.25 && ib > (2 * ic) / gain;
    const scale = isReverse ? 1e-4 * Math.abs(ib) : Math.max(0.01 * Math.abs(ib), (0.5 * ic) / gain || 0);
    current('b', ib, scale, isReverse || isSaturating ? MISFIT.leakage : MISFIT.ib);
  }
  if (reads.includes('ic') && 'amperes' in drives.b && !Number.isNaN(sample.vbe))
    add(1, ({ volts }, polarity) => [(polarity * (volts.b - volts.e) - sample.vbe) / MISFIT.vbe]);

  const nearest = (frequency: number): TwoPort | undefined =>
    y &&
    selectPoints(y, [
      y.frequency.reduce(
        (best, f, i) =>
          Math.abs(f - frequency) < Math.abs(y.frequency[best] - frequency) && f > 0 ? i : best,
        y.frequency.length - 1,
      ),
    ]);
  const elements = (measured: TwoPort, modelled: (solution: Solution) => TwoPort, misfit: number): void =>
    add(STRIDE, (solution) => {
      const [a, b] = [modelled(solution).values, measured.values];
      return Array.from(b, (value, k) => (a[k] - value) / Math.hypot(b[k & ~1], b[k | 1]) / misfit);
    });
  if (reads.includes('y') && isCold(sample)) {
    const modelled = modelAt(sample.capacitanceFrequency);
    const names = JUNCTIONS.filter((name) => sample[name] > 0);
    add(names.length, (solution) => {
      const found = capacitancesOf(modelled(solution));
      return names.map((name) => (found[name] / sample[name] - 1) / MISFIT[name]);
    });
    const spot = isWide ? nearest(spotFrequency) : undefined;
    if (spot) elements(spot, modelAt(spot.frequency[0]), MISFIT.y / 2 / spotWeight);
  } else if (reads.includes('y') && sample.isForwardRf && y) {
    const spot = nearest(spotFrequency) as TwoPort;
    const modelled = modelAt(spot.frequency[0]);
    const [ft, u] = [transitFrequency(spot)[0], unilateralGain(spot)[0]];
    add(1, (solution) => [Math.log(transitFrequency(modelled(solution))[0] / ft) / MISFIT.ft]);
    // 1/U passes smoothly through zero where U does not, and half its change is that of fmax.
    if (u > 0) add(1, (solution) => [(u / unilateralGain(modelled(solution))[0] - 1) / 2 / MISFIT.fmax]);
    elements(spot, modelled, MISFIT.y);
    for (const frequency of isWide ? [spotFrequency / 6, 2 * spotFrequency, 0] : []) {
      const other = nearest(frequency) as TwoPort;
      if (!frequencies.includes(other.frequency[0]))
        elements(other, modelAt(other.frequency[0]), frequency === 0 ? MISFIT.lowY : 1.5 * MISFIT.y);
    }
  }
  const withNoise = reads.includes('sib') && sample.sib > 0;
  if (withNoise) {
    const at = frequencies.push(sample.noiseFrequency) - 1;
    add(1, ({ noise }) => [Math.log((noise?.[at * STRIDE] ?? NaN) / sample.sib) / MISFIT.sib]);
  }
  return {
    sample,
    frequencies,
    withNoise,
    count,
    residuals: (solution, polarity) =>
      terms.flatMap((term) => term(solution, polarity)).map((value) => weight * value),
  };
}
