import { fitLine, median } from '@waferline/rf-core';
import type { Library } from '@waferline/spice';
import { z } from 'zod';
import { percentage } from '../../campaign/quantity';
import { groupBy } from '../../group-by';
import { categoryAxis, chart, linearAxis, logAxis, type Chart } from '../../methods/charts';
import { gatherPairs, isCounted, type Pair } from '../../mismatch/pair-sets';
import { studyPairs, type MismatchRow } from '../../mismatch/study';
import { quantityOf } from '../../verification/quantities';
import type { Case } from '../case';
import type { Finding } from '../outcome';
import { formatAmount } from '../present/findings';
import type { FigureName, Point } from '../simulation/figures';
import { mismatchSection, simulatedSigmas } from '../simulation/mismatch';
import { areaOf, familyOf, isTransistor } from '../simulation/workshop';
import { chosenDevices, count, counted, defineCheck, devicesOption, finding, within } from './check';

/** The figure that each measured parameter is, at the bias where it was read. */
const FIGURE_OF = {
  ic: 'ic',
  ib: 'ib',
  beta: 'beta',
  cbe0: 'cbe',
  cbc0: 'cbc',
  ccs0: 'ccs',
  ft_peak: 'ft',
} as const;
type Parameter = keyof typeof FIGURE_OF;
const PARAMETERS = Object.keys(FIGURE_OF) as Parameter[];

/** A σ below this is the solver's tolerance, and no mismatch. */
const LEAST_SIGMA = 1e-6;

const sectionOption = z
  .string({ error: 'must name a section' })
  .optional()
  .describe("By default the one named like the release's own with mismatch, or else its own.");
const describeSection = ({ section }: Library): string => (section ? `Simulated in section ${section}.` : '');

/** Where the pair's values were read. What the measurement does not say is as the methods take it. */
function pointOf({ window }: Case, { sets }: Pair, { setup, parameter }: MismatchRow): Point {
  const samples =
    sets.find((set) => set.setup === setup && set.parameter === parameter)?.samples.filter(isCounted) ?? [];
  const condition = (name: string, otherwise: number): number => {
    const known = samples.flatMap(({ a }) => a.at?.[name] ?? []);
    return known.length > 0 ? median(known) : otherwise;
  };
  const isOff = parameter.endsWith('0');
  const vbe = condition('vbe', isOff ? 0 : NaN);
  return {
    vbe,
    vce: condition('vce', vbe),
    tempC: condition('temp_c', 27),
    frequency: isOff ? window.capacitance_band[0] : window.spot_frequency,
  };
}

type Compared = MismatchRow & { simulated: number };

function judge(row: Compared, tolerance: number): Finding {
  const { pair, setup, parameter, n, sigma, sigmaLow, sigmaHigh, simulated } = row;
  const label = `${quantityOf(FIGURE_OF[parameter as Parameter]).label}, simulated σ`;
  const measured = sigma ? formatAmount(sigma, '%') : `under ${formatAmount(sigmaHigh ?? NaN, '%')}`;
  const note = `Measured: ${measured} on ${counted(n, 'pair')} in ${setup}.${simulated < LEAST_SIGMA ? ' The library gives it no mismatch.' : ''}`;
  return within(pair, label, simulated, {
    low: (sigmaLow ?? 0) / (1 + tolerance),
    high: (sigmaHigh ?? NaN) * (1 + tolerance),
    unit: '%',
    note,
  });
}

