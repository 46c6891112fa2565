import { groupBy, type Flag } from '@waferline/analysis';
import { countBelow, histogramEdges, intervalsFor } from '@waferline/rf-core';
import type { Reading } from '../reading/reading';
import type { Sample } from '../reading/samples';
import { checkCount, grouped, inOrder, samplesByParameter, type Group } from './groups';
import type { GroupedQuestion } from './question';
import { sampleFlags } from './sample-flags';
import { selector } from './selection';

export interface Histogram {
  parameter: string;
  unit: string;
  edges: number[];
  groups: (Omit<Group, 'parameter' | 'unit'> & { counts: number[] })[];
}

type Question = GroupedQuestion & { intervals?: number };
type Histograms = { histograms: Histogram[]; flags: Flag[] };

const hasValues = ({ value }: Sample): boolean => value.length > 0;

function edgesOf(samples: Sample[], intervals: number | undefined): number[] {
  let [n, least, most] = [0, Infinity, -Infinity];
  for (const { value } of samples) {
    n += value.length;
    least = Math.min(least, value[0]);
    most = Math.max(most, value[value.length - 1]);
  }
  return histogramEdges(least, most, intervals ?? intervalsFor(n));
}

/** A sample is sorted, so each edge that lies within it is looked up, and most values are never read. */
function countsOf(samples: Sample[], edges: number[]): number[] {
  const counts = new Array<number>(edges.length - 1).fill(0);
  for (const { value } of samples) {
    for (let interval = 0, counted = 0; counted < value.length;) {
      while (value[counted] >= edges[interval + 1]) interval++;
      const below = countBelow(value, edges[interval + 1]);
      counts[interval] += below - counted;
      counted = below;
    }
  }
  return counts;
}

async function count(reading: Reading, { filter, by, selection, intervals }: Question): Promise<Histograms> {
  const select = await selector(reading, selection);
  const rows: (Group & { edges: number[]; counts: number[] })[] = [];
  const withExclusions: Sample[][] = [];
  for await (const samples of samplesByParameter(reading, filter)) {
    withExclusions.push(samples.filter(({ excluded }) => excluded.length > 0));
    const counted = samples.filter(hasValues);
    if (counted.length === 0) continue;
    const [edges, groups] = [edgesOf(counted, intervals), grouped(counted.map(select).filter(hasValues), by)];
    checkCount(rows.length + groups.length);
    for (const { group, samples: own } of groups)
      rows.push(Object.assign(group, { edges, counts: countsOf(own, edges) }));
  }
  const histograms = [...groupBy(inOrder(reading, rows), ({ edges }) => edges)].map(([edges, own]) => ({
    parameter: own[0].parameter,
    unit: own[0].unit,
    edges,
    groups: own.map(({ lot, wafer, device, setup, counts }) => ({ lot, wafer, device, setup, counts })),
  }));
  return { histograms, flags: await sampleFlags(reading, filter, withExclusions.flat()) };
}

/** One for each parameter and unit. A selection leaves the edges as they are, so that it can be drawn over the whole. */
export const groupHistograms = (reading: Reading, question: Question): Promise<Histograms> =>
  reading.remembered(
    ['histograms', question],
    () => count(reading, question),
    ({ histograms }) =>
      histograms.reduce(
        (sum, { edges, groups }) => sum + (groups.length + 1) * (150 + 8 * edges.length),
        500,
      ),
  );
