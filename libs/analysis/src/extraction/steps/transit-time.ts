import {
  fitLine,
  maximumOscillationFrequency,
  median,
  piCapacitances,
  type ProcessValues,
} from '@waferline/rf-core';
import { chart, linearAxis, type Series } from '../../methods/charts';
import type { Range } from '../fit/selection';
import { belowAvalanche } from './currents';
import { highestVbe } from './resistances';
import { delayCurves, vbePastPeak, type DelayCurve } from './rf-curves';
import { layoutOf, lineChart, type Step } from './step';

/** Of the current at peak fT: where 1/(2π·fT) is straight in 1/Ic. */
const STRAIGHT: Range = [0.05, 0.6];

/** τf0 from the intercept, and ICK where the delay has left its line by half of τf0. */
function readCurve(
  { points, peak }: DelayCurve,
  layout: Record<string, number>,
): { x: number[]; y: number[]; tau: number; ick: number } | undefined {
  const below = points.filter(({ sample }) => sample.ic <= STRAIGHT[1] * peak.sample.ic);
  const straight = below.filter(
    ({ sample }, k) => sample.ic >= STRAIGHT[0] * peak.sample.ic || k >= below.length - 2,
  );
  if (straight.length < 2) return undefined;
  const [x, y] = [straight.map(({ sample }) => 1 / sample.ic), straight.map(({ delay }) => delay)];
  const { intercept, slope } = fitLine(x, y).values;
  const charging = (layout.r_cx + layout.r_e) * piCapacitances(peak.spot).feedback[0];
  const tau = Math.max(intercept - charging, 0.3 * intercept, 0.1 * peak.delay);
  const beyond = points.find(
    ({ sample, delay }) => sample.ic > peak.sample.ic && delay - intercept - slope / sample.ic > tau / 2,
  );
  return { x, y, tau, ick: beyond?.sample.ic ?? 1.5 * points[points.length - 1].sample.ic };
}

export const transitTimeStep: Step = {
  id: 'transit-time',
  title: 'Transit time',
  description:
    'τf0 from 1/(2π·fT) against 1/Ic, the critical current and the high-current terms; base and collector resistance from y.',
  lacks: ({ evidence }) =>
    evidence.has('rf') ? undefined : 'No transistor has S-parameters at four or more forward biases.',
  shows: ['ft', 'fmax', 'y21', 'y11'],
  range: {
    label: 'Vbe',
    fallback: ({ data, ranges }) => [
      (ranges.currents as Range)[0],
      vbePastPeak(data, 0.75) || highestVbe(data),
    ],
  },
  select: (selection, { range, ranges, data }) =>
    selection
      .rf(range)
      .forward([(ranges.resistances as Range)[0], range[1]], 16, ['ic', 'ib'], belowAvalanche(data)),
  fits: (_, { step, needs }, { evidence }) =>
    step === 'transit-time' ||
    step === 'resistances' ||
    needs.includes('rf') ||
    (step === 'capacitances' && !evidence.has('cold')),

  direct(context) {
    const { data, values, model, isSettled } = context;
    const rows = data.transistors.flatMap((transistor) => {
      const layout = layoutOf(context, transistor);
      return delayCurves(data, transistor).flatMap((curve) => {
        const read = readCurve(curve, layout);
        return read ? { name: transistor.device.name, layout, peak: curve.peak, ...read } : [];
      });
    });
    if (rows.length === 0)
      return {
        notes: [
          'No sweep of fT against a measured Ic has two points below its peak, so the fit starts from the defaults.',
        ],
      };
    const typical = (of: (row: (typeof rows)[number]) => number): number =>
      median(rows.map(of).filter(Number.isFinite));
    const [tau, jck] = [typical((row) => row.tau), typical((row) => row.ick / row.layout.a_ck)];
    const starts: ProcessValues = {
      t0: model === 'mextram' ? 0.6 * tau : tau,
      ...{ tef0: 0.2 * tau, thcs: 15 * tau, rci0: (model === 'mextram' ? 1 : 0.5) / jck, tbhrec: 500 * tau },
      ...{ taue: 0.3 * tau, tepi: 15 * tau, jhc: jck / 2, jtf: 4 * jck },
    };
    // fmax² = fT/(8π·Rb·Cbc) gives the base resistance, which is shared out as the defaults have it.
    const ratio = typical(({ peak, layout }) => {
      const rb =
        1 /
        (16 *
          Math.PI ** 2 *
          peak.delay *
          piCapacitances(peak.spot).feedback[0] *
          maximumOscillationFrequency(peak.spot)[0] ** 2);
      return (1.5 * rb) / (layout.r_bi + layout.r_bx);
    });
    if (!isSettled('rssp') && ratio > 0)
      Object.assign(starts, { rssp: values.rssp * ratio, rsbi: values.rsbi * Math.sqrt(ratio) });

    const names = [...new Set(rows.map(({ name }) => name))];
    const bySize = (of: (row: (typeof rows)[number]) => number): Series[] =>
      names.map((label) => {
        const own = rows
          .filter(({ name }) => name === label)
          .sort((a, b) => a.peak.sample.vce - b.peak.sample.vce);
        return { label, x: own.map(({ peak }) => peak.sample.vce), y: own.map(of), style: 'points' };
      });
    const firsts = names.map((label) => ({
      label,
      ...(rows.find(({ name }) => name === label) as (typeof rows)[number]),
    }));
    return {
      starts,
      charts: [
        ...lineChart(
          'delay',
          linearAxis('1/Ic', '1/A'),
          linearAxis('1/(2π·fT)', 's'),
          firsts,
          'The intercept, less (Rcx + RE)·Cbc, is τf0.',
        ),
        ...chart(
          'tau-vce',
          linearAxis('Vce', 'V'),
          linearAxis('τf0', 's'),
          bySize((row) => row.tau),
          1,
        ),
        ...chart(
          'ick-vce',
          linearAxis('Vce', 'V'),
          linearAxis('ICK/AE', 'A/m^2'),
          bySize((row) => (1e12 * row.ick) / row.layout.ae),
          1,
        ),
      ],
    };
  },
};
