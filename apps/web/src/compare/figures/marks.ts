import type { Data } from 'plotly.js';
import { valueMarkup } from '../../charts/axis';
import type { Axis } from '../../charts/chart';
import { INKS, type Scheme } from '../../charts/inks';
import { escapeMarkup, symbolMarkup } from '../../charts/markup';
import type { Figure, PlotSelection } from '../../charts/plot';
import type { PlotTable } from '../../charts/table';
import type { Quantity } from '../../quantities/subject';
import { placeName, type DieSelection, type Place, type Range } from '../die-selection';
import { lookOf, type DiePoint, type Scene, type Series } from '../scene';

/** One of the linked views. A mark's `customdata` is what a click on it selects. */
export interface LinkedView {
  title: string;
  note(scene: Scene): string;
  figure(scene: Scene, scheme: Scheme): Figure;
  table(scene: Scene): PlotTable;
  /** Undefined if the box that was dragged holds nothing. */
  dragged(scene: Scene, box: NonNullable<PlotSelection['range']>): DieSelection | undefined;
}

/** The opacity of what is not selected, while something is. */
export const FADED = 0.22;

export const tinted = (colour: string, opacity: number): string =>
  `rgba(${[1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16)).join()},${opacity})`;

export const reading = (axis: Axis, value: number): string =>
  `${symbolMarkup(axis.label)} = ${valueMarkup(axis, value)}`;

export const nameMarkup = (place: Place): string => escapeMarkup(placeName(place));

/** The page has one legend for all views; a saved image shows these entries. */
export const inLegend = ({ place }: Series): object => ({ name: nameMarkup(place), showlegend: true });

interface Dots {
  series: Series;
  points: DiePoint[];
  /** In the axes' units. */
  at(point: DiePoint): [number, number];
  size: number;
  opacity: number;
  isSelected?: boolean;
  /** Whether x is a value too. */
  isPaired?: boolean;
}

export function dots(
  { xAxis, yAxis }: Scene,
  scheme: Scheme,
  { series, points, at, size, opacity, isSelected, isPaired }: Dots,
): Data {
  const { colour, marker } = lookOf(series, scheme);
  const spots = points.map(at);
  return {
    type: 'scatter',
    mode: 'markers',
    name: nameMarkup(series.place),
    meta: isSelected ? 'selected' : 'dies',
    showlegend: Boolean(isPaired && !isSelected),
    x: spots.map(([x]) => x),
    y: spots.map(([, y]) => y),
    marker: {
      color: colour,
      symbol: marker,
      size,
      opacity,
      line: { color: INKS[scheme].text, width: isSelected ? 0.8 : 0 },
    },
    hoverinfo: 'text',
    hovertext: points.map(({ die, x, y }) =>
      [`<b>${nameMarkup(die)}</b>`, reading(yAxis, y), ...(isPaired ? [reading(xAxis, x)] : [])].join('<br>'),
    ),
    customdata: points.map(({ die }): DieSelection => ({ places: [die] })),
  } as unknown as Data;
}

/** From −1 to 1, and the same for a die whichever others are drawn. */
export const jitter = ({ wafer, x, y }: Required<Place>): number => {
  const seed = [...wafer].reduce((sum, letter) => sum * 3 + letter.charCodeAt(0), 0) % 997;
  return 2 * (Math.abs(Math.sin(12.9898 * x + 78.233 * y + seed) * 43758.5453) % 1) - 1;
};

/** A dragged range, rounded outwards to a thousandth of its length or less, which keeps an address short. */
export function rangeOf(of: Quantity, ends: number[], factor: number): Range {
  const [low, high] = [Math.min(...ends) * factor, Math.max(...ends) * factor];
  const step = 10 ** Math.floor(Math.log10((high - low) / 1000));
  const round = (value: number, way: (steps: number) => number): number =>
    step > 0 ? Number((way(value / step) * step).toPrecision(14)) : value;
  return { of, low: round(low, Math.floor), high: round(high, Math.ceil) };
}

export const isBetween = (value: number, ends: number[], slack: number = 0): boolean =>
  value >= Math.min(...ends) - slack && value <= Math.max(...ends) + slack;

const FIGURE_COLUMNS = [
  'mean',
  'sigma',
  'min',
  'whiskerLow',
  'q1',
  'median',
  'q3',
  'whiskerHigh',
  'max',
] as const;

export function groupTable({ yAxis: { unit } }: Scene, groups: Scene['all']['lots']['rows']): PlotTable {
  return {
    columns: [
      ...['lot', 'wafer', 'n', 'excluded'].map((name) => ({ name })),
      ...FIGURE_COLUMNS.map((name) => ({ name, unit })),
    ],
    rows: groups.map((group) => [
      group.lot,
      group.wafer,
      group.n,
      group.excluded,
      ...FIGURE_COLUMNS.map((name) => group[name]),
    ]),
  };
}
