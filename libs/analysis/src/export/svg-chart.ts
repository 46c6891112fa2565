import type { Chart, Series } from '../methods/charts';
import { escapeHtml } from './html';
import { scaleOf, type Scale } from './svg-scale';
import { isLine, round, seriesSvg, type BarSlot, type Canvas, type LinkTarget } from './svg-series';

const [WIDTH, HEIGHT] = [540, 320];
const [LEFT, RIGHT, TOP] = [58, 528, 8];
const COLOURS = 10;
/** Of a tick's text, roughly, in the drawing's units. */
const LETTER_WIDTH = 6.4;
const LONGEST_TICK = 18;

const shortened = (text: string): string =>
  text.length > LONGEST_TICK ? `${text.slice(0, LONGEST_TICK - 1)}…` : text;

/** The least distance between two bars, in x. */
function barPitch(bars: Series[]): number {
  const places = [...new Set(bars.flatMap(({ x }) => x))].sort((a, b) => a - b);
  const pitch = places.slice(1).reduce((least, place, i) => Math.min(least, place - places[i]), Infinity);
  return Number.isFinite(pitch) ? pitch : 1;
}

/** What each bar stands on: zero, or the bars before it at its x. */
function barBases(bars: Series[], stacked: boolean): number[][] {
  const heights = new Map<number, number>();
  return bars.map(({ x, y }) =>
    x.map((place, i) => {
      const base = heights.get(place) ?? 0;
      if (stacked) heights.set(place, base + y[i]);
      return base;
    }),
  );
}

function axesSvg(
  { chart, x, y }: Canvas,
  across: Scale,
  up: Scale,
  bottom: number,
  slanted: boolean,
): string {
  const grid = [
    ...(chart.xAxis.categories ? [] : across.ticks).map(
      ({ value }) => `M${round(x(value))} ${TOP}V${bottom}`,
    ),
    ...up.ticks.map(({ value }) => `M${LEFT} ${round(y(value))}H${RIGHT}`),
  ];
  const text = (attributes: string, words: string): string =>
    `<text ${attributes}>${escapeHtml(words)}</text>`;
  return [
    `<path class="grid" d="${grid.join('')}"/><path class="frame" d="M${LEFT} ${TOP}V${bottom}H${RIGHT}"/>`,
    ...across.ticks.map(({ value, text: words }) =>
      text(
        slanted
          ? `class="end" transform="translate(${round(x(value) + 3)} ${bottom + 12})rotate(-45)"`
          : `x="${round(x(value))}" y="${bottom + 16}"`,
        shortened(words),
      ),
    ),
    ...up.ticks.map(({ value, text: words }) =>
      text(`class="end" x="${LEFT - 6}" y="${round(y(value) + 4)}"`, words),
    ),
    text(`x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 5}"`, across.title),
    text(`transform="translate(13 ${(TOP + bottom) / 2})rotate(-90)"`, up.title),
  ].join('');
}

/** A chart with its title, legend and note. Its colours come from the page's style, so it follows light and dark. */
export function chartFigure(chart: Chart, target?: LinkTarget): string {
  const { series, xAxis, yAxis, stacked = false } = chart;
  const bars = series.filter(({ style }) => style === 'bars');
  const [pitch, bases] = [barPitch(bars), barBases(bars, stacked)];
  const across = scaleOf(xAxis, [
    ...series.flatMap(({ x }) => x),
    ...bars.flatMap(({ x }) => x.flatMap((place) => [place - pitch / 2, place + pitch / 2])),
  ]);
  const up = scaleOf(bars.length > 0 ? { ...yAxis, fromZero: true } : yAxis, [
    ...series.flatMap(({ y, low = [], high = [] }) => [...y, ...low, ...high]),
    ...bars.flatMap(({ y }, k) => y.map((height, i) => height + bases[k][i])),
  ]);
  const longest = LETTER_WIDTH * Math.max(0, ...across.ticks.map(({ text }) => shortened(text).length));
  const slanted = (longest + 4) * across.ticks.length > RIGHT - LEFT;
  const bottom = HEIGHT - 42 - (slanted ? Math.round(0.7 * longest) : 0);
  const canvas: Canvas = {
    chart,
    target,
    x: (value) => LEFT + (RIGHT - LEFT) * across.place(value),
    y: (value) => bottom - (bottom - TOP) * up.place(value),
  };
  const slotOf = (one: Series): BarSlot | undefined => {
    const k = bars.indexOf(one);
    if (k < 0) return undefined;
    const room = 2 * (canvas.x(one.x[0] + pitch / 2) - canvas.x(one.x[0])) * (xAxis.categories ? 0.7 : 0.94);
    const width = stacked ? room : room / bars.length;
    return { width, offset: stacked ? 0 : (k - (bars.length - 1) / 2) * width, bases: bases[k] };
  };

  const hasOwnColour = ({ style }: Series): boolean =>
    style === 'limit' || style === 'outliers' || style === 'excluded';
  const labels = [...new Set(series.filter((one) => !hasOwnColour(one)).map(({ label }) => label))];
  const classOf = (one: Series): string =>
    `${one.style ?? 'curve'}${hasOwnColour(one) ? '' : ` c${labels.indexOf(one.label) % COLOURS}`}`;
  const depth = (one: Series): number => (one.style === 'bars' ? 0 : isLine(one) ? 1 : 2);
  const marks = series
    .toSorted((p, q) => depth(p) - depth(q))
    .map((one) => `<g class="${classOf(one)}">${seriesSvg(canvas, one, slotOf(one))}</g>`);
  const legend = series
    .filter(
      ({ label }, i) =>
        label && !(isLine(series[i]) && series.some((one) => one.label === label && one.style === 'points')),
    )
    .map((one) => `<span><span class="key ${classOf(one)}"></span>${escapeHtml(one.label)}</span>`);
  return `<figure><h4>${escapeHtml(chart.title)}</h4><div class="legend">${legend.join('')}</div>
<svg class="chart" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="group" aria-label="${escapeHtml(chart.title)}">${axesSvg(canvas, across, up, bottom, slanted)}${marks.join('')}</svg>
${chart.note ? `<figcaption>${escapeHtml(chart.note)}</figcaption>` : ''}</figure>\n`;
}
