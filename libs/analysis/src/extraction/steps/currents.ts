import { fitLine, median, thermalVoltage, type ProcessValues } from '@waferline/rf-core';
import { groupBy } from '../../group-by';
import { linearAxis } from '../../methods/charts';
import { multiplications } from '../data/evidence';
import type { ProcessData, Transistor } from '../data/process-data';
import { isForward, type Sample } from '../data/samples';
import { within, type Range } from '../fit/selection';
import { ExtractionError } from '../recipe';
import { layoutOf, lineChart, nominalSamples, type Direct, type Step, type StepContext } from './step';

/** The transistor's Gummel curve: at each Vbe, the forward sample with the least Vcb. */
export function gummelOf(data: ProcessData, transistor: Transistor): Sample[] {
  const forward = nominalSamples(data, transistor).filter(
    (one) => isForward(one) && !one.isServo && !Number.isNaN(one.vbe),
  );
  const bySetup = [...groupBy(forward, ({ setup }) => setup).values()].map((own) =>
    Array.from(groupBy(own, ({ vbe }) => vbe.toFixed(3)).values(), (like) =>
      like.reduce((a, b) => (Math.abs(b.vcb) < Math.abs(a.vcb) ? b : a)),
    ),
  );
  // One setup's, so that no step in the curve comes from another touchdown. Output curves under a current have a Vbe to every point.
  const merit = (curve: Sample[]): number =>
    Math.log(Math.max(...curve.map(({ ic }) => ic)) / Math.min(...curve.map(({ ic }) => ic))) *
      Number('volts' in curve[0].drives.b || curve.length < 100) +
    Math.min(curve.length, 30) / 5;
  return (bySetup.sort((a, b) => merit(b) - merit(a))[0] ?? []).sort((a, b) => a.vbe - b.vbe);
}

/** Of the least local ideality: how far it may rise before leakage or series resistance is taken to show. */
const IDEAL = 1.03;

/** Volts: three decades. */
const LONGEST_RANGE = 0.16;
/** Volts. */
const HEATED = 0.04;

function idealRange(curve: readonly Sample[]): Range | undefined {
  const idealities = curve
    .slice(1)
    .map(
      (upper, k) =>
        (upper.vbe - curve[k].vbe) / thermalVoltage(upper.tempC) / Math.log(upper.ic / curve[k].ic),
    );
  const sound = idealities.filter((n) => n > 0.9).sort((a, b) => a - b);
  const limit = IDEAL * sound[Math.floor(sound.length / 8)];
  let [best, start]: [[number, number], number] = [[0, 0], 0];
  idealities.forEach((n, k) => {
    if (!(n > 0.9 && n <= limit)) start = k + 1;
    else if (k + 1 - start > best[1] - best[0]) best = [start, k + 1];
  });
  return best[1] > best[0] ? [curve[best[0]].vbe, curve[best[1]].vbe] : undefined;
}

/** Whether avalanche has yet to take a fiftieth of Ib. */
export function belowAvalanche(data: ProcessData): (sample: Sample) => boolean {
  const onsets = data.transistors.flatMap(({ samples }) =>
    multiplications(samples)
      .filter(({ loss }) => loss > 0.02 && loss < 0.1)
      .map(({ sample }) => sample.vcb),
  );
  const onset = data.evidence.has('avalanche') && onsets.length > 0 ? 0.8 * median(onsets) : Infinity;
  return ({ vcb }) => !(vcb > onset);
}

/** At high Vcb and low current, the collector junction's leakage would be taken for avalanche. */
export function aboveLeakage({
  data,
  ranges,
}: Pick<StepContext, 'data' | 'ranges'>): (sample: Sample) => boolean {
  const [isClear, [low, high]] = [belowAvalanche(data), ranges.currents as Range];
  return (sample) => isClear(sample) || !(sample.vbe < (low + high) / 2);
}

/** Neither avalanche nor the collector junction's own current adds to Ib. */
function isPlain(data: ProcessData): (sample: Sample) => boolean {
  const isClear = belowAvalanche(data);
  return (sample) => !(sample.vcb < -0.2) && isClear(sample);
}

