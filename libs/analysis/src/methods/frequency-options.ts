import { mean, sameFrequency, selectPoints, type TwoPort } from '@waferline/rf-core';
import { quantity, quantityRange } from '../campaign/quantity';
import { flag, type Flag } from '../findings';
import { hertz } from '../hertz';
import type { Skipped } from './method';

export const spotFrequencyOption = quantity('Hz', '30 GHz')
  .prefault('10 GHz')
  .describe('Single-frequency figures use the measured frequency nearest to this.');

export const capacitanceBandOption = quantityRange('Hz', '1 GHz')
  .prefault(['1 GHz', '5 GHz'])
  .describe('Capacitances are the mean over the measured frequencies in this band, ends included.');

/** How far, as a fraction, the measured frequencies may fall short of the wanted ones unflagged. */
const NEAR = 0.1;

export interface Selection {
  y: TwoPort;
  flags: Flag[];
}

/** The one point nearest to the spot frequency. */
export function atSpot(y: TwoPort, spot: number): Selection {
  const { frequency } = y;
  const distance = (i: number): number => Math.abs(frequency[i] - spot);
  let nearest = 0;
  for (let i = 1; i < frequency.length; i++) if (distance(i) < distance(nearest)) nearest = i;
  const note = (): string => `Taken at ${hertz(y.frequency[nearest])}, the nearest to ${hertz(spot)}.`;
  return {
    y: selectPoints(y, [nearest]),
    flags: distance(nearest) > NEAR * spot ? [flag('spot-frequency-off', note())] : [],
  };
}

/** The points within the band. */
export function inBand(y: TwoPort, [low, high]: readonly [number, number]): Selection | Skipped {
  const { frequency } = y;
  const points: number[] = [];
  for (let i = 0; i < frequency.length; i++) {
    const f = frequency[i];
    if ((f > low && f < high) || sameFrequency(f, f > low ? high : low)) points.push(i);
  }
  const [first, last] = [frequency[0], frequency[frequency.length - 1]];
  const sweep = (): string => `The sweep runs from ${hertz(first)} to ${hertz(last)}`;
  if (points.length === 0) {
    return {
      skipped: `no capacitances. ${sweep()}, with no point in capacitance_band, ${hertz(low)} to ${hertz(high)}`,
    };
  }
  const partial = first > low * (1 + NEAR) || last < high * (1 - NEAR);
  return { y: selectPoints(y, points), flags: partial ? [flag('band-partial', `${sweep()}.`)] : [] };
}

/** A figure's mean over the band; NaN where the band is empty. */
export function bandMean(
  y: TwoPort,
  band: readonly [number, number],
  figure: (y: TwoPort) => Float64Array,
): number {
  const selection = inBand(y, band);
  return 'skipped' in selection ? NaN : mean(figure(selection.y));
}
