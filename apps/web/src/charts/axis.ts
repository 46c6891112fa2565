import { engineeringScale, logScale, unitSymbol } from '@waferline/rf-core';
import type { LayoutAxis } from 'plotly.js';
import { formatValue } from '../quantities/format-value';
import type { Axis } from './chart';
import { INKS, type Scheme } from './inks';
import { escapeMarkup, symbolMarkup } from './markup';

/** Asked for more than about three ticks a decade, Plotly labels every digit and the labels collide. */
function logTickCount(values: number[]): number {
  const ratio =
    values.reduce((a, b) => Math.max(a, b), 0) / values.reduce((a, b) => Math.min(a, b), Infinity);
  const decades = Math.log10(ratio);
  // From about three and a half decades on, labels at 2 and 5 collide too.
  return decades < 2.2 ? 3 : decades < 3.4 ? 7 : Math.min(7, Math.ceil(1.25 * decades));
}

/** A flat curve is drawn flat: an axis spans at least this share of its values, and so does not magnify rounding. */
const LEAST_SPAN = 0.01;

function widened(values: number[]): { range?: number[] } {
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), values[0]));
  const margin = (LEAST_SPAN * Math.abs(high)) / 2;
  return high - low < margin ? { range: [low - margin, high + margin] } : {};
}

const takesNoPrefix = (unit: string): boolean => unit === '%' || unit.includes('µm');

const MOST_NAMED_TICKS = 40;

function categoryTicks(names: string[]): Partial<LayoutAxis> {
  const step = Math.ceil(names.length / MOST_NAMED_TICKS);
  const tickvals = names.map((_, i) => i).filter((i) => i % step === 0);
  const ticktext = tickvals.map((i) => escapeMarkup(names[i]));
  return { tickvals, ticktext, range: [-0.6, names.length - 0.4], showgrid: false };
}

/** A linear axis carries its prefix in the title, and a logarithmic one on each tick. */
export function scaledAxis(
  { label, unit, log, fromZero, categories }: Axis,
  values: number[],
  scheme: Scheme,
): { factor: number; layout: Partial<LayoutAxis> } {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  // Biases are spoken of in volts, also below one.
  const keepsUnit = unit === 'V' && largest > 0.1;
  const { factor, symbol } =
    unit === '%'
      ? { factor: 0.01, symbol: unit }
      : log
        ? logScale(largest, unit)
        : keepsUnit
          ? { factor: 1, symbol: unitSymbol(unit) }
          : engineeringScale(largest, unit);
  const layout = {
    type: log ? ('log' as const) : ('linear' as const),
    title: { text: symbolMarkup(label) + (symbol && ` (${escapeMarkup(symbol)})`), standoff: 10 },
    exponentformat: 'power' as const,
    ...(log
      ? { tickformat: takesNoPrefix(symbol) ? '' : '.4~s', nticks: logTickCount(values) }
      : widened(values.map((value) => value / factor))),
    ...(fromZero && { rangemode: 'tozero' as const, range: undefined }),
    ...(categories && categoryTicks(categories)),
    minorloglabels: 'complete',
    gridcolor: INKS[scheme].grid,
    linecolor: INKS[scheme].axis,
    showline: true,
    zeroline: false,
    automargin: true,
    ticks: 'outside' as const,
    tickcolor: INKS[scheme].axis,
  };
  return { factor, layout };
}

export function valueMarkup({ unit, categories }: Axis, value: number): string {
  return escapeMarkup(
    categories?.[value] ?? (unit === '%' ? formatValue(100 * value, unit, 3) : formatValue(value, unit)),
  );
}
