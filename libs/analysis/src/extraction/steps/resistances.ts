import { median, regress, thermalVoltage, ZERO_CELSIUS, type ProcessValues } from '@waferline/rf-core';
import { linearAxis } from '../../methods/charts';
import type { ProcessData, Transistor } from '../data/process-data';
import { isByVoltage, isForward } from '../data/samples';
import { within, type Range } from '../fit/selection';
import { belowAvalanche, gummelOf } from './currents';
import { vbePastPeak } from './rf-curves';
import { layoutOf, lineChart, nominalSamples, type Step, type StepContext } from './step';

/** Volts: silicon's bandgap, extrapolated to 0 K along its tangent at room temperature. */
export const BANDGAP = 1.23;

export const highestVbe = (data: ProcessData): number =>
  median(
    data.transistors
      .map((transistor) => gummelOf(data, transistor).at(-1)?.vbe ?? 0)
      .filter((vbe) => vbe > 0),
  );

/**
 * Ib is both voltmeter and thermometer: what Vbe has beyond the ideal diode's is RE·Ie, less the bandgap's fall with
 * RTH times the power. Output curves tell the two apart. Without Ib, Ic stands in and its high injection counts as RE.
 */
function dropOf(context: StepContext, transistor: Transistor): { re: number; rth: number } {
  const { data, range, ranges } = context;
  const name = data.evidence.has('base') ? 'ib' : 'ic';
  const ideal = gummelOf(data, transistor)
    .filter((one) => within(one.vbe, ranges.currents as Range) && one[name] > 0)
    .slice(-4);
  const isClear = belowAvalanche(data);
  const points = nominalSamples(data, transistor).filter(
    (one) => isForward(one) && isByVoltage(one) && within(one.vbe, range) && one[name] > 0 && isClear(one),
  );
  if (ideal.length < 2 || points.length < 3) return { re: NaN, rth: NaN };
  const [first, last] = [ideal[0], ideal[ideal.length - 1]];
  const nVt = Math.max(
    (last.vbe - first.vbe) / Math.log(last[name] / first[name]),
    thermalVoltage(data.nominalC),
  );
  const inner = points.map((one) => last.vbe + nVt * Math.log(one[name] / last[name]));
  const re = points.map(({ ic, ib }) => ic + (ib || 0));
  const rth = points.map(
    ({ ic, vce }, i) => (-ic * vce * (BANDGAP - inner[i])) / (data.nominalC + ZERO_CELSIUS),
  );
  const drops = points.map(({ vbe }, i) => vbe - inner[i]);
  const both = data.evidence.has('output') ? regress({ re, rth }, drops).values : undefined;
  return both && both.rth > 0 ? both : { rth: NaN, ...regress({ re }, drops).values };
}

export const resistancesStep: Step = {
  id: 'resistances',
  title: 'Emitter and thermal resistance',
  description:
    'RE and RTH together, from how Ib and Ic leave their exponentials; and the onset of high injection.',
  shows: ['ic', 'ib', 'gm', 'go'],
  range: {
    label: 'Vbe',
    fallback: ({ data, ranges }) => [
      (ranges.currents as Range)[1],
      Math.max(vbePastPeak(data, 1) || highestVbe(data), (ranges.currents as Range)[1] + 0.02),
    ],
  },
  // High injection hangs on the transit time, so with S-parameters the fit waits for that step.
  select: (selection, { range, data }) =>
    data.evidence.has('rf') ? undefined : selection.forward(range, 22, ['ic', 'ib'], belowAvalanche(data)),

  direct(context) {
    const rows = context.data.transistors.map((transistor) => ({
      layout: layoutOf(context, transistor),
      ...dropOf(context, transistor),
    }));
    const [emitters, heated] = [rows.filter(({ re }) => re > 0), rows.filter(({ rth }) => rth > 0)];
    const starts: ProcessValues = {};
    if (emitters.length > 0) starts.rke = median(emitters.map(({ re, layout }) => re * layout.ae));
    const windows = ({ layout: g }: (typeof rows)[number]): number =>
      g.nf ** g.rth_n * g.lbc ** g.rth_l * g.wbc ** g.rth_w;
    if (heated.length > 0) starts.rth1 = median(heated.map((row) => row.rth * windows(row)));
    // The knee is put near the highest current, where it does no harm if there is none.
    const highest = median(
      context.data.transistors.map(
        (transistor, i) =>
          Math.max(1e-12, ...gummelOf(context.data, transistor).map(({ ic }) => ic)) / rows[i].layout.a_ic,
      ),
    );
    Object.assign(starts, { jkf: 2 * highest, jk: 2 * highest, jrb: highest / 10 });
    const scatter = (
      own: typeof rows,
      x: (row: (typeof rows)[number]) => number,
      y: 're' | 'rth',
    ): { label: string; x: number[]; y: number[] }[] =>
      own.length > 0 ? [{ label: '', x: own.map(x), y: own.map((row) => row[y]) }] : [];
    return {
      starts,
      charts: [
        ...lineChart(
          're-area',
          linearAxis('1/AE', '1/µm²'),
          linearAxis('RE', 'ohm'),
          scatter(emitters, ({ layout }) => 1 / layout.ae, 're'),
          'The slope is the specific emitter resistance.',
        ),
        ...lineChart(
          'rth-area',
          linearAxis('1/ABC', '1/µm²'),
          linearAxis('RTH', 'K/W'),
          scatter(heated, ({ layout: g }) => 1 / (g.nf * g.wbc * g.lbc), 'rth'),
        ),
      ],
    };
  },
};
