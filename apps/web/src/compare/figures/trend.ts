import type { Data, Shape } from 'plotly.js';
import { valueMarkup } from '../../charts/axis';
import { INKS } from '../../charts/inks';
import { countOf } from '../../shared/format';
import { placeKey } from '../die-selection';
import { covers, groupAt, lookOf, placeOf, pointsOf } from '../scene';
import { layoutOf, placeAxis, valueAxis } from './frame';
import { dots, FADED, groupTable, inLegend, isBetween, jitter, nameMarkup, type LinkedView } from './marks';

/** In wafers' widths: where the selected dies stand beside their wafer's mean. */
const DIES = { centre: 0.22, reach: 0.08 };

export const TREND: LinkedView = {
  title: 'Trend',
  note: () => "Each wafer's mean ± σ, in the order of the lots. The dotted line is the mean of all dies.",
  figure(scene, scheme) {
    const { all, selected, series, yAxis } = scene;
    const { factor } = valueAxis(scene, scheme);
    const wafers = all.wafers.rows.map((group, x) => ({ ...group, x, place: placeOf(group) }));
    const counted = wafers.flatMap(({ mean, ...wafer }) => (mean === null ? [] : { ...wafer, mean }));
    const slots = new Map(wafers.map(({ place, x }) => [placeKey(place), x]));
    const path = {
      type: 'scatter',
      mode: 'lines',
      x: counted.map(({ x }) => x),
      y: counted.map(({ mean }) => mean / factor),
      line: { color: INKS[scheme].axis, width: 1 },
      hoverinfo: 'skip',
      showlegend: false,
    };
    const means = series.flatMap((one) =>
      [false, true].flatMap((isFaded) => {
        const { colour: color, marker: symbol } = lookOf(one, scheme);
        const own = counted.filter(
          ({ place }) =>
            covers(one.place, place) &&
            isFaded === Boolean(selected && !groupAt(selected.wafers.rows, place)?.n),
        );
        if (own.length === 0) return [];
        return {
          type: 'scatter',
          mode: 'markers',
          ...inLegend(one),
          meta: 'means',
          opacity: isFaded ? FADED * 1.5 : 1,
          x: own.map(({ x }) => x),
          y: own.map(({ mean }) => mean / factor),
          error_y: {
            type: 'data',
            array: own.map(({ sigma }) => (sigma ?? 0) / factor),
            color,
            thickness: 1.3,
            width: 3,
          },
          marker: { color, symbol, size: wafers.length > 40 ? 6 : 9 },
          hoverinfo: 'text',
          hovertext: own.map(({ place, n, mean, sigma }) =>
            [
              `<b>${nameMarkup(place)}</b>, ${countOf(n, 'die')}`,
              `Mean ${valueMarkup(yAxis, mean)}`,
              ...(sigma === null ? [] : [`σ ${valueMarkup(yAxis, sigma)}`]),
            ].join('<br>'),
          ),
          customdata: own.map(({ place }) => ({ places: [place] })),
        };
      }),
    );
    const dies = series.flatMap((one) =>
      selected
        ? dots(scene, scheme, {
            series: one,
            points: pointsOf(selected.values, one.place),
            at: ({ die, y }) => [
              (slots.get(placeKey({ lot: die.lot, wafer: die.wafer })) ?? NaN) +
                DIES.centre +
                DIES.reach * jitter(die),
              y / factor,
            ],
            size: 5,
            opacity: 1,
            isSelected: true,
          })
        : [],
    );
    const level = (all.whole.rows[0].mean ?? NaN) / factor;
    const mean: Partial<Shape> = {
      type: 'line',
      xref: 'paper',
      x0: 0,
      x1: 1,
      y0: level,
      y1: level,
      layer: 'below',
      line: { color: INKS[scheme].quiet, width: 1, dash: 'dot' },
    };
    const frame = placeAxis(
      wafers.map(({ place }) => place),
      scheme,
    );
    return {
      data: [path, ...dies, ...means] as Data[],
      layout: layoutOf(scene, scheme, 'y', { ...frame, shapes: [...(frame.shapes ?? []), mean] }),
    };
  },
  table: (scene) => groupTable(scene, scene.all.wafers.rows),
  dragged(scene, { x, y }) {
    const { factor } = valueAxis(scene, 'light');
    const places = scene.all.wafers.rows
      .filter(({ mean }, i) => mean !== null && isBetween(i, x) && isBetween(mean / factor, y))
      .map(placeOf);
    return places.length > 0 ? { places } : undefined;
  },
};
