import type { Annotations, Layout, Shape } from 'plotly.js';
import { scaledAxis } from '../../charts/axis';
import { INKS, type Scheme } from '../../charts/inks';
import { escapeMarkup } from '../../charts/markup';
import type { Place } from '../die-selection';
import type { Scene } from '../scene';

/** In spans of the values. A limit further off would squeeze them into a line, so it is named but not drawn. */
const LIMIT_REACH = 3;
/** Of an axis' span, at each end. */
const PADDING = 0.07;
const MARGIN = { l: 56, r: 8, t: 4, b: 26 };
const MOST_WAFER_NAMES = 25;
const MOST_LOT_NAMES = 8;

function nearLimits({ all }: Scene): { name: string; value: number }[] {
  const [{ min, max, limitLow, limitHigh }] = all.whole.rows;
  if (min === null || max === null) return [];
  const reach = LIMIT_REACH * (max - min || Infinity);
  return [
    { name: 'Low limit', value: limitLow },
    { name: 'High limit', value: limitHigh },
  ].flatMap(({ name, value }) =>
    value !== null && value >= min - reach && value <= max + reach ? { name, value } : [],
  );
}

/** The same in every view, so that a value is found at the same height in each. */
export function valueAxis(scene: Scene, scheme: Scheme): ReturnType<typeof scaledAxis> {
  const { whole, histograms } = scene.all;
  const [{ min, max }] = whole.rows;
  const { factor, layout } = scaledAxis(scene.yAxis, [min ?? 0, max ?? 0], scheme);
  const ends = [
    ...(histograms.histograms.at(0)?.edges ?? [min ?? 0, max ?? 0]),
    ...nearLimits(scene).map(({ value }) => value),
  ];
  const [low, high] = [Math.min(...ends) / factor, Math.max(...ends) / factor];
  const padding = PADDING * (high - low);
  return {
    factor,
    layout: { ...layout, range: [low - padding, high + padding], autorange: false, nticks: 8 },
  };
}

function limitMarks(scene: Scene, scheme: Scheme, along: 'x' | 'y'): Pick<Layout, 'shapes' | 'annotations'> {
  const { factor } = valueAxis(scene, scheme);
  const color = INKS[scheme].alarm;
  const limits = nearLimits(scene).map(({ name, value }) => ({
    name,
    at: value / factor,
    isLow: name === 'Low limit',
  }));
  return {
    shapes: limits.map(({ name, at }) => ({
      type: 'line',
      name,
      ...(along === 'x'
        ? { x0: at, x1: at, yref: 'paper', y0: 0, y1: 1 }
        : { y0: at, y1: at, xref: 'paper', x0: 0, x1: 1 }),
      line: { color, width: 1, dash: 'dash' },
    })),
    annotations: limits.map(({ name, at, isLow }) => ({
      text: name,
      showarrow: false,
      font: { size: 10, color },
      ...(along === 'x'
        ? { x: at, xanchor: isLow ? 'left' : 'right', yref: 'paper', y: 1, yanchor: 'top' }
        : { y: at, yanchor: isLow ? 'bottom' : 'top', xref: 'paper', x: 0, xanchor: 'left' }),
    })),
  };
}

/** Lots, or wafers with each lot's name below its own and a line between lots. */
export function placeAxis(places: Place[], scheme: Scheme): Partial<Layout> {
  const categories = places.map(({ lot, wafer }) => wafer ?? lot);
  const { layout } = scaledAxis({ label: '', unit: '', log: false, fromZero: false, categories }, [], scheme);
  const xaxis = { ...layout, title: undefined };
  if (places[0].wafer === undefined) return { xaxis };
  const starts = places.flatMap(({ lot }, i) => (lot === places[i - 1]?.lot ? [] : i));
  const thinned = <T>(all: T[], most: number): T[] =>
    all.filter((_, i) => i % Math.ceil(all.length / most) === 0);
  const tickvals = thinned([...places.keys()], MOST_WAFER_NAMES);
  const names = starts.map((start, i): Partial<Annotations> => ({
    text: escapeMarkup(places[start].lot),
    showarrow: false,
    x: (start + (starts[i + 1] ?? places.length) - 1) / 2,
    yref: 'paper',
    y: 0,
    yanchor: 'top',
    yshift: -20,
  }));
  return {
    xaxis: {
      ...xaxis,
      tickvals,
      ticktext: tickvals.map((i) => escapeMarkup(categories[i])),
      tickangle: 0,
      tickfont: { size: 10 },
    },
    margin: { ...MARGIN, b: 42 },
    annotations: thinned(names, MOST_LOT_NAMES),
    shapes: starts.slice(1).map((start): Partial<Shape> => ({
      type: 'line',
      layer: 'below',
      x0: start - 0.5,
      x1: start - 0.5,
      yref: 'paper',
      y0: 0,
      y1: 1,
      line: { color: INKS[scheme].grid, width: 1 },
    })),
  };
}

/** Adds the limits along the axis of values. Zoom lasts while the axes mean the same. */
export function layoutOf(
  scene: Scene,
  scheme: Scheme,
  along: 'x' | 'y',
  own: Partial<Layout>,
): Partial<Layout> {
  const { shapes, annotations } = limitMarks(scene, scheme, along);
  const layout = { ...own, [`${along}axis`]: valueAxis(scene, scheme).layout };
  return {
    showlegend: false,
    margin: MARGIN,
    barmode: 'overlay',
    uirevision: JSON.stringify([scene.all.question, scene.by, layout.xaxis?.title, layout.yaxis?.title]),
    ...layout,
    shapes: [...(own.shapes ?? []), ...shapes],
    annotations: [...(own.annotations ?? []), ...annotations],
  };
}
