import {
  maximumOscillationFrequency,
  mean,
  piCapacitances,
  selectPoints,
  STRIDE,
  transitFrequency,
  type Solution,
  type TwoPort,
} from '@waferline/rf-core';
import { isOff } from '../../methods/bipolar/off-state';
import { CONDUCTING_VOLTAGE, type OperatingPoint } from '../../methods/bipolar/operating-point';
import { atSpot, inBand } from '../../methods/frequency-options';
import type { LeftOut, QuantityId } from '../quantities';
import { ask, isInWindow, whyLeftOut, type Figure, type Plan, type Target } from './target';

const SPECTRA = 3;
const MOST_FREQUENCIES = 100;
/** Hz, for a capacitance meter's reading whose file gives none. */
const METER_FREQUENCY = 1e6;
const ELEMENTS = ['y11', 'y12', 'y21', 'y22'] as const;
const CAPACITANCES = { cbe: 'input', cbc: 'feedback', ccs: 'output' } as const;

/** Capacitances in the off state, and y, fT and fmax in forward operation. */
export function rfTargets(plan: Plan): Target[] {
  const { points, settings } = plan;
  const isForward = (point: OperatingPoint): boolean =>
    !isOff(point) || (point.vbe > 0 && isInWindow(point, settings));
  const candidates = points.filter((point) => point.y && isForward(point) && !whyLeftOut(point, settings));
  const withSpectrum = new Set(spread(candidates, SPECTRA));
  return points.flatMap((point, i) => {
    if (!point.y) return meterTargets(plan, i);
    if (!isForward(point)) return capacitanceTargets(plan, i, point.y);
    // The sweep is asked for first and in order, which lets ngspice run it in one piece.
    const spectrum = withSpectrum.has(point) ? spectrumTargets(plan, i, point.y) : [];
    const spot = atSpot(point.y, settings.spot_frequency);
    plan.flags.push(...spot.flags);
    return [...spotTargets(plan, i, spot.y), ...spectrum];
  });
}

/** At most `count`, evenly over the list. */
function spread<T>(items: readonly T[], count: number): readonly T[] {
  return items.length <= count
    ? items
    : Array.from({ length: count }, (_, k) => items[Math.floor(((k + 0.5) * items.length) / count)]);
}

/** The same function gives the figure from the measured two-port and from the model's at the same frequencies. */
function targetsOf(
  plan: Plan,
  point: number,
  measured: TwoPort,
  leftOut: LeftOut | undefined,
  figures: [QuantityId, (y: TwoPort) => Figure][],
): Target[] {
  const places = Array.from(measured.frequency, (frequency) => ask(plan, point, frequency));
  const modelled = ({ y }: Solution): TwoPort => ({
    frequency: measured.frequency,
    values: measured.values.map((_, at) => y[places[Math.floor(at / STRIDE)] * STRIDE + (at % STRIDE)]),
  });
  return figures.map(([quantity, figure]) => ({
    quantity,
    point,
    frequency: places.length === 1 ? measured.frequency[0] : undefined,
    measured: figure(measured),
    simulated: ({ [point]: solution }) => (solution ? figure(modelled(solution)) : NaN),
    leftOut,
  }));
}

const elements = (suffix: '' | '_f'): [QuantityId, (y: TwoPort) => Figure][] =>
  ELEMENTS.map((name, k) => [`${name}${suffix}`, ({ values }) => [values[2 * k], values[2 * k + 1]]]);

const spotTargets = (plan: Plan, i: number, spot: TwoPort): Target[] =>
  targetsOf(plan, i, spot, whyLeftOut(plan.points[i], plan.settings), [
    ['ft', (y) => transitFrequency(y)[0]],
    ['fmax', (y) => maximumOscillationFrequency(y)[0]],
    ...elements(''),
  ]);

const spectrumTargets = (plan: Plan, i: number, y: TwoPort): Target[] =>
  spread(
    [...y.frequency.keys()].filter((k) => y.frequency[k] > 0),
    MOST_FREQUENCIES,
  ).flatMap((k) => targetsOf(plan, i, selectPoints(y, [k]), undefined, elements('_f')));

const capacitance = (name: keyof typeof CAPACITANCES): [QuantityId, (y: TwoPort) => Figure] => [
  name,
  (y) => mean(piCapacitances(y)[CAPACITANCES[name]]),
];

function capacitanceTargets(plan: Plan, i: number, y: TwoPort): Target[] {
  const { atCompliance, vcb, vcs } = plan.points[i];
  const band = inBand(y, plan.settings.capacitance_band);
  if ('skipped' in band) return [];
  plan.flags.push(...band.flags);
  // A conducting junction shunts the substrate branch.
  const names =
    Math.min(vcb, vcs) < -CONDUCTING_VOLTAGE ? (['cbe', 'cbc'] as const) : (['cbe', 'cbc', 'ccs'] as const);
  return targetsOf(plan, i, band.y, atCompliance ? 'at-compliance' : undefined, names.map(capacitance));
}

function meterTargets(plan: Plan, i: number): Target[] {
  const { values, atCompliance } = plan.points[i];
  const names = (Object.keys(CAPACITANCES) as (keyof typeof CAPACITANCES)[]).filter((name) =>
    Number.isFinite(values[name]),
  );
  if (names.length === 0) return [];
  const unread = { frequency: Float64Array.of(METER_FREQUENCY), values: new Float64Array(STRIDE) };
  return targetsOf(plan, i, unread, atCompliance ? 'at-compliance' : undefined, names.map(capacitance)).map(
    (target, k) => ({
      ...target,
      measured: values[names[k]] as number,
    }),
  );
}
