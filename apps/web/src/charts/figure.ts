import type { Data, Layout } from 'plotly.js';
import { viridis } from '../shared/viridis';
import { scaledAxis } from './axis';
import type { Chart, Layer, Series } from './chart';
import { COLOURS, INKS, type Scheme } from './inks';
import { escapeMarkup, symbolMarkup } from './markup';
import { smithLayout } from './round-grids';
import { tracesOf } from './traces';

const hasOwnColour = (style: Series['style']): boolean =>
  style === 'limit' || style === 'outliers' || style === 'excluded';

/** The conditions, such as "27 °C", that every curve's label repeats. */
function sharedConditions(labels: string[]): string[] {
  const [first = [], ...others] = labels.map((label) => label.split(', '));
  return first.filter((part) => others.every((parts) => parts.includes(part)));
}

/** Points that can be clicked are drawn last, and the legend keeps its order. */
function linksOnTop(traces: Data[]): Data[] {
  const depth = (trace: Data): number =>
    Number('customdata' in trace && 'mode' in trace && trace.mode === 'markers');
  return traces
    .map((trace, legendrank): Data => ({ ...trace, legendrank }) as Data)
    .sort((p, q) => depth(p) - depth(q));
}

/** Colour tells biases apart and dashes tell devices apart; with a single bias, colour marks the device too. */
export function figureOf(
  { id, xAxis, yAxis, smith, stacked }: Chart,
  layers: Layer[],
  scheme: Scheme,
): { data: Data[]; layout: Partial<Layout> } {
  const ink = INKS[scheme];
  const all = layers.flatMap(({ series }) => series);
  const x = scaledAxis(
    xAxis,
    all.flatMap((series) => series.x),
    scheme,
  );
  const y = scaledAxis(
    yAxis,
    all.flatMap(({ y, low, high, style }) => [
      ...y,
      ...(high ?? []),
      ...(yAxis.log ? [] : (low ?? [])),
      ...(style === 'bars' ? [0] : []),
    ]),
    scheme,
  );
  const labels = [...new Set(all.filter(({ style }) => !hasOwnColour(style)).map(({ label }) => label))];
  const isFamily = labels.length > COLOURS[scheme].length;
  const shared = isFamily ? sharedConditions(labels) : [];
  const colourOf = (label: string, layer: number): string => {
    const [index, [from, to]] = [labels.indexOf(label), ink.ramp];
    if (isFamily) return viridis(from + ((to - from) * index) / (labels.length - 1));
    return COLOURS[scheme][labels.length === 1 ? layer : index];
  };

  const data = layers.flatMap(({ device, series, roles }, layer) =>
    series.flatMap((one) => {
      const { label, style } = one;
      const own = label.split(', ').filter((part) => !shared.includes(part));
      const role = style && roles?.[style];
      const name = [
        layers.length > 1 && escapeMarkup(device),
        ...own.map(symbolMarkup),
        role ??
          (style === 'model' &&
            series.some((other) => other.label === label && other.style !== 'model') &&
            'model'),
      ]
        .filter(Boolean)
        .join(', ');
      const colour = hasOwnColour(style)
        ? ink[style === 'outliers' ? 'alarm' : 'quiet']
        : colourOf(label, layer);
      const frame = {
        xAxis,
        yAxis,
        xFactor: x.factor,
        yFactor: y.factor,
        hasLinks: series.some(({ links }) => links),
      };
      const traces = tracesOf(one, frame, { name, device, colour, isOverlay: layer > 0, isFamily });
      if (!roles) return traces;
      // A dotted baseline would be taken for measured points.
      const showlegend =
        !role ||
        labels.length <= 2 ||
        !series.some((other) => other.label === label && other.style === 'points');
      return traces.map(
        (trace) =>
          ({
            ...trace,
            showlegend,
            ...(labels.length > 2 && { legendgroup: label }),
            ...(style === 'model' && { line: { color: colour, width: 1.6, dash: '6px,4px' } }),
          }) as Data,
      );
    }),
  );
  const layout: Partial<Layout> = {
    xaxis: x.layout,
    yaxis: y.layout,
    // Keeps the user's zoom when the data is refreshed, but not across a change of unit or device.
    uirevision: [id, x.factor, y.factor, layers[0].device].join(),
    showlegend: true,
    ...(all.length > COLOURS[scheme].length && {
      legend: {
        font: { size: 11 },
        tracegroupgap: 0,
        title: { text: symbolMarkup(shared.join(', ')), font: { size: 11 } },
      },
    }),
    barmode: stacked ? 'stack' : 'group',
    bargap: xAxis.categories ? 0.3 : 0.06,
    ...(smith && smithLayout(ink.grid, ink.axis, ink.text)),
  };
  return { data: linksOnTop(data), layout };
}
