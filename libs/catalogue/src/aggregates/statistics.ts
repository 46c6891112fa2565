import {
  flag,
  groupBy,
  limitsFor,
  mixedTemperatureFlags,
  type Flag,
  type FlagCode,
} from '@waferline/analysis';
import { countBelow, mean, quantileOfSorted, quantiles, sampleVariance } from '@waferline/rf-core';
import type { Reading } from '../reading/reading';
import { isEmpty, pooled, type Sample } from '../reading/samples';
import { checkCount, grouped, inOrder, samplesByParameter, type Group } from './groups';
import type { GroupedQuestion } from './question';
import { sampleFlags } from './sample-flags';
import { selector } from './selection';

type Figure = 'mean' | 'sigma' | 'min' | 'q1' | 'median' | 'q3' | 'max' | 'whiskerLow' | 'whiskerHigh';
type Figures = Record<Figure, number | null> & { outliers: number };
type Limits = Record<'limitLow' | 'limitHigh' | 'outside', number | null>;
type Span = Record<'coldest' | 'hottest', number>;

export type GroupStatistics = Group & Figures & Limits & { n: number; excluded: number; flags: Flag[] };

type Statistics = { rows: GroupStatistics[]; flags: Flag[] };

/** Tukey's, in interquartile ranges beyond a quartile. */
const WHISKER_REACH = 1.5;
const QUARTILES = [0.25, 0.5, 0.75];
const NO_FIGURES: Figures = {
  ...{ mean: null, sigma: null, min: null, q1: null, median: null, q3: null, max: null },
  ...{ whiskerLow: null, whiskerHigh: null, outliers: 0 },
};

/** The indices from and below which sorted values lie between two bounds, both included. */
function between(sorted: Float64Array, low: number, high: number): [number, number] {
  let end = countBelow(sorted, high);
  while (end < sorted.length && sorted[end] === high) end++;
  return [countBelow(sorted, low), end];
}

function figuresOf(samples: Sample[]): Figures {
  const all = samples.length === 1 ? samples[0].value : pooled(samples);
  if (all.length === 0) return NO_FIGURES;
  const [centre, variance] = [mean(all), sampleVariance(all)];
  const [q1, median, q3] =
    samples.length === 1 ? QUARTILES.map((share) => quantileOfSorted(all, share)) : quantiles(all, QUARTILES);
  const reach = WHISKER_REACH * (q3 - q1);
  let [min, max, whiskerLow, whiskerHigh, outliers] = [Infinity, -Infinity, Infinity, -Infinity, all.length];
  for (const { value } of samples) {
    if (value.length === 0) continue;
    min = Math.min(min, value[0]);
    max = Math.max(max, value[value.length - 1]);
    const [start, end] = between(value, q1 - reach, q3 + reach);
    if (start === end) continue;
    whiskerLow = Math.min(whiskerLow, value[start]);
    whiskerHigh = Math.max(whiskerHigh, value[end - 1]);
    outliers -= end - start;
  }
  // Rounding in the sum would give equal values a spread.
  const sigma = all.length < 2 ? null : min === max ? 0 : Math.sqrt(variance);
  return {
    mean: min === max ? min : centre,
    sigma,
    min,
    q1,
    median,
    q3,
    max,
    whiskerLow,
    whiskerHigh,
    outliers,
  };
}

/** A group that pools devices or setups has none. */
function limitsOf(
  { directory }: Reading,
  { device: name, setup, parameter, unit }: Group,
  samples: Sample[],
): Limits {
  const { devices, settings } = directory;
  const limits =
    name !== null &&
    setup !== null &&
    settings.spec_limits.some((entry) => entry.parameter === parameter) &&
    limitsFor(settings.spec_limits, {
      device: devices.find((one) => one.name === name) ?? { name },
      setup,
      parameter,
      unit,
    });
  if (!limits || (limits.low ?? limits.high) === null)
    return { limitLow: null, limitHigh: null, outside: null };
  let outside = 0;
  for (const { value } of samples) {
    const [start, end] = between(value, limits.low ?? -Infinity, limits.high ?? Infinity);
    outside += value.length - (end - start);
  }
  return { limitLow: limits.low, limitHigh: limits.high, outside };
}

function temperaturesOf(samples: Sample[]): Span {
  const span = { coldest: Infinity, hottest: -Infinity };
  // NaN, for an unknown one, fails both tests.
  const widen = (celsius: number): void => {
    if (celsius < span.coldest) span.coldest = celsius;
    if (celsius > span.hottest) span.hottest = celsius;
  };
  for (const { all, die } of samples) {
    if (typeof all.temperature !== 'number') for (const one of die) widen(all.temperature[one]);
    else if (die.length > 0) widen(all.temperature);
  }
  return span;
}

const temperatureFlags = (spans: readonly Span[]): Flag[] =>
  mixedTemperatureFlags(
    spans.reduce((least, { coldest }) => Math.min(least, coldest), Infinity),
    spans.reduce((most, { hottest }) => Math.max(most, hottest), -Infinity),
  );

function inheritedFlags(samples: Sample[], n: number): Flag[] {
  const counts = new Map<FlagCode, number>();
  for (const { all, die } of samples) {
    if (all.flags.size === 0) continue;
    const lists =
      die.length === all.die.length ? all.flags.values() : Array.from(die, (one) => all.flags.get(one));
    for (const list of lists)
      if (list)
        for (const code of new Set(list.map((one) => one.code)))
          counts.set(code, (counts.get(code) ?? 0) + 1);
  }
  return [...counts.keys()]
    .sort()
    .map((code) => flag(code, `${counts.get(code)} of ${n} values are flagged ${code}.`));
}

async function summarise(reading: Reading, { filter, by, selection }: GroupedQuestion): Promise<Statistics> {
  const select = await selector(reading, selection);
  const rows: GroupStatistics[] = [];
  const spans: (Span & { compared: string })[] = [];
  const withExclusions: Sample[][] = [];
  for await (const all of samplesByParameter(reading, filter)) {
    withExclusions.push(all.filter(({ excluded }) => excluded.length > 0));
    const groups = grouped(
      all.map(select).filter((sample) => !isEmpty(sample)),
      by,
    );
    checkCount(rows.length + groups.length);
    for (const { group, samples } of groups) {
      const n = samples.reduce((sum, { value }) => sum + value.length, 0);
      const excluded = samples.reduce((sum, sample) => sum + sample.excluded.length, 0);
      const span = temperaturesOf(samples);
      const isStale = samples.some(({ column }) => reading.isStale(column.wafer));
      const flags = [
        ...temperatureFlags([span]),
        ...inheritedFlags(samples, n),
        ...(isStale ? [flag('stale')] : []),
      ];
      // Object.assign is several times faster than spreading, and there may be thousands of groups.
      rows.push(
        Object.assign(group, { n, excluded }, figuresOf(samples), limitsOf(reading, group, samples), {
          flags,
        }),
      );
      spans.push({ ...span, compared: `${group.device}\n${group.setup}\n${group.parameter}` });
    }
  }
  const mixed = [...groupBy(spans, ({ compared }) => compared).values()]
    .flatMap(temperatureFlags)
    .slice(0, 1);
  const flags = await sampleFlags(reading, filter, withExclusions.flat());
  return { rows: inOrder(reading, rows), flags: [...mixed, ...flags] };
}

export const groupStatistics = (reading: Reading, question: GroupedQuestion): Promise<Statistics> =>
  reading.remembered(
    ['statistics', question],
    () => summarise(reading, question),
    ({ rows }) => rows.reduce((sum, { flags }) => sum + 500 + 200 * flags.length, 500),
  );
