import { z } from 'zod';
import { percentage } from '../../campaign/quantity';
import { groupBy } from '../../group-by';
import { chart, logAxis, type Chart } from '../../methods/charts';
import { quantityOf } from '../../verification/quantities';
import type { Case } from '../case';
import type { Finding } from '../outcome';
import { formatAmount } from '../present/findings';
import { describePoint, type FigureName } from '../simulation/figures';
import { sweptSizes, type SweptSize } from '../simulation/sweeps';
import { areaOf, familyOf, type Size } from '../simulation/workshop';
import { counted, defineCheck, finding, within } from './check';

export const whyNoSize = (faults: readonly Finding[]): string =>
  faults.length > 0
    ? 'No size could be simulated.'
    : 'The campaign has no transistor, and the rule set states no sizes.';

export function describeRange({ rules: { range }, sizes }: Case): string {
  const { vbe, vce, temperatures } = range;
  return `Range: ${counted(sizes.length, 'size')}, Vbe from ${vbe[0]} to ${vbe[1]} V, Vce from ${vce[0]} to ${vce[1]} V, and the off state, at ${temperatures.join(', ')} °C.`;
}

/** A size that cannot be simulated fails the check of convergence. The others have nothing to say of it. */
export const asUnjudged = (faults: readonly Finding[]): Finding[] =>
  faults.map((one) => ({ ...one, verdict: 'no-data' }));

export const convergence = defineCheck({
  kind: 'convergence',
  group: 'sanity',
  words: ['sizes', 'solved at every bias', 'not solved at every bias'],
  title: 'Convergence over the stated range',
  description:
    'Every size has an operating point on Gummel, output and off-state sweeps at each temperature.',
  options: z.object({}),

  async run(subject) {
    const { done, faults } = await sweptSizes(subject);
    const findings = done.map(({ size, curves }) => {
      const all = curves.flatMap(({ x, pointAt, figures }) =>
        figures.map(({ ic, ib, cbe }, i) => ({
          point: pointAt(x[i]),
          isSolved: Number.isFinite(ic + ib + cbe),
        })),
      );
      const unsolved = all.filter(({ isSolved }) => !isSolved);
      const note = `Of ${all.length}${unsolved.length > 0 ? `; the first is at ${describePoint(unsolved[0].point)}` : ''}.`;
      return within(size.name, 'Biases without an operating point', unsolved.length, { high: 0, note });
    });
    return { findings: [...faults, ...findings], lacking: whyNoSize(faults), remark: describeRange(subject) };
  },
});

const CAPACITANCES = ['cbe', 'cbc', 'ccs'] as const;
/** Of the three together. A branch that the model lacks shows a trace of the others, of either sign. */
const TRACE = 1e-3;

export const capacitances = defineCheck({
  kind: 'capacitances',
  group: 'sanity',
  words: ['capacitances', 'never negative', 'negative somewhere'],
  title: 'Signs of the capacitances',
  description:
    'Cbe, Cbc and Ccs are not negative in the off state, and nor is the input capacitance in forward operation.',
  options: z.object({}),

  async run(subject) {
    const { done, faults } = await sweptSizes(subject);
    const findings = done.flatMap(({ size, curves }) => {
      const lowest = (label: string, isOff: boolean, names: readonly FigureName[]): Finding => {
        const all = curves
          .filter(({ kind }) => (kind === 'off') === isOff)
          .flatMap(({ x, pointAt, figures }) =>
            figures.map((one, i) => ({
              point: pointAt(x[i]),
              value: names.reduce((sum, name) => sum + one[name], 0),
              total: CAPACITANCES.reduce((sum, name) => sum + Math.abs(one[name]), 0),
            })),
          )
          .filter(({ value }) => !Number.isNaN(value));
        if (all.length === 0)
          return finding(size.name, label, 'no-data', { note: 'No bias has an operating point.' });
        const { point, value, total } = all.reduce((a, b) => (b.value < a.value ? b : a));
        return within(size.name, label, Math.abs(value) <= TRACE * total ? 0 : value, {
          low: 0,
          unit: 'F',
          note: `At ${describePoint(point)}.`,
        });
      };
      return [
        ...CAPACITANCES.map((name) => lowest(`Lowest ${quantityOf(name).label}`, true, [name])),
        lowest('Lowest input capacitance', false, ['cbe', 'cbc']),
      ];
    });
    return {
      findings: [...asUnjudged(faults), ...findings],
      lacking: whyNoSize(faults),
      remark: describeRange(subject),
    };
  },
});

