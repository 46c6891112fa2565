import { engineeringScale, formatQuantity } from '@waferline/rf-core';
import type { Axis } from '../methods/charts';

export interface Scale {
  /** From 0 to 1 along the axis. A value beyond an end is put on it. */
  place(value: number): number;
  ticks: { value: number; text: string }[];
  title: string;
}

const MOST_NAMED_TICKS = 30;
/** An axis spans at least this share of its values, and so does not magnify rounding. */
const LEAST_SPAN = 0.01;
const MOST_DECADES_TO_A_PREFIX = 5;
const MARGIN = 0.05;

const clamp = (fraction: number): number => Math.min(Math.max(fraction, 0), 1);
const plain = (value: number): string => String(Number(value.toPrecision(8))).replace('-', '−');

/** A number in a column's or an axis's unit, where `%` stands for a fraction. */
export function formatIn(value: number, unit: string, digits: number = 4): string {
  const percent = Number((100 * value).toPrecision(3));
  const figures = percent === 0 || Math.abs(percent) >= 100 ? percent : percent.toPrecision(3);
  return (unit === '%' ? `${figures} %` : formatQuantity(value, unit, digits)).replace(/^-/, '−');
}

function range(values: readonly number[]): [number, number] {
  if (values.length === 0) return [0, 1];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

function evenTicks(low: number, high: number): number[] {
  const rough = (high - low) / 7;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((digit) => digit * decade >= rough) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

function logTicks(low: number, high: number): number[] {
  const [first, span] = [Math.floor(low), high - low];
  if (span < 0.7) return evenTicks(10 ** low, 10 ** high);
  const step = Math.ceil(span / 8);
  return Array.from({ length: Math.ceil(span / step) + 2 }, (_, i) => 10 ** (first + i * step))
    .flatMap((decade) => (span < 3 ? [decade, 2 * decade, 5 * decade] : [decade]))
    .filter((value) => value >= 10 ** low && value <= 10 ** high);
}

/** An axis that holds these values. */
export function scaleOf(axis: Axis, values: readonly number[]): Scale {
  const { label, unit, log, categories, fromZero } = axis;
  if (categories) {
    const step = Math.ceil(categories.length / MOST_NAMED_TICKS);
    const ticks = categories
      .map((text, value) => ({ value, text }))
      .filter(({ value }) => value % step === 0);
    return { place: (value) => clamp((value + 0.6) / (categories.length + 0.2)), ticks, title: label };
  }
  const warp = log ? (value: number) => Math.log10(Math.max(value, 0)) : (value: number) => value;
  const [least, most] = range([...values, ...(fromZero ? [0] : [])].map(warp).filter(Number.isFinite));
  const leastSpan = log ? 0.1 : LEAST_SPAN * Math.abs(most) || (most === least ? 1 : 0);
  const margin = Math.max(MARGIN * (most - least), (leastSpan - (most - least)) / 2);
  const [low, high] = [fromZero && !log && least === 0 ? 0 : least - margin, most + margin];
  const place = (value: number): number => clamp((warp(value) - low) / (high - low));
  // Under one prefix, the far end of many decades would be a row of zeros.
  if (log && high - low > MOST_DECADES_TO_A_PREFIX && engineeringScale(1e-3, unit).factor !== 1) {
    const ticks = logTicks(low, high).map((value) => ({ value, text: formatQuantity(value, unit) }));
    return { place, ticks, title: label };
  }
  const largest = log ? 10 ** most : Math.max(Math.abs(least), Math.abs(most));
  const { factor, symbol } =
    unit === '%'
      ? { factor: 0.01, symbol: unit }
      : engineeringScale(unit === 'V' && largest > 0.1 ? 1 : largest, unit);
  return {
    place,
    ticks: (log ? logTicks : evenTicks)(low, high).map((value) => ({ value, text: plain(value / factor) })),
    title: symbol ? `${label} (${symbol})` : label,
  };
}
