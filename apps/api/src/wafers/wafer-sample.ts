import { groupBy } from '@waferline/analysis';
import {
  indicesIn,
  isAmong,
  mark,
  narrow,
  NO_DIES,
  pooled,
  type Sample,
  type StampedWafer,
} from '@waferline/catalogue';
import { mean, medianOfSorted, outlierFences, quantiles, sampleVariance } from '@waferline/rf-core';
import { presentExclusion } from '../mismatch/exclusions.service';
import type { DieStatistics, MappedWafer } from './wafers.types';

/** One parameter on a wafer's measured dies. */
export interface WaferSample {
  wafer: StampedWafer;
  /** One for each unit. */
  parts: Sample[];
  /** The values that count, sorted. */
  value: Float64Array;
  excluded: number;
}

export function waferSample(wafer: StampedWafer, samples: Sample[]): WaferSample {
  const measured = wafer.measured ?? NO_DIES;
  // A die whose files were withdrawn has its results until the wafer is analysed again.
  const parts = samples.map((sample) => {
    const { dies } = sample.all;
    return isAmong(dies, measured)
      ? sample
      : narrow(sample, mark(new Uint8Array(dies.x.length), dies, measured));
  });
  const value = parts.length === 1 ? parts[0].value : pooled(parts).sort();
  return { wafer, parts, value, excluded: parts.reduce((sum, { excluded }) => sum + excluded.length, 0) };
}

function statisticsOf(values: Float64Array, excluded: number, median: () => number): DieStatistics {
  const n = values.length;
  return {
    n,
    excluded,
    mean: n > 0 ? mean(values) : null,
    median: n > 0 ? median() : null,
    sigma: n > 1 ? Math.sqrt(sampleVariance(values)) : null,
  };
}

export const dieStatistics = ({ value, excluded }: WaferSample): DieStatistics =>
  statisticsOf(value, excluded, () => medianOfSorted(value));

export function pooledStatistics(samples: WaferSample[]): DieStatistics {
  if (samples.length === 1) return dieStatistics(samples[0]);
  const all = pooled(samples);
  const excluded = samples.reduce((sum, one) => sum + one.excluded, 0);
  return statisticsOf(all, excluded, () => quantiles(all, [0.5])[0]);
}

export function outlierCount({ value }: WaferSample): number {
  const { low, high } = outlierFences(value);
  let count = 0;
  for (let i = 0; i < value.length; i++) if (value[i] < low || value[i] > high) count++;
  return count;
}

export function drawn(whole: WaferSample): Omit<MappedWafer, 'layout' | 'stale'> {
  const values = new Array<number | null>(whole.wafer.measured?.x.length ?? 0).fill(null);
  const { low, high } = outlierFences(whole.value);
  const [outliers, flagged, excluded] = [
    [] as number[],
    [] as MappedWafer['flagged'],
    [] as Sample['excluded'][number][],
  ];
  for (const sample of whole.parts) {
    const places = indicesIn(sample.all.dies, whole.wafer.measured ?? NO_DIES);
    const { value, die } = sample;
    for (let i = 0; i < value.length; i++) {
      values[places[die[i]]] = value[i];
      if (value[i] < low || value[i] > high) outliers.push(places[die[i]]);
    }
    for (const one of sample.excluded) {
      values[places[one.die]] = one.value;
      excluded.push({ ...one, die: places[one.die] });
    }
    for (const [own, flags] of sample.all.flags)
      if (places[own] >= 0 && values[places[own]] !== null) flagged.push({ die: places[own], flags });
  }
  const byDie = (a: { die: number }, b: { die: number }): number => a.die - b.die;
  return {
    values,
    outliers: outliers.sort((a, b) => a - b),
    flagged: flagged.sort(byDie),
    excluded: [...groupBy(excluded.sort(byDie), ({ exclusion }) => exclusion)].map(([entry, own]) => ({
      dies: own.map(({ die }) => die),
      exclusion: presentExclusion(entry),
    })),
    statistics: dieStatistics(whole),
  };
}
