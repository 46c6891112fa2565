import { median, transitFrequencyFromImaginary, type TwoPort } from '@waferline/rf-core';
import { groupBy } from '../../group-by';
import { atSpot } from '../../methods/frequency-options';
import type { ProcessData, Transistor } from '../data/process-data';
import type { Sample } from '../data/samples';
import { nominalSamples } from './step';

export interface DelayPoint {
  sample: Sample;
  spot: TwoPort;
  /** 1/(2π·fT), in seconds. */
  delay: number;
}

export interface DelayCurve {
  /** By rising current. */
  points: DelayPoint[];
  /** Of the highest fT. */
  peak: DelayPoint;
}

/** A transistor's sweeps of fT against current, each at one Vce or one Vcb. */
export function delayCurves(data: ProcessData, transistor: Transistor): DelayCurve[] {
  const points = nominalSamples(data, transistor).flatMap((sample) => {
    if (!sample.isForwardRf || !sample.y || !(sample.ic > 0)) return [];
    const spot = atSpot(sample.y, data.spotFrequency).y;
    const delay = 1 / (2 * Math.PI * transitFrequencyFromImaginary(spot)[0]);
    return delay > 0 ? { sample, spot, delay } : [];
  });
  return [...groupBy(points, ({ sample }) => sample.setup).values()]
    .flatMap((own) => [
      ...(['vce', 'vcb'] as const)
        .map((held) => groupBy(own, ({ sample }) => sample[held].toFixed(2)))
        .sort((a, b) => Number(a.has('NaN')) - Number(b.has('NaN')) || a.size - b.size)[0]
        .values(),
    ])
    .filter((curve) => curve.length >= 4)
    .map((curve) => ({
      points: curve.sort((a, b) => a.sample.ic - b.sample.ic),
      peak: curve.reduce((a, b) => (b.delay < a.delay ? b : a)),
    }));
}

/** The median Vbe at which fT has fallen to `share` of its peak, or the sweeps end. NaN without such sweeps. */
export function vbePastPeak(data: ProcessData, share: number): number {
  const ends = data.transistors.flatMap((transistor) =>
    delayCurves(data, transistor).flatMap(({ points, peak }) => {
      const { vbe } = (points.findLast(({ delay }) => delay * share <= peak.delay) ?? peak).sample;
      return Number.isNaN(vbe) ? [] : vbe;
    }),
  );
  return ends.length > 0 ? Number(median(ends).toFixed(3)) : NaN;
}