export const currentsStep: Step = {
  id: 'currents',
  title: 'Low currents',
  description:
    'Ic and Ib where they are exponential, their bottom and perimeter parts, and the Early effects.',
  shows: ['ic', 'ib', 'beta'],
  range: {
    label: 'Vbe',
    fallback({ data }) {
      const ranges = data.transistors.flatMap((transistor) =>
        [idealRange(gummelOf(data, transistor)) ?? []].filter((one) => one.length > 0),
      ) as Range[];
      if (!data.evidence.has('gummel') || ranges.length === 0)
        throw new ExtractionError(
          'currents',
          'no transistor has a forward Gummel plot: Ic at three or more values of Vbe, above the noise and below compliance',
        );
      const [low, high] = [0, 1].map((end) => median(ranges.map((range) => range[end])));
      // In the curves at higher Vce, the collector's leakage shows lower down, and self-heating at the very top.
      const top = Math.min(Math.max(high - HEATED, low + LONGEST_RANGE), high);
      return [Math.max(low, top - LONGEST_RANGE), top].map((vbe) => Number(vbe.toFixed(3))) as Range;
    },
  },
  select: (selection, { range, data }) =>
    selection
      .forward(range, 16, ['ic', 'ib'], isPlain(data))
      .forward([range[0] - 0.1, range[0] - 0.01], 3, ['ib'], (one) => one.vcb < 0.3 && isPlain(data)(one)),
  fits: (_, { step, needs }) => step === 'currents' && !needs.includes('rf'),

  direct(context) {
    const { data, range, values, model } = context;
    const vt = thermalVoltage(data.nominalC);
    const middle = (range[0] + range[1]) / 2;
    const direct: Required<Direct> = { starts: {}, found: {}, charts: [], notes: [] };
    const separate = (
      name: 'ic' | 'ib',
      label: string,
    ): { density: number; gamma?: number; ideality: number } | undefined => {
      const rows = data.transistors.flatMap((transistor) => {
        const own = gummelOf(data, transistor).filter((one) => within(one.vbe, range) && one[name] > 0);
        if (own.length < 2) return [];
        const { intercept, slope } = fitLine(
          own.map(({ vbe }) => vbe - middle),
          own.map((one) => Math.log(one[name])),
        ).values;
        const { ae, pe } = layoutOf(context, transistor);
        return { x: pe / ae, y: Math.exp(intercept) / ae, ideality: 1 / (slope * vt) };
      });
      if (rows.length === 0) return undefined;
      const [x, y] = [rows.map((row) => row.x), rows.map((row) => row.y)];
      direct.charts.push(
        ...lineChart(
          `${name}-separation`,
          linearAxis('P/A', '1/µm'),
          linearAxis(`${label}/A`, 'A/µm²'),
          [{ label: `Vbe = ${middle.toFixed(2)} V`, x, y }],
          "The intercept is the bottom's current density, and the slope γ times that.",
        ),
      );
      const ideality = median(rows.map((row) => row.ideality));
      if (!data.evidence.has('widths')) return { density: median(y), ideality };
      const { intercept, slope } = fitLine(
        x,
        y,
        y.map((value) => 1 / value),
      ).values;
      const gamma = intercept > 0 ? Math.max(slope / intercept, 0) : 2;
      return { density: median(y.map((value, i) => value / (1 + gamma * x[i]))), gamma, ideality };
    };

    const [collector, base] = [separate('ic', 'Ic'), separate('ib', 'Ib')];
    if (!collector)
      throw new ExtractionError(
        'currents',
        `no transistor has two points of its Gummel plot from ${range[0]} to ${range[1]} V`,
      );
    const saturation = (density: number, ideality: number): number =>
      density * Math.exp(-middle / (ideality * vt));
    const starts: ProcessValues = {
      js: 1.2 * saturation(collector.density, model === 'sgp' ? values.mf : 1),
      gamma_c: collector.gamma ?? NaN,
    };
    if (base) {
      const ideality = model === 'hicum' ? Math.max(base.ideality, 1) : model === 'sgp' ? values.mf : 1;
      Object.assign(starts, {
        jbe: saturation(base.density, ideality),
        mbe: ideality,
        gamma_b: base.gamma ?? NaN,
        jre: 0.02 * saturation(base.density, values.mre),
      });
    } else starts.jbe = starts.js / 100;
    if (!data.evidence.has('widths'))
      direct.notes.push(
        'All emitters are of one width, so γC and γB are not found, and the current densities hold for that width only.',
      );
    return { ...direct, starts };
  },
};
