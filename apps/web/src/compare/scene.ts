import type { Axis } from '../charts/chart';
import { COLOURS, type Scheme } from '../charts/inks';
import type { Project } from '../projects/project';
import type { Quantity } from '../quantities/subject';
import { distinctNames } from '../shared/names';
import { placeKey, type Place } from './die-selection';
import type { Figures, Group, Pairs } from './use-figures';

/** What has a colour of its own: a lot, or a wafer where one lot's wafers are compared. */
export interface Series {
  place: Place;
  /** Among all that the project has, so that a filter changes no colour. */
  index: number;
}

/** What the views draw. */
export interface Scene {
  all: Figures;
  selected?: Figures;
  by: 'lot' | 'wafer';
  series: Series[];
  xAxis: Axis;
  yAxis: Axis;
}

export interface DiePoint {
  die: Required<Place>;
  x: number;
  y: number;
}

export const placeOf = ({ lot, wafer }: Pick<Group, 'lot' | 'wafer'>): Place => ({
  lot: lot ?? '',
  wafer: wafer ?? undefined,
});

export const covers = (outer: Place, inner: Pick<Place, 'lot' | 'wafer'>): boolean =>
  outer.lot === inner.lot && (outer.wafer ?? inner.wafer) === inner.wafer;

export const groupsOf = (figures: Figures, by: Scene['by']): Group[] =>
  figures[by === 'lot' ? 'lots' : 'wafers'].rows;

export const groupAt = (groups: readonly Group[], place: Place): Group | undefined =>
  groups.find((group) => placeKey(placeOf(group)) === placeKey(place));

export const pointsOf = ({ wafers }: Pairs, within?: Place): DiePoint[] =>
  wafers
    .filter((wafer) => !within || covers(within, wafer))
    .flatMap(({ lot, wafer, dieX, dieY, x, y }) =>
      x.map((_, i) => ({ die: { lot, wafer, x: dieX[i], y: dieY[i] }, x: x[i], y: y[i] })),
    );

/** Each round of the colours takes the next of these. */
const SYMBOLS = [
  { marker: 'circle', glyph: '●' },
  { marker: 'square', glyph: '■' },
  { marker: 'diamond', glyph: '◆' },
  { marker: 'triangle-up', glyph: '▲' },
  { marker: 'triangle-down', glyph: '▼' },
];

export function lookOf({ index }: Series, scheme: Scheme): { colour: string; marker: string; glyph: string } {
  const { length } = COLOURS[scheme];
  return { colour: COLOURS[scheme][index % length], ...SYMBOLS[Math.floor(index / length) % SYMBOLS.length] };
}

export function sceneOf(
  { wafers, outputOf }: Pick<Project, 'wafers' | 'outputOf'>,
  all: Figures,
  selected: Figures | undefined,
  by: Scene['by'],
): Scene {
  const isOneLot = by === 'wafer' && all.lots.rows.length === 1;
  const names = distinctNames(
    isOneLot
      ? wafers.filter(({ lot }) => lot === all.lots.rows[0].lot).map(({ name }) => name)
      : wafers.map(({ lot }) => lot),
  );
  const series = groupsOf(all, isOneLot ? 'wafer' : 'lot')
    .map(placeOf)
    .map((place) => ({ place, index: Math.max(names.indexOf(place.wafer ?? place.lot), 0) }));
  const { x, y } = all.question;
  const axis = ({ parameter, device, setup, unit }: Quantity): Axis => ({
    label:
      outputOf(parameter).label +
      (device !== y.device
        ? ` of ${device}`
        : parameter === y.parameter && setup !== y.setup
          ? ` in ${setup}`
          : ''),
    unit,
    log: false,
    fromZero: false,
    categories: null,
  });
  return { all, selected, by, series, xAxis: axis(x), yAxis: axis(y) };
}
