import type { Data } from 'plotly.js';
import { scaledAxis, valueMarkup } from '../../charts/axis';
import { countOf } from '../../shared/format';
import { placeName } from '../die-selection';
import { covers, lookOf, placeOf, type Scene } from '../scene';
import type { Figures } from '../use-figures';
import { layoutOf, valueAxis } from './frame';
import { FADED, inLegend, isBetween, nameMarkup, type LinkedView } from './marks';

/** More than these are too thin side by side, and are stacked. */
const MOST_ABREAST = 3;
const isStacked = ({ series }: Scene): boolean => series.length > MOST_ABREAST;
/** Of an interval. The gap shows which bars belong together. */
const FILLED = 0.86;

const edgesOf = ({ histograms }: Figures): number[] => histograms.histograms.at(0)?.edges ?? [];

/** For each series, its dies in each interval. */
function countsOf({ series }: Scene, figures: Figures): number[][] {
  const { groups = [] } = figures.histograms.histograms.at(0) ?? {};
  return series.map(({ place }) => {
    const own = groups.filter((group) => covers(place, placeOf(group)));
    return edgesOf(figures)
      .slice(1)
      .map((_, i) => own.reduce((sum, { counts }) => sum + counts[i], 0));
  });
}

export const HISTOGRAM: LinkedView = {
  title: 'Histogram',
  note: (scene) => `${isStacked(scene) ? 'Stacked. ' : ''}Click a bar, or drag across several.`,
  figure(scene, scheme) {
    const { all, selected, series, yAxis } = scene;
    const { factor } = valueAxis(scene, scheme);
    const bars = (figures: Figures, opacity: number): Data[] => {
      const [edges, counts] = [edgesOf(figures), countsOf(scene, figures)];
      return series.map((one, s) => {
        const { colour } = lookOf(one, scheme);
        const share = FILLED / (isStacked(scene) ? 1 : series.length);
        const shift = isStacked(scene) ? 0 : share * (s - (series.length - 1) / 2);
        const filled = counts[s].flatMap((count, i) =>
          count > 0 ? { count, i, low: edges[i], high: edges[i + 1] } : [],
        );
        return {
          type: 'bar',
          ...inLegend(one),
          showlegend: figures === all,
          meta: figures === all ? 'dies' : 'selected',
          opacity,
          x: filled.map(({ low, high }) => ((low + high) / 2 + shift * (high - low)) / factor),
          width: filled.map(({ low, high }) => (share * (high - low)) / factor),
          y: filled.map(({ count }) => count),
          base: filled.map(({ i }) =>
            counts.slice(0, isStacked(scene) ? s : 0).reduce((sum, below) => sum + below[i], 0),
          ),
          marker: { color: colour },
          hoverinfo: 'text',
          hovertext: filled.map(
            ({ count, low, high }) =>
              `<b>${valueMarkup(yAxis, low)} to ${valueMarkup(yAxis, high)}</b><br>${nameMarkup(one.place)}: ${countOf(count, figures === all ? 'die' : 'selected die')}`,
          ),
          customdata: filled.map(({ low, high }) => ({ range: { of: all.question.y, low, high } })),
        } as unknown as Data;
      });
    };
    const tallest = Math.max(...countsOf(scene, all).flat()) * (isStacked(scene) ? series.length : 1);
    const dies = scaledAxis(
      { label: 'Dies', unit: '', log: false, fromZero: true, categories: null },
      [],
      scheme,
    );
    return {
      data: [...bars(all, selected ? FADED : 0.85), ...(selected ? bars(selected, 1) : [])],
      layout: layoutOf(scene, scheme, 'x', { yaxis: { ...dies.layout, ...(tallest < 6 && { dtick: 1 }) } }),
    };
  },
  table(scene) {
    const [edges, counts, { unit }] = [edgesOf(scene.all), countsOf(scene, scene.all), scene.yAxis];
    return {
      columns: [
        { name: 'from', unit },
        { name: 'below', unit },
        ...scene.series.map(({ place }) => ({ name: placeName(place) })),
      ],
      rows: edges.slice(1).map((high, i) => [edges[i], high, ...counts.map((own) => own[i])]),
    };
  },
  dragged(scene, { x }) {
    const edges = edgesOf(scene.all);
    const { factor } = valueAxis(scene, 'light');
    const touched = edges
      .slice(1)
      .flatMap((high, i) =>
        isBetween((edges[i] + high) / 2 / factor, x, (high - edges[i]) / 2 / factor) ? [edges[i], high] : [],
      );
    return touched.length > 0
      ? { range: { of: scene.all.question.y, low: touched[0], high: Math.max(...touched) } }
      : undefined;
  },
};
