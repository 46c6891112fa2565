import { ELEMENT_UNITS, engineeringScale, fromAdmittance, STRIDE, unitSymbol, Z0 } from '@waferline/rf-core';
import type { Data, Layout } from 'plotly.js';
import { scaledAxis } from '../charts/axis';
import type { Axis } from '../charts/chart';
import { INKS, type Scheme } from '../charts/inks';
import { escapeMarkup } from '../charts/markup';
import type { Figure } from '../charts/plot';
import { polarLayout, smithLayout } from '../charts/round-grids';
import type { PlotTable } from '../charts/table';
import { formatValue } from '../quantities/format-value';
import { colourOf, STAGE_LOOKS, stageName } from './looks';
import type { Curve, Sweep } from './use-curves';
import { ELEMENTS, isRound, symbolOf, type Format, type View } from './view';

/** One element of the matrix, in one format. */
export interface Panel extends Omit<View, 'elements'> {
  element: string;
}

interface Point {
  frequency: number;
  re: number;
  im: number;
}

interface Reading {
  of(point: Point): number;
  label(symbol: string): string;
  unit(own: string): string;
}

const MOST_POINTS_WITH_MARKERS = 15;

const magnitude = ({ re, im }: Point): number => Math.hypot(re, im);
const degrees = ({ re, im }: Point): number => (Math.atan2(im, re) * 180) / Math.PI;

const READINGS: Record<Exclude<Format, 'smith' | 'polar'>, Reading> = {
  db: {
    of: (point) => 20 * Math.log10(magnitude(point)),
    label: (s) => `|${s}|`,
    unit: (own) => `dB${unitSymbol(own)}`,
  },
  phase: { of: degrees, label: (s) => `Phase of ${s}`, unit: () => '°' },
  magnitude: { of: magnitude, label: (s) => `|${s}|`, unit: String },
  real: { of: ({ re }) => re, label: (s) => `Re ${s}`, unit: String },
  imaginary: { of: ({ im }) => im, label: (s) => `Im ${s}`, unit: String },
};

const unitOf = ({ kind, element }: Panel): string => ELEMENT_UNITS[kind][ELEMENTS.indexOf(element)];
/** A transmission coefficient is no impedance, and gets a polar grid instead. */
const isSmith = ({ format, element }: Panel): boolean => format === 'smith' && element[0] === element[1];

export function titleOf(panel: Panel): string {
  const { kind, element, format } = panel;
  const symbol = symbolOf(kind, element);
  if (isRound(format)) return `${symbol}, ${isSmith(panel) ? 'Smith chart' : 'polar'}`;
  return READINGS[format].label(symbol) + (format === 'db' ? ' in dB' : '');
}

function pointsOf({ frequency, values }: Sweep, { kind, element }: Panel): Point[] {
  const matrices = fromAdmittance(kind, Float64Array.from(values));
  const offset = 2 * ELEMENTS.indexOf(element);
  return frequency
    .map((f, i) => ({
      frequency: f,
      re: matrices[i * STRIDE + offset],
      im: matrices[i * STRIDE + offset + 1],
    }))
    .filter((point) => Number.isFinite(magnitude(point)));
}

/** The points that the axes must hold at whichever bias: the least and the greatest. */
export function extremesOf(curves: Curve[], panel: Panel): Point[] {
  const size = isRound(panel.format) ? magnitude : READINGS[panel.format].of;
  const points = curves
    .flatMap(({ byBias }) => [...byBias.values()].flatMap((sweep) => pointsOf(sweep, panel)))
    .filter((point) => Number.isFinite(size(point)));
  if (points.length === 0) return [];
  return [-1, 1].map((sign) => points.reduce((a, b) => (sign * size(b) > sign * size(a) ? b : a)));
}

/** Z = Z0·(1 + Γ)/(1 − Γ) */
function impedanceText({ re, im }: Point): string {
  const scale = Z0 / ((1 - re) ** 2 + im ** 2);
  const [r, x] = [scale * (1 - re * re - im * im), scale * 2 * im];
  return `Z = ${formatValue(r, 'ohm')} ${x < 0 ? '−' : '+'} j ${formatValue(Math.abs(x), 'ohm')}`;
}

interface Drawing {
  layout: Partial<Layout>;
  /** Changes with the units of the axes. */
  scale: string;
  x(point: Point): number;
  y(point: Point): number;
  text(point: Point): string;
}

function roundDrawing(panel: Panel, points: Point[], scheme: Scheme): Drawing {
  const { grid, axis, text } = INKS[scheme];
  const [unit, name] = [unitOf(panel), symbolOf(panel.kind, panel.element)];
  const largest = points.reduce((most, point) => Math.max(most, magnitude(point)), 0);
  const { factor, symbol } = engineeringScale(largest, unit);
  return {
    layout: isSmith(panel)
      ? smithLayout(grid, axis, text)
      : polarLayout(largest / factor, symbol, grid, axis, text),
    scale: symbol,
    x: ({ re }) => re / factor,
    y: ({ im }) => im / factor,
    text: (point) =>
      `<b>${name} = ${formatValue(magnitude(point), unit)} ∠ ${formatValue(degrees(point), '')}°</b>` +
      (isSmith(panel) ? `<br>${impedanceText(point)}` : ''),
  };
}

