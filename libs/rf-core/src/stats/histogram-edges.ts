const MOST_INTERVALS = 40;
const ROUND_STEPS = [1, 2, 2.5, 5, 10];
/** Of the values' size. Narrower intervals would only show rounding. */
const LEAST_WIDTH = 1e-9;

/** Rice's rule, and two more so that a small sample still has a shape. */
export const intervalsFor = (count: number): number =>
  Math.min(Math.ceil(2 * Math.cbrt(count)) + 2, MOST_INTERVALS);

/**
 * Round, evenly spaced edges of about that many intervals. An interval holds its lower edge and not its upper one, so
 * the last edge lies above `most`.
 */
export function histogramEdges(least: number, most: number, intervals: number): number[] {
  const size = Math.max(Math.abs(least), Math.abs(most));
  const wanted = most > least ? Math.max((most - least) / intervals, LEAST_WIDTH * size) : size / 100 || 1;
  const decade = 10 ** Math.floor(Math.log10(wanted));
  const miss = (step: number): number => Math.abs(Math.log((step * decade) / wanted));
  const width = decade * ROUND_STEPS.reduce((best, step) => (miss(step) < miss(best) ? step : best));
  const edge = (k: number): number => Number((k * width).toPrecision(14));
  let k = Math.floor(least / width) + 1;
  while (edge(k) > least) k--;
  const edges = [edge(k)];
  while (edges[edges.length - 1] <= most) edges.push(edge(++k));
  return edges;
}
