import { z } from 'zod';
import { percentage } from '../../campaign/quantity';
import { chart, linearAxis, logAxis, type Chart } from '../../methods/charts';
import { quantityOf } from '../../verification/quantities';
import { describePoint, figuresAt, steps, type FigureName, type Figures } from '../simulation/figures';
import { REFINEMENT, slopeJumps, suspects, type Kink } from '../simulation/kinks';
import { sweptSizes, type SweptSize } from '../simulation/sweeps';
import { defineCheck, finding, within } from './check';
import { asUnjudged, describeRange, NO_SIZES } from './sanity';

type Curve = SweptSize['curves'][number];
type Found = Kink & { curve: Curve; name: FigureName; fine: { x: number[]; y: number[] } };

const MOST_SUSPECTS = 4;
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

/** That of a curve which changes by a tenth of its level over the sweep. */
function leastSlope(curve: Curve, name: FigureName): number {
  const levels = curve.figures
    .map((one) => (curve.kind === 'off' ? one.cbe + one.cbc : one[name]))
    .filter(Number.isFinite);
  const level = isLogarithmic(curve, name) ? 1 : Math.max(...levels.map(Math.abs));
  return (0.1 * level) / (curve.x[curve.x.length - 1] - curve.x[0]);
}

/** A sharp bend looks like a kink on a coarse sweep, so each suspect is swept again finely, where only a true one stays. */
async function kinksOf({ device, curves }: SweptSize, limit: number): Promise<Found[]> {
  const suspected = curves.flatMap((curve) =>
    curve.smooth.flatMap((name) => {
      const step = curve.x[1] - curve.x[0];
      const jumps = slopeJumps(curve.x, ordinates(curve, name, curve.figures), leastSlope(curve, name));
      return suspects(jumps, limit, step, MOST_SUSPECTS).map(({ x }) => ({
        curve,
        name,
        x: steps([x - 2.5 * step, x + 2.5 * step], 5 * REFINEMENT + 1),
      }));
    }),
  );
  const all = await figuresAt(
    device,
    device.polarity,
    suspected.flatMap(({ curve, x }) => x.map(curve.pointAt)),
  );
  return suspected.flatMap(({ curve, name, x }) => {
    const figures = all.splice(0, x.length);
    const jumps = slopeJumps(x, ordinates(curve, name, figures), leastSlope(curve, name));
    return suspects(jumps, limit, 0, 1).map((kink) => ({
      ...kink,
      curve,
      name,
      fine: { x, y: figures.map((one) => one[name]) },
    }));
  });
}

function kinkChart(size: string, { curve, name, x, fine }: Found): Chart[] {
  const { label, unit } = quantityOf(name);
  const series = [
    { label: 'Model', style: 'line' as const, x: curve.x, y: curve.figures.map((one) => one[name]) },
    { label: 'Around the kink', style: 'points' as const, ...fine },
  ];
  const yAxis = (isLogarithmic(curve, name) ? logAxis : linearAxis)(label, unit);
  return chart(`${size}-${name}`, linearAxis(curve.swept === 'vbe' ? 'Vbe' : 'Vce', 'V'), yAxis, series).map(
    (one) => ({
      ...one,
      title: `${size}: ${one.title}`,
      note: `The kink is at ${describePoint(curve.pointAt(x))}.`,
    }),
  );
}

export const kinks = defineCheck({
  kind: 'kinks',
  group: 'sanity',
  title: 'No kinks or steps',
  description:
    'The slopes of Ic, Ib, fT and the capacitances do not jump along any sweep of the stated range.',
  options: z.object({
    jump: percentage().prefault('10 %').describe('The largest jump of a slope, as a share of the slope.'),
  }),

  async run(subject, { jump }) {
    const { done, faults } = await sweptSizes(subject);
    const [findings, charts] = [asUnjudged(faults), [] as Chart[]];
    for (const swept of done) {
      const { name: size } = swept.size;
      const found = (await kinksOf(swept, jump)).sort((a, b) => b.size - a.size);
      const worst = found.filter(({ name }, i) => found.findIndex((other) => other.name === name) === i);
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
      lacking: faults.length > 0 ? 'No size could be simulated.' : NO_SIZES,
      remark: describeRange(subject),
      charts: charts.slice(0, MOST_CHARTS),
    };
  },
});