function sweptDrawing(
  panel: Panel,
  reading: Reading,
  points: Point[],
  extremes: Point[],
  scheme: Scheme,
): Drawing {
  const axisOf = (label: string, unit: string, log: boolean): Axis => ({
    label,
    unit,
    log,
    fromZero: null,
    categories: null,
  });
  const [label, unit] = [reading.label(symbolOf(panel.kind, panel.element)), reading.unit(unitOf(panel))];
  const frequencies = points.map(({ frequency }) => frequency).filter((frequency) => frequency > 0);
  const isLog = panel.isLogFrequency && new Set(frequencies).size > 1;
  const x = scaledAxis(axisOf('Frequency', 'Hz', isLog), frequencies, scheme);
  const y = scaledAxis(
    axisOf(label, unit, false),
    [...points, ...extremes].map(reading.of).filter(Number.isFinite),
    scheme,
  );
  const [low, high] = extremes.map((point) => reading.of(point) / y.factor);
  const margin = 0.05 * (high - low);
  return {
    layout: {
      xaxis: x.layout,
      yaxis: { ...(margin > 0 && { range: [low - margin, high + margin] }), ...y.layout },
    },
    scale: [isLog, x.factor, y.factor].join(),
    x: ({ frequency }) => frequency / x.factor,
    y: (point) => reading.of(point) / y.factor,
    text: (point) => `<b>${label} = ${formatValue(reading.of(point), unit)}</b>`,
  };
}

export interface Scene {
  curves: Curve[];
  bias: string;
  traces: number;
  /** The place of the trace that stands out. */
  highlighted?: number;
}

function drawn({ curves, bias }: Scene, panel: Panel): { curve: Curve; sweep: Sweep; points: Point[] }[] {
  return curves.flatMap((curve) => {
    const sweep = curve.byBias.get(bias);
    return sweep ? { curve, sweep, points: pointsOf(sweep, panel) } : [];
  });
}

/** On the page the list of traces is the legend. */
export function elementFigure(
  scene: Scene,
  panel: Panel,
  extremes: Point[],
  scheme: Scheme,
  showlegend: boolean,
): Figure {
  const lines = drawn(scene, panel);
  const all = lines.flatMap(({ points }) => points);
  const { format, kind } = panel;
  const drawing = isRound(format)
    ? roundDrawing(panel, [...all, ...extremes], scheme)
    : sweptDrawing(panel, READINGS[format], all, extremes, scheme);
  const data = lines.map(({ curve, points }): Data => {
    const color = colourOf(curve.place, scene.traces, scheme);
    const { dashes, symbol } = STAGE_LOOKS[curve.stage];
    const name = escapeMarkup(`${curve.name}, ${stageName(curve).toLowerCase()}`);
    return {
      type: 'scatter',
      mode: points.length <= MOST_POINTS_WITH_MARKERS ? 'lines+markers' : 'lines',
      name,
      x: points.map(drawing.x),
      y: points.map(drawing.y),
      hoverinfo: 'text',
      hovertext: points.map((point) =>
        [drawing.text(point), formatValue(point.frequency, 'Hz'), name].join('<br>'),
      ),
      line: { color, width: 1.7, dash: (dashes.map((length) => `${length}px`).join() || 'solid') as 'solid' },
      marker: { color, symbol, size: points.length === 1 ? 9 : 5 },
      opacity: (scene.highlighted ?? curve.place) === curve.place ? 1 : 0.12,
    };
  });
  return {
    data,
    layout: { ...drawing.layout, showlegend, uirevision: [kind, format, drawing.scale].join() },
  };
}

export function elementTable(scene: Scene, panel: Panel): PlotTable {
  const lines = drawn(scene, panel);
  const conditions = [...new Set(lines.flatMap(({ sweep }) => Object.keys(sweep.bias)))];
  const [name, unit] = [panel.kind + panel.element, unitOf(panel)];
  const shown =
    panel.format === 'db' || panel.format === 'phase' || panel.format === 'magnitude'
      ? [READINGS[panel.format]]
      : [];
  return {
    columns: [
      ...['lot', 'wafer', 'x', 'y', 'device', 'setup', 'stage', 'origin', 'flags'].map((name) => ({ name })),
      ...conditions.map((name) => ({ name, unit: { v: 'V', i: 'A' }[name[0]] ?? 'degC' })),
      { name: 'freq', unit: 'Hz' },
      ...[READINGS.real, READINGS.imaginary, ...shown].map((one) => ({
        name: one.label(name),
        unit: one.unit(unit),
      })),
    ],
    rows: lines.flatMap(({ curve, sweep, points }) => {
      const { lot, wafer, x, y, device, setup } = curve.request;
      const flags = sweep.flags.map(({ code }) => code).join(' ');
      const start = [lot, wafer, x, y, device, setup, stageName(curve).toLowerCase(), curve.origin, flags];
      const bias = conditions.map((condition) => sweep.bias[condition]);
      return points.map((point) => [
        ...start,
        ...bias,
        point.frequency,
        point.re,
        point.im,
        ...shown.map(({ of }) => of(point)),
      ]);
    }),
  };
}