function comparisonCharts(rows: readonly Compared[]): Chart[] {
  return [...groupBy(rows, ({ parameter }) => parameter)].flatMap(([parameter, own]) => {
    const { label } = quantityOf(FIGURE_OF[parameter as Parameter]);
    const x = own.map((_, i) => i);
    return chart(
      parameter,
      categoryAxis(
        'Pair',
        own.map(({ pair }) => pair),
      ),
      { ...linearAxis(`σ(δ${label})`, '%'), fromZero: true },
      [
        {
          label: 'Measured, with its 95 % interval',
          style: 'points',
          x: x.map((at) => at - 0.1),
          y: own.map(({ sigma }) => sigma ?? 0),
          low: own.map(({ sigmaLow }) => sigmaLow ?? 0),
          high: own.map(({ sigmaHigh }) => sigmaHigh ?? 0),
        },
        {
          label: 'Library',
          style: 'points',
          x: x.map((at) => at + 0.1),
          y: own.map(({ simulated }) => simulated),
        },
      ],
      1,
    ).map((one) => ({ ...one, title: `Mismatch of ${label}` }));
  });
}

export const mismatch = defineCheck({
  kind: 'mismatch',
  group: 'statistics',
  words: ['simulated σ', 'as measured', 'not as measured'],
  title: 'Simulated against measured mismatch',
  description:
    "The library's σ for each matched pair lies within the 95 % interval of the measured σ, widened by a tolerance.",
  options: z.object({
    section: sectionOption,
    parameters: z
      .array(z.enum(PARAMETERS, { error: `must list parameters from ${PARAMETERS.join(', ')}` }))
      .min(1)
      .default(['ic', 'ib', 'beta', 'cbe0', 'cbc0'])
      .describe('Which are judged.'),
    devices: devicesOption,
    tolerance: percentage().prefault('20 %').describe('Widens the interval at each end.'),
    min_pairs: count(2).default(10).describe('A σ from fewer dies is not judged.'),
  }),

  async run(subject, { section: named, parameters, devices, tolerance, min_pairs }) {
    const { workshop, inputs, evidence, settings } = subject;
    const chosen = chosenDevices(subject, devices);
    const allPairs = gatherPairs(inputs.definition.devices, evidence.paired, settings);
    const pairs = allPairs.filter(
      ({ a, b }) => isTransistor(a) && (chosen.has(a.name) || chosen.has(b.name)),
    );
    const lacking =
      pairs.length === 0
        ? 'The campaign has no matched pair of transistors.'
        : `No pair has any of these parameters on ${min_pairs} dies or more.`;
    const rows = studyPairs(allPairs, settings).filter(
      ({ scope, parameter }) => scope === 'all' && parameters.includes(parameter as Parameter),
    );
    const section = mismatchSection(workshop, named);
    const [compared, findings]: [Compared[], Finding[]] = [[], [...chosen.faults]];

    for (const pair of pairs) {
      const own = rows
        .filter((row) => row.pair === pair.name)
        .map((row) => ({ row, point: pointOf(subject, pair, row) }));
      const usable = own.filter(
        ({ row, point }) => row.n >= min_pairs && row.sigmaHigh !== null && Number.isFinite(point.vbe),
      );
      for (const { row } of own.filter((one) => !usable.includes(one)))
        findings.push(
          finding(pair.name, `${row.parameter}, simulated σ`, 'no-data', {
            note:
              row.n < min_pairs
                ? `It is measured on ${counted(row.n, 'pair')} only.`
                : 'The measurement gives no σ, or no bias.',
          }),
        );
      if (usable.length === 0) continue;
      const { done, faults } = await subject.eachSize(
        [workshop.sizeOf(pair.a)],
        (size, device) =>
          simulatedSigmas(
            workshop,
            size,
            device,
            section,
            usable.map(({ point }) => point),
          ),
        section,
      );
      findings.push(...faults);
      // Parallel copies vary independently.
      for (const sigmas of done)
        compared.push(
          ...usable.map(({ row }, i) => ({
            ...row,
            simulated: sigmas[i][FIGURE_OF[row.parameter as Parameter]] / Math.sqrt(pair.a.parallel),
          })),
        );
    }
    return {
      findings: [...findings, ...compared.map((row) => judge(row, tolerance))],
      lacking,
      remark: compared.length > 0 ? describeSection(section) : '',
      charts: comparisonCharts(compared),
    };
  },
});