const SCALED = ['ic', ...CAPACITANCES] as const;

/** Ic at the lowest Vbe and the capacitances at zero bias, at each temperature. */
function scaledValues(
  { curves }: SweptSize,
  name: FigureName,
): { tempC: number; value: number; total: number }[] {
  const own = curves.filter(({ kind, swept, pointAt }) =>
    name === 'ic' ? kind === 'gummel' && pointAt(0).vce === 0 : kind === 'off' && swept === 'vce',
  );
  return own.map(({ pointAt, figures: [first] }) => ({
    tempC: pointAt(0).tempC,
    value: first[name],
    total: name === 'ic' ? 0 : first.cbe + first.cbc,
  }));
}

const isLarger = ({ dimensions: a }: Size, { dimensions: b }: Size): boolean =>
  Object.keys(a).every((name) => a[name] >= b[name]) && Object.keys(a).some((name) => a[name] > b[name]);

function scalingChart(family: string, own: readonly SweptSize[]): Chart[] {
  const smallest = own.reduce((a, b) => (areaOf(b.size) < areaOf(a.size) ? b : a));
  const series = SCALED.map((name) => ({
    label: quantityOf(name).label,
    style: 'points' as const,
    x: own.map(({ size }) => areaOf(size) / areaOf(smallest.size)),
    y: own.map((one) => scaledValues(one, name)[0].value / scaledValues(smallest, name)[0].value),
    labels: own.map(({ size }) => size.name),
  }));
  return chart(
    family,
    logAxis('Area over the smallest', ''),
    logAxis('Value over the smallest', ''),
    series,
  ).map((one) => ({ ...one, title: `Scaling of ${smallest.device.use.model}` }));
}

export const scaling = defineCheck({
  kind: 'scaling',
  group: 'sanity',
  words: ['comparisons of sizes', 'in order', 'out of order'],
  title: 'Scaling with size',
  description:
    'Of two sizes of a model, the one that is larger in some dimension and smaller in none has the higher Ic, and no lower Cbe, Cbc or Ccs.',
  options: z.object({
    tolerance: percentage()
      .prefault('0.1 %')
      .describe('Ic must grow by this much, and a capacitance may fall by this much.'),
  }),

  async run(subject, { tolerance }) {
    const { done, faults } = await sweptSizes(subject);
    const families = groupBy(done, ({ size, device }) => familyOf(size, device));
    const findings = [...families.values()].flatMap((own) =>
      own.flatMap((larger) =>
        SCALED.flatMap((name) => {
          const above = scaledValues(larger, name);
          const growths = own
            .filter(({ size }) => isLarger(larger.size, size))
            .flatMap((smaller) =>
              scaledValues(smaller, name).map(({ tempC, value, total }, i) => ({
                smaller,
                tempC,
                value,
                growth: Math.abs(value) > TRACE * total ? above[i].value / value - 1 : NaN,
              })),
            )
            .filter(({ growth }) => !Number.isNaN(growth));
          if (growths.length === 0) return [];
          const { smaller, tempC, value, growth } = growths.reduce((a, b) => (b.growth < a.growth ? b : a));
          const { label, unit } = quantityOf(name);
          const note = `Over ${formatAmount(value, unit)} of ${smaller.size.name}, at ${tempC} °C.`;
          return within(larger.size.name, `${label}, least growth`, growth, {
            low: name === 'ic' ? tolerance : -tolerance,
            unit: '%',
            note,
          });
        }),
      ),
    );
    return {
      findings: [...asUnjudged(faults), ...findings],
      lacking:
        done.length === 0
          ? whyNoSize(faults)
          : 'No size is larger than another of the same model. State some under range.sizes.',
      charts: [...families].flatMap(([family, own]) => scalingChart(family, own)),
    };
  },
});
