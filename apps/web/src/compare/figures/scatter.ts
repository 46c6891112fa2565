import type { Data, Shape } from 'plotly.js';
import { scaledAxis } from '../../charts/axis';
import { INKS, type Scheme } from '../../charts/inks';
import { withMinusSign } from '../../quantities/format-value';
import { isSameQuantity } from '../../quantities/subject';
import { countOf } from '../../shared/format';
import { pointsOf, type Scene } from '../scene';
import type { Figures } from '../use-figures';
import { layoutOf, valueAxis } from './frame';
import { dots, FADED, rangeOf, type LinkedView } from './marks';

const MOST_LARGE_DOTS = 300;

const acrossAxis = ({ all, xAxis }: Scene, scheme: Scheme): ReturnType<typeof scaledAxis> =>
  scaledAxis(
    xAxis,
    all.pairs.wafers.flatMap(({ x }) => x),
    scheme,
  );

/** The selected rectangle, if it was drawn on these axes. */
function rectangle(scene: Scene, scheme: Scheme): Partial<Shape>[] {
  const { range, across } = scene.selected?.selection ?? {};
  const { x, y } = scene.all.question;
  if (!range || !across || !isSameQuantity(range.of, y) || !isSameQuantity(across.of, x)) return [];
  const [x0, x1] = [across.low, across.high].map((end) => end / acrossAxis(scene, scheme).factor);
  const [y0, y1] = [range.low, range.high].map((end) => end / valueAxis(scene, scheme).factor);
  return [
    {
      type: 'rect',
      x0,
      x1,
      y0,
      y1,
      layer: 'below',
      line: { color: INKS[scheme].quiet, width: 1, dash: 'dot' },
    },
  ];
}

export const SCATTER: LinkedView = {
  title: 'Scatter',
  note({ all: { pairs } }) {
    if (pairs.n === 0) return 'No die has a counted value of both.';
    return [
      pairs.correlation !== null &&
        `r = ${withMinusSign(pairs.correlation.toFixed(2))} over ${countOf(pairs.n, 'die')}.`,
      pairs.unpaired > 0 && `Left out: ${countOf(pairs.unpaired, 'die')} with only one value.`,
      pairs.thinning ?? 'Drag a rectangle to select.',
    ]
      .filter(Boolean)
      .join(' ');
  },
  figure(scene, scheme) {
    const { all, selected, series } = scene;
    const [across, up] = [acrossAxis(scene, scheme), valueAxis(scene, scheme)];
    const size = all.pairs.n > MOST_LARGE_DOTS ? 4 : 6;
    const dies = (figures: Figures, look: { size: number; opacity: number; isSelected?: boolean }): Data[] =>
      series.map((one) =>
        dots(scene, scheme, {
          ...look,
          series: one,
          points: pointsOf(figures.pairs, one.place),
          at: ({ x, y }) => [x / across.factor, y / up.factor],
          isPaired: true,
        }),
      );
    return {
      data: [
        ...dies(all, { size, opacity: selected ? FADED : 0.8 }),
        ...(selected ? dies(selected, { size: size + 1, opacity: 1, isSelected: true }) : []),
      ],
      layout: layoutOf(scene, scheme, 'y', { xaxis: across.layout, shapes: rectangle(scene, scheme) }),
    };
  },
  table: ({ all, xAxis, yAxis }) => ({
    columns: [
      ...['lot', 'wafer', 'x', 'y'].map((name) => ({ name })),
      ...[xAxis, yAxis].map(({ label, unit }) => ({ name: label, unit })),
    ],
    rows: pointsOf(all.pairs).map(({ die, x, y }) => [die.lot, die.wafer, die.x, die.y, x, y]),
  }),
  dragged: (scene, { x, y }) => ({
    range: rangeOf(scene.all.question.y, y, valueAxis(scene, 'light').factor),
    across: rangeOf(scene.all.question.x, x, acrossAxis(scene, 'light').factor),
  }),
};
