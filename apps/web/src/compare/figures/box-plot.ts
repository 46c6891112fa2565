import type { Data } from 'plotly.js';
import { valueMarkup } from '../../charts/axis';
import type { Scheme } from '../../charts/inks';
import { countOf } from '../../shared/format';
import { placeKey } from '../die-selection';
import { covers, groupAt, groupsOf, lookOf, placeOf, pointsOf, type Scene, type Series } from '../scene';
import type { Figures, Group } from '../use-figures';
import { layoutOf, placeAxis, valueAxis } from './frame';
import {
  dots,
  FADED,
  groupTable,
  inLegend,
  isBetween,
  jitter,
  nameMarkup,
  rangeOf,
  tinted,
  type LinkedView,
} from './marks';

/** In groups' widths. A box stands left of its tick, and its dies right of it, so that neither hides the other. */
const BOX = { centre: -0.14, width: 0.34 };
const DIES = { centre: 0.21, reach: 0.1 };

const FIVE = {
  whiskerHigh: 'Whisker',
  q3: 'Upper quartile',
  median: 'Median',
  q1: 'Lower quartile',
  whiskerLow: 'Whisker',
};
type Five = keyof typeof FIVE;

function boxes(scene: Scene, scheme: Scheme, series: Series, factor: number): Data[] {
  const { colour } = lookOf(series, scheme);
  const chosen = scene.selected && groupsOf(scene.selected, scene.by);
  const own = groupsOf(scene.all, scene.by)
    .map((group, i) => ({ group, place: placeOf(group), x: i + BOX.centre }))
    .filter(({ group, place }) => group.n > 0 && covers(series.place, place));
  const at = (group: Group, figure: Five): number => (group[figure] ?? NaN) / factor;
  return [false, true].flatMap((isFaded) => {
    const some = own.filter(({ place }) => isFaded === Boolean(chosen && !groupAt(chosen, place)?.n));
    if (some.length === 0) return [];
    const opacity = isFaded ? FADED * 1.5 : 1;
    const strokes = some.flatMap(({ group, x }) => {
      const level = (figure: Five, half: number) => [
        [x - half, at(group, figure)],
        [x + half, at(group, figure)],
      ];
      const stem = (from: Five, to: Five) => [
        [x, at(group, from)],
        [x, at(group, to)],
      ];
      return [
        stem('whiskerLow', 'q1'),
        stem('q3', 'whiskerHigh'),
        level('whiskerLow', BOX.width / 4),
        level('whiskerHigh', BOX.width / 4),
        level('median', BOX.width / 2),
      ].flatMap((stroke) => [...stroke, [null, null]]);
    });
    const bars = {
      type: 'bar',
      ...inLegend(series),
      meta: 'boxes',
      opacity,
      x: some.map(({ x }) => x),
      base: some.map(({ group }) => at(group, 'q1')),
      y: some.map(({ group }) => at(group, 'q3') - at(group, 'q1')),
      width: BOX.width,
      marker: { color: tinted(colour, 0.25), line: { color: colour, width: 1.4 } },
      hoverinfo: 'text',
      hovertext: some.map(({ group, place }) =>
        [
          `<b>${nameMarkup(place)}</b>, ${countOf(group.n, 'die')}`,
          ...Object.entries(FIVE).map(
            ([figure, name]) => `${name} ${valueMarkup(scene.yAxis, group[figure as Five] ?? NaN)}`,
          ),
        ].join('<br>'),
      ),
      customdata: some.map(({ place }) => ({ places: [place] })),
    };
    const lines = {
      type: 'scatter',
      mode: 'lines',
      opacity,
      x: strokes.map(([x]) => x),
      y: strokes.map(([, y]) => y),
      line: { color: colour, width: 1.6 },
      hoverinfo: 'skip',
      showlegend: false,
    };
    return [bars, lines] as unknown as Data[];
  });
}

export const BOX_PLOT: LinkedView = {
  title: 'Box plot',
  note: ({ all }) =>
    `Whiskers reach 1.5 interquartile ranges. ${all.values.thinning ?? 'Each dot is a die.'}`,
  figure(scene, scheme) {
    const { all, selected, series, by } = scene;
    const { factor } = valueAxis(scene, scheme);
    const places = groupsOf(all, by).map(placeOf);
    const slots = new Map(places.map((place, i) => [placeKey(place), i]));
    const dies = (figures: Figures, look: { size: number; opacity: number; isSelected?: boolean }): Data[] =>
      series.map((one) =>
        dots(scene, scheme, {
          ...look,
          series: one,
          points: pointsOf(figures.values, one.place),
          at: ({ die, y }) => {
            const slot = slots.get(placeKey({ lot: die.lot, wafer: by === 'wafer' ? die.wafer : undefined }));
            return [(slot ?? NaN) + DIES.centre + DIES.reach * jitter(die), y / factor];
          },
        }),
      );
    return {
      data: [
        ...series.flatMap((one) => boxes(scene, scheme, one, factor)),
        ...dies(all, { size: 4, opacity: selected ? FADED : 0.7 }),
        ...(selected ? dies(selected, { size: 6, opacity: 1, isSelected: true }) : []),
      ],
      layout: layoutOf(scene, scheme, 'y', placeAxis(places, scheme)),
    };
  },
  table: (scene) => groupTable(scene, groupsOf(scene.all, scene.by)),
  dragged(scene, { x, y }) {
    const all = groupsOf(scene.all, scene.by).map(placeOf);
    const places = all.filter((_, i) => isBetween(i, x, DIES.centre + DIES.reach));
    const range = rangeOf(scene.all.question.y, y, valueAxis(scene, 'light').factor);
    return places.length > 0 ? { places: places.length < all.length ? places : undefined, range } : undefined;
  },
};
