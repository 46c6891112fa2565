import { z } from 'zod';
import { quantityRange } from '../../campaign/quantity';
import { groupBy } from '../../group-by';
import { categoryAxis, chart, linearAxis, type Chart } from '../../methods/charts';
import type { DeviceErrors } from '../../verification/errors';
import { comparisonCharts } from '../../verification/present/charts';
import { describeLeftOut, describeWindow } from '../../verification/present/report';
import { QUANTITY_IDS, quantityOf } from '../../verification/quantities';
import { limitsOption } from '../../verification/settings';
import type { Case } from '../case';
import type { Finding } from '../outcome';
import { describeProblem, type Silicon } from '../silicon';
import { isTransistor } from '../simulation/workshop';
import { chosenDevices, counted, defineCheck, devicesOption, finding, within } from './check';

const MEASURES = { rms: 'RMS error', largest: 'largest error' };
type Measure = keyof typeof MEASURES;
type Judged = DeviceErrors & { limit: number };

const MOST_PLOTTED = 3;

function judge(row: Judged, measure: Measure): Finding {
  const { device, quantity, points, leftOut, worst, limit } = row;
  const label = `${quantityOf(quantity).label}, ${MEASURES[measure]}`;
  const limits = { high: limit, unit: '%' };
  const unsolved = leftOut['not-simulated'];
  if (unsolved)
    return finding(device, label, 'fail', {
      ...limits,
      value: row[measure],
      note: `The model gives no value at ${counted(unsolved, 'point')}.`,
    });
  if (points === 0)
    return finding(device, label, 'no-data', {
      ...limits,
      note: `Every point is left out: ${describeLeftOut(leftOut)}.`,
    });
  const bias = [
    worst?.vbe == null ? '' : `Vbe = ${Number(worst.vbe.toFixed(3))} V`,
    worst?.vce == null ? '' : `Vce = ${Number(worst.vce.toFixed(3))} V`,
  ];
  const note = `Over ${counted(points, 'point')}; the worst is in ${[worst?.setup, ...bias].filter(Boolean).join(', ')}.`;
  return within(device, label, row[measure] ?? NaN, { ...limits, note });
}

/** The errors side by side, and the curves of those that are highest against their limits. */
function chartsOf(rows: readonly Judged[], measure: Measure, { comparisons }: Silicon): Chart[] {
  const devices = [...new Set(rows.map(({ device }) => device))];
  const series = QUANTITY_IDS.flatMap((id) => {
    const own = rows.filter(({ quantity }) => quantity === id);
    const x = own.map(({ device }) => devices.indexOf(device));
    return own.length === 0
      ? []
      : {
          label: quantityOf(id).label,
          style: 'bars' as const,
          x,
          y: own.map((row) => row[measure] ?? NaN),
        };
  });
  const lines = [...groupBy(rows, ({ limit }) => limit)].map(([limit, own]) => ({
    label: `Limit on ${[...new Set(own.map(({ quantity }) => quantityOf(quantity).label))].join(', ')}`,
    style: 'limit' as const,
    x: [-0.5, devices.length - 0.5],
    y: [limit, limit],
  }));
  const overview = chart(
    'errors',
    categoryAxis('Device', devices),
    { ...linearAxis('Error', '%'), fromZero: true },
    [...series, ...lines],
    1,
  );
  const share = (row: Judged): number => (row[measure] ?? 0) / (row.limit || Number.EPSILON);
  const curves = rows
    .toSorted((a, b) => share(b) - share(a))
    .filter(({ quantity }, i, all) => all.findIndex((other) => other.quantity === quantity) === i)
    .slice(0, MOST_PLOTTED)
    .flatMap(({ device, quantity, worst }) => {
      const setup = comparisons.find((one) => one.device === device && one.setup === worst?.setup);
      const [first] = setup ? comparisonCharts(setup, quantity) : [];
      return first ? { ...first, id: `${quantity}-curves`, title: `${device}, ${first.title}` } : [];
    });
  return [
    ...overview.map((one) => ({ ...one, title: `${MEASURES[measure].replace(/^l/, 'L')} by device` })),
    ...curves,
  ];
}