const SIZED: FigureName[] = ['ic', 'ib'];
/** The largest size must be this many times the smallest for a slope to mean anything. */
const LEAST_SPREAD = 1.5;

export const mismatchArea = defineCheck({
  kind: 'mismatch-area',
  group: 'statistics',
  words: ['σ', 'falling with area', 'not falling with area'],
  title: 'Mismatch against area',
  description:
    "Over the stated sizes, the library's σ of Ic and Ib goes as a negative power of the area. Pelgrom's law has −0.5. It needs no measured mismatch.",
  options: z.object({
    section: sectionOption,
    exponent: z
      .number({ error: 'must be a negative number, such as -0.15' })
      .negative()
      .default(-0.15)
      .describe('The fitted power must be at most this.'),
  }),

  async run(subject, { section: named, exponent }) {
    const { workshop, sizes, dcVbe, window } = subject;
    const section = mismatchSection(workshop, named);
    const point = { vbe: dcVbe, vce: dcVbe, tempC: 27, frequency: window.spot_frequency };
    const { done, faults } = await subject.eachSize(
      sizes.filter(({ dimensions }) => Object.keys(dimensions).length > 0),
      async (size, device) => ({
        size,
        device,
        area: areaOf(size),
        sigmas: (await simulatedSigmas(workshop, size, device, section, [point]))[0],
      }),
      section,
    );
    const [findings, charts]: [Finding[], Chart[]] = [faults, []];
    for (const [family, unsorted] of groupBy(done, ({ size, device }) => familyOf(size, device))) {
      const own = unsorted.toSorted((a, b) => a.area - b.area);
      const [smallest, largest] = [own[0], own[own.length - 1]];
      const { model } = smallest.device.use;
      const areas = own.map(({ area }) => area / smallest.area);
      const varying = SIZED.filter((name) => own.some(({ sigmas }) => !(sigmas[name] < LEAST_SIGMA)));
      for (const name of varying) {
        const label = `σ(δ${quantityOf(name).label}), power of the area`;
        const ends = [smallest, largest].map(
          ({ size, sigmas }) => `${formatAmount(sigmas[name], '%')} for ${size.name}`,
        );
        const note = `It is ${ends[0]}, and ${ends[1]}, which is ${Number(areas[areas.length - 1].toPrecision(3))} times as large.`;
        if (largest.area < LEAST_SPREAD * smallest.area)
          findings.push(
            finding(model, label, 'no-data', {
              note: 'Its sizes hardly differ in area. State more under range.sizes.',
            }),
          );
        else if (!own.every(({ sigmas }) => sigmas[name] >= LEAST_SIGMA))
          findings.push(finding(model, label, 'fail', { note: `Some sizes have no σ. ${note}` }));
        else {
          const { slope } = fitLine(
            areas.map(Math.log),
            own.map(({ sigmas }) => Math.log(sigmas[name])),
          ).values;
          findings.push(within(model, label, Number(slope.toFixed(3)) + 0, { high: exponent, note }));
        }
      }
      const [first] = varying;
      if (first)
        charts.push(
          ...chart(family, logAxis('Area over the smallest', ''), logAxis('σ', '%'), [
            ...varying.map((name) => ({
              label: `δ${quantityOf(name).label}`,
              style: 'points' as const,
              x: areas,
              y: own.map(({ sigmas }) => sigmas[name]),
              labels: own.map(({ size }) => size.name),
            })),
            {
              label: '1/√area',
              style: 'limit',
              x: areas,
              y: areas.map((area) => smallest.sigmas[first] / Math.sqrt(area)),
            },
          ]).map((one) => ({ ...one, title: `Simulated mismatch of ${model} against area` })),
        );
    }
    const lacking =
      done.length === 0
        ? 'No device has a size: give w_um and l_um, or state range.sizes.'
        : findings.length > 0
          ? 'The sizes hardly differ in area.'
          : 'The library gives its devices no mismatch.';
    return { findings, lacking, remark: describeSection(section), charts };
  },
});
