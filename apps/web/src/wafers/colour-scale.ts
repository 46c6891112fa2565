import { engineeringScale } from '@waferline/rf-core';
import { withMinusSign } from '../quantities/format-value';
import { DIVERGING, isPale } from '../shared/diverging';
import { VIRIDIS } from '../shared/viridis';

export interface ColourScale {
  low: number;
  high: number;
  /** Some values lie beyond that end. */
  clipsLow: boolean;
  clipsHigh: boolean;
  /** The prefixed unit of `figures`. */
  symbol: string;
  colours: readonly string[];
  fractionOf(value: number): number;
  /** Whether black text reads on the colour at this fraction. */
  isLight(fraction: number): boolean;
  /** A value in the scale's unit, with enough decimals to tell its colours apart. */
  figures(value: number): string;
}

/** Tukey's fences for what is far out, in interquartile ranges. They hold 4.7 σ of a normal sample. */
const FAR_OUT = 3;

function withinFences(values: number[]): number[] {
  const sorted = Float64Array.from(values).sort();
  const [lower, upper] = [0.25, 0.75].map((share) => sorted[Math.round(share * (sorted.length - 1))]);
  const reach = FAR_OUT * (upper - lower);
  return reach > 0 ? values.filter((value) => value >= lower - reach && value <= upper + reach) : values;
}

/** Spans all values, or those of `ordinary` that are not far out, so that neither an odd die nor an odd wafer washes it out. */
export function colourScale(values: number[], unit: string, ordinary?: number[]): ColourScale {
  const fitted = ordinary ? withinFences(ordinary) : values;
  const low = fitted.reduce((a, b) => Math.min(a, b), Infinity);
  const high = fitted.reduce((a, b) => Math.max(a, b), -Infinity);
  return {
    ...scaleBetween(low, high, values, unit),
    colours: VIRIDIS,
    isLight: (fraction) => fraction > 0.44,
  };
}

/** A scale around zero that reaches the largest of `fitted`. */
export function divergingScale(fitted: number[], values: number[], unit: string): ColourScale {
  const limit = fitted.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  return { ...scaleBetween(-limit, limit, values, unit), colours: DIVERGING, isLight: isPale };
}

function scaleBetween(
  low: number,
  high: number,
  values: number[],
  unit: string,
): Omit<ColourScale, 'colours' | 'isLight'> {
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  const { factor, symbol } =
    unit === '%' ? { factor: 0.01, symbol: unit } : engineeringScale(magnitude, unit);
  const resolution = Math.min((high - low) / 10 || Infinity, magnitude / 100) / factor;
  const decimals = resolution > 0 ? Math.min(Math.max(Math.ceil(-Math.log10(resolution)), 0), 5) : 0;
  return {
    low,
    high,
    clipsLow: values.some((value) => value < low),
    clipsHigh: values.some((value) => value > high),
    symbol,
    fractionOf: (value) => (high > low ? Math.min(Math.max((value - low) / (high - low), 0), 1) : 0.5),
    figures: (value) => withMinusSign((value / factor).toFixed(decimals).replace(/^-(?=[0.]+$)/, '')),
  };
}
