import { median } from '@waferline/rf-core';
import { z } from 'zod';
import { percentage } from '../../campaign/quantity';
import { chart, linearAxis, logAxis, type Chart } from '../../methods/charts';
import { quantityOf } from '../../verification/quantities';
import { describePoint, figuresAt, steps, type FigureName, type Figures } from '../simulation/figures';
import { slopeJumps, suspects, type Kink } from '../simulation/kinks';
import { sweptSizes, type SweptSize } from '../simulation/sweeps';
import { twoAtATime } from '../simulation/two-at-a-time';
import { defineCheck, finding, within } from './check';
import { asUnjudged, describeRange, whyNoSize } from './sanity';

type Curve = SweptSize['curves'][number];
type Found = Kink & { curve: Curve; name: FigureName; step: number };

const MOST_SUSPECTS = 4;
/** Each is this many times finer than the last. A jump of curvature, as where a junction's law turns linear, needs all of them to fade. */
const [CLOSER_LOOKS, REFINEMENT] = [3, 4];
const MOST_CHARTS = 4;
/** Amperes. Below this a simulator's own leakage and tolerance shape the curve. */
const LEAST_CURRENT = 1e-11;

const isLogarithmic = ({ kind }: Curve, name: FigureName): boolean => kind === 'gummel' && name !== 'ft';

function ordinates(curve: Curve, name: FigureName, figures: readonly Figures[]): number[] {
  return figures.map((one) => {
    if (curve.kind !== 'off' && !(Math.abs(one[name === 'ib' ? 'ib' : 'ic']) > LEAST_CURRENT)) return NaN;
    return isLogarithmic(curve, name) ? Math.log(one[name]) : one[name];
  });
}

/**
 * A jump is held against the curve's usual slope where its own is less, as at the peak of fT. A flat curve is taken to
 * change by a tenth of its level over the sweep.
 */
function leastSlope(curve: Curve, name: FigureName): number {
  const { x, figures, kind } = curve;
  const levels = figures
    .map((one) => (kind === 'off' ? one.cbe + one.cbc : one[name]))
    .filter(Number.isFinite);
  const level = isLogarithmic(curve, name) ? 1 : Math.max(...levels.map(Math.abs));
  const y = ordinates(curve, name, figures);
  const rises = y
    .slice(1)
    .map((next, i) => Math.abs(next - y[i]))
    .filter(Number.isFinite);
  return Math.max(rises.length > 0 ? median(rises) : 0, (0.1 * level) / (x.length - 1)) / (x[1] - x[0]);
}

/** A sharp bend looks like a kink on a coarse sweep, so each suspect is swept ever more finely, and only a true one stays. */
async function kinksOf({ device, curves }: SweptSize, limit: number): Promise<Found[]> {
  const search = (curve: Curve, name: FigureName, x: number[], figures: Figures[], most: number): Found[] => {
    const step = x[1] - x[0];
    const jumps = slopeJumps(x, ordinates(curve, name, figures), leastSlope(curve, name));
    return suspects(jumps, limit, step, most).map((kink) => ({ ...kink, curve, name, step }));
  };
  let found = curves.flatMap((curve) =>
    curve.smooth.flatMap((name) => search(curve, name, curve.x, curve.figures, MOST_SUSPECTS)),
  );
  for (let look = 0; look < CLOSER_LOOKS && found.length > 0; look++) {
    const closer = found.map(({ curve, name, x, step }) => ({
      curve,
      name,
      x: steps([x - 2.5 * step, x + 2.5 * step], 5 * REFINEMENT + 1),
    }));
    const all = await figuresAt(
      device,
      device.polarity,
      closer.flatMap(({ curve, x }) => x.map(curve.pointAt)),
    );
    found = closer.flatMap(({ curve, name, x }) => search(curve, name, x, all.splice(0, x.length), 1));
  }
  return found;
}

function kinkChart(size: string, { curve, name, x }: Found): Chart[] {
  const { label, unit } = quantityOf(name);
  const y = curve.figures.map((one) => one[name]);
  const ends = [Math.min, Math.max].map((end) => end(...y.filter(Number.isFinite)));
  const series = [
    { label: 'Model', style: 'line' as const, x: curve.x, y },
    { label: 'Kink', style: 'limit' as const, x: [x, x], y: ends },
  ];
  const yAxis = (isLogarithmic(curve, name) ? logAxis : linearAxis)(label, unit);
  return chart(
    `${size}-${name}`,
    linearAxis(curve.swept === 'vbe' ? 'Vbe' : 'Vce', 'V'),
    yAxis,
    series,
    1,
  ).map((one) => ({
    ...one,
    title: `${size}: ${one.title}`,
    note: `The kink is at ${describePoint(curve.pointAt(x))}.`,
  }));
}

export const kinks = defineCheck({
  kind: 'kinks',
  group: 'sanity',
  words: ['findings', 'smooth', 'kinked'],
  title: 'Smoothness of the curves',
  description:
    'The slopes of Ic, Ib, fT and the capacitances do not jump along any sweep of the stated range.',
  options: z.object({
    jump: percentage().prefault('10 %').describe('The largest jump of a slope, as a share of the slope.'),
  }),

  async run(subject, { jump }) {
    const { done, faults } = await sweptSizes(subject);
    const [findings, charts] = [asUnjudged(faults), [] as Chart[]];
    const bySize = await twoAtATime(done, (swept) => kinksOf(swept, jump));
    for (const [i, swept] of done.entries()) {
      const { name: size } = swept.size;
      const found = bySize[i].sort((a, b) => b.size - a.size);
      const worst = found.filter(({ name }, k) => found.findIndex((other) => other.name === name) === k);
      for (const one of worst) {
        const note = `At ${describePoint(one.curve.pointAt(one.x))}.`;
        findings.push(
          within(size, `${quantityOf(one.name).label}, jump of its slope`, one.size, {
            high: jump,
            unit: '%',
            note,
          }),
        );
        charts.push(...kinkChart(size, one));
      }
      const solved = swept.curves.filter(({ figures }) =>
        figures.every(({ ic }) => Number.isFinite(ic)),
      ).length;
      const note = `${solved} of ${swept.curves.length} sweeps have every point.`;
      if (worst.length === 0)
        findings.push(finding(size, 'Smooth curves', solved > 0 ? 'pass' : 'no-data', { note }));
    }
    return {
      findings,
      lacking: whyNoSize(faults),
      remark: describeRange(subject),
      charts: charts.slice(0, MOST_CHARTS),
    };
  },
});