/** A library that cannot give a device at all is beyond any limit that could be stated. */
async function unusable(subject: Case, isChosen: (device: string) => boolean): Promise<Finding[]> {
  const devices = subject.inputs.definition.devices.filter((one) => isTransistor(one) && isChosen(one.name));
  const { faults } = await subject.eachSize(
    devices.map((one) => subject.workshop.sizeOf(one)),
    async () => true,
  );
  return faults.filter(({ verdict }) => verdict === 'fail');
}

export const limits = defineCheck({
  kind: 'limits',
  group: 'silicon',
  words: ['errors', 'within their limits', 'beyond their limits'],
  title: "The campaign's error limits",
  description: 'The relative error of each device and quantity against silicon, within a bias window.',
  options: z.object({
    limits: limitsOption.optional().describe("By quantity, as in {ic: 15 %}. By default the campaign's."),
    devices: devicesOption,
    vbe: quantityRange('V', '0.7 V').optional().describe("By default the campaign's verify_vbe."),
    vce: quantityRange('V', '0.3 V').optional().describe("By default the campaign's verify_vce."),
    measure: z
      .enum(['rms', 'largest'], { error: 'must be rms or largest' })
      .default('rms')
      .describe('Which error is held against the limit.'),
  }),

  async run(subject, { limits = subject.window.limits, devices, vbe, vce, measure }) {
    const limited = QUANTITY_IDS.filter((id) => limits[id] !== undefined);
    const chosen = chosenDevices(subject, devices);
    if (limited.length === 0)
      return {
        findings: [...chosen.faults, ...(await unusable(subject, chosen.has))],
        lacking:
          'The campaign states no limits, so this rule holds the library to nothing. Add some, such as limits: {ic: 15 %, ft: 15 %}.',
      };
    const inVolts = (range: number[]): string[] => range.map((volts) => `${volts} V`);
    const silicon = await subject.silicon({
      ...(vbe && { verify_vbe: inVolts(vbe) }),
      ...(vce && { verify_vce: inVolts(vce) }),
    });
    const { verification, failure } = silicon;
    if (!verification) {
      const isMeasured = subject.inputs.definition.devices.some(isTransistor);
      const note = failure ? describeProblem(failure) : '';
      return {
        findings: isMeasured ? [finding(subject.inputs.library.name, 'Verification', 'fail', { note })] : [],
        lacking: note,
      };
    }

    const rows = verification.errors.flatMap((row) => {
      const limit = limits[row.quantity];
      return limit !== undefined && chosen.has(row.device) ? { ...row, limit } : [];
    });
    const verified = verification.devices.filter(({ name }) => chosen.has(name));
    const unverified = verified.flatMap(({ name, failure: note, model }) => {
      const isUnnamed =
        model === null &&
        !verification.problems.some(
          ({ severity, message }) => severity === 'error' && message.startsWith(`device ${name}:`),
        );
      return note ? finding(name, 'Verification', isUnnamed ? 'no-data' : 'fail', { note }) : [];
    });
    const unmeasured = limited.flatMap((id) => {
      const lacking = verified.filter(
        ({ name, failure }) =>
          !failure && !rows.some(({ device, quantity }) => device === name && quantity === id),
      );
      return lacking.map(({ name }) =>
        finding(name, `${quantityOf(id).label}, ${MEASURES[measure]}`, 'no-data', {
          high: limits[id],
          unit: '%',
          note: 'It was not measured.',
        }),
      );
    });
    const unjudged = limited.filter(
      (id) => !rows.some(({ quantity, points }) => quantity === id && points > 0),
    );
    const gap = `Not judged on any device: ${unjudged.map((id) => quantityOf(id).label).join(', ')}. `;
    return {
      findings: [...chosen.faults, ...unverified, ...rows.map((row) => judge(row, measure)), ...unmeasured],
      lacking: 'No quantity with a limit has a measured point that counts.',
      remark: `${unjudged.length > 0 ? gap : ''}Window: ${describeWindow(verification.settings)}.`,
      charts: chartsOf(rows, measure, silicon),
    };
  },
});
