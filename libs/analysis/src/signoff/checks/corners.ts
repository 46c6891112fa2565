import { mean, sampleVariance } from '@waferline/rf-core';
import { z } from 'zod';
import { groupBy } from '../../group-by';
import { categoryAxis, chart, linearAxis, type Chart, type Series } from '../../methods/charts';
import { quantityOf } from '../../verification/quantities';
import type { Distribution } from '../distributions';
import type { Finding } from '../outcome';
import { describeProblem } from '../silicon';
import { describePoint, FIGURES, figuresAt, type Point } from '../simulation/figures';
import { formatAmount } from '../present/findings';
import {
  chosenDevices,
  count,
  counted,
  defineCheck,
  devicesOption,
  finding,
  nameList,
  shareOfDies,
  within,
} from './check';

const CORNER_NAME =
  /(^|[_-])(bcs|wcs|bc|wc|best|worst|fast|slow|ff|ss|fs|sf|min|max|hi|lo|high|low)($|[_-])/i;
const STATISTICAL_NAME = /mismatch|stat|(^|[_-])(mm|mc|mis|local)($|[_-])/i;
const MOST_DRAWN = 200;

/** With the lowest and the highest of the corners and the release's own section. */
type Bounded = Distribution & { point: Point; low: number; high: number };

function judge(
  { device, setup, quantity, point, measured, low, high }: Bounded,
  coverage: number,
  leastDies: number,
  sigmas?: number,
): Finding {
  const { label: symbol, unit } = quantityOf(quantity);
  const label = `${symbol}, dies within the corners`;
  const values = [...measured.values()];
  const inside = values.filter((value) => value >= low && value <= high).length / values.length;
  const span = (from: number, to: number): string =>
    `${formatAmount(from, unit)} to ${formatAmount(to, unit)}`;
  const [least, most] = [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
  const where = `${setup} at ${describePoint(point)}`;
  if (!Number.isFinite(low + high))
    return finding(device, label, 'fail', { note: `A corner gives no value in ${where}.` });
  const note = `Corners ${span(low, high)}; ${counted(values.length, 'die')} ${least === most ? formatAmount(least, unit) : span(least, most)}; ${where}.`;
  const particulars = { low: coverage, unit: '%', note };
  if (values.length < leastDies) return finding(device, label, 'no-data', { ...particulars, value: inside });
  const [middle, reach] = [mean(values), (sigmas ?? NaN) * Math.sqrt(sampleVariance(values))];
  if (inside >= coverage && (middle - reach < low || middle + reach > high))
    return finding(device, `${symbol}, mean ± ${sigmas}σ within the corners`, 'fail', {
      note: `It spans ${span(middle - reach, middle + reach)}. ${note}`,
    });
  return within(device, label, inside, particulars);
}

function chartsOf(all: readonly Bounded[]): Chart[] {
  return [...groupBy(all, ({ quantity }) => quantity)].flatMap(([quantity, own]) => {
    const shown = [...groupBy(own, ({ device }) => device).values()].map(([first]) => first);
    const dies = shown.flatMap(({ measured, simulated }, x) => {
      const sorted = [...measured.values()].sort((a, b) => a - b);
      const stride = Math.ceil(sorted.length / MOST_DRAWN);
      return sorted
        .filter((_, i) => i % stride === 0 || i === sorted.length - 1)
        .map((value) => ({ x: x + 0.12, y: value / simulated - 1 }));
    });
    const series: Series[] = [
      {
        label: 'Corners',
        style: 'points',
        x: shown.map((_, x) => x - 0.12),
        y: shown.map(() => 0),
        low: shown.map(({ low, simulated }) => low / simulated - 1),
        high: shown.map(({ high, simulated }) => high / simulated - 1),
      },
      { label: 'Dies', style: 'points', x: dies.map(({ x }) => x), y: dies.map(({ y }) => y) },
    ];
    const { label } = quantityOf(quantity);
    return chart(
      quantity,
      categoryAxis(
        'Device',
        shown.map(({ device }) => device),
      ),
      linearAxis('From the typical model', '%'),
      series,
      1,
    ).map((one) => ({ ...one, title: `${label}: dies and corners` }));
  });
}

export const corners = defineCheck({
  kind: 'corners',
  group: 'statistics',
  words: ['distributions', 'enclosed', 'not enclosed'],
  title: 'Corners against the measured dies',
  description: "Each main quantity's measured distribution lies between the lowest and the highest corner.",
  options: z.object({
    sections: nameList('[fast, slow]')
      .optional()
      .describe('By default those named like fast, slow, bcs, wcs, ff or ss.'),
    quantities: z
      .array(z.enum(FIGURES, { error: `must list quantities from ${FIGURES.join(', ')}` }))
      .min(1)
      .default(['ic', 'beta', 'ft', 'cbe', 'cbc'])
      .describe('Which are judged.'),
    devices: devicesOption,
    coverage: shareOfDies().prefault('95 %').describe('The share of dies that must lie within.'),
    sigmas: z
      .number({ error: 'must be a positive number' })
      .positive()
      .optional()
      .describe('The mean ± so many σ must lie within too.'),
    min_dies: count(1).default(5).describe('Fewer are no distribution, and are not judged.'),
  }),

  async run(subject, { sections, quantities, devices, coverage, sigmas, min_dies }) {
    const { workshop, inputs, window } = subject;
    const names =
      sections ??
      workshop.sectionNames().filter((name) => CORNER_NAME.test(name) && !STATISTICAL_NAME.test(name));
    if (names.length === 0)
      return {
        findings: [],
        lacking:
          'No section of the library is named like a corner. If it has corners, list them under sections.',
      };
    const libraries = names.map((name) => workshop.section(name));
    const chosen = chosenDevices(subject, devices);
    const { distributions, failure } = await subject.silicon();
    if (failure)
      return {
        findings: [],
        lacking: `Nothing could be compared with silicon: ${describeProblem(failure)}.`,
      };
    const measured = distributions
      .all()
      .filter(({ device, quantity }) => chosen.has(device) && quantities.includes(quantity));
    const byDevice = groupBy(measured, ({ device }) => device);
    const sizes = inputs.definition.devices
      .filter(({ name }) => byDevice.has(name))
      .map((device) => workshop.sizeOf(device));

    const { done, faults } = await subject.eachSize(sizes, async (size, typical) => {
      const own = byDevice.get(size.name) ?? [];
      const points = own.map(({ point }) => ({
        ...point,
        frequency: point.frequency ?? window.capacitance_band[0],
      }));
      const nominal = await figuresAt(typical, typical.polarity, points);
      const ratios = own.map(() => [1]);
      for (const library of libraries) {
        const corner = await workshop.open(size, library);
        const figures = corner && (await figuresAt(corner, typical.polarity, points));
        own.forEach(({ quantity }, i) =>
          ratios[i].push((figures?.[i][quantity] ?? NaN) / nominal[i][quantity]),
        );
      }
      // As ratios to the verified value, corners take on its parallel copies and its band of frequencies.
      return own.map((one, i): Bounded => {
        const values = ratios[i].map((ratio) => ratio * one.simulated);
        return { ...one, point: points[i], low: Math.min(...values), high: Math.max(...values) };
      });
    });
    const bounded = done.flat();
    return {
      findings: [
        ...chosen.faults,
        ...faults,
        ...bounded.map((one) => judge(one, coverage, min_dies, sigmas)),
      ],
      lacking: `No device has any of these quantities on ${counted(min_dies, 'die')} or more, so there is no distribution to enclose.`,
      remark: `Corners: ${names.join(', ')}.`,
      charts: chartsOf(bounded),
    };
  },
});
