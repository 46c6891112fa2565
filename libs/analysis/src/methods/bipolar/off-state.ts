import { median, transferOverFeedthrough, type TwoPort } from '@waferline/rf-core';
import { flag, type Flag } from '../../findings';
import { chart, FREQUENCY_AXIS, linearAxis, type Axis, type Chart } from '../charts';
import type { SetupData } from '../method';
import {
  CONDUCTING_VOLTAGE,
  curves,
  describeBias,
  operatingPoints,
  SAME_VOLTAGE,
  type OperatingPoint,
} from './operating-point';

export type SweptPoint = OperatingPoint & { y: TwoPort };

/** Up to this forward voltage a silicon junction carries too little current to disturb its capacitance. */
const OFF_VOLTAGE = 0.6 + SAME_VOLTAGE;

/** Whether a frequency sweep is of a transistor that does not conduct. Where the bias is unstated, the data decides. */
export function isOff(point: OperatingPoint): boolean {
  if (!point.y || point.vbe > OFF_VOLTAGE || -point.vcb > OFF_VOLTAGE) return false;
  if (!Number.isNaN(point.vbe)) return true;
  return !(point.forced.has('ib') && point.ib > 0) && !(median(transferOverFeedthrough(point.y)) >= 1);
}

export const offPoints = (setup: SetupData): SweptPoint[] =>
  operatingPoints(setup).filter(isOff) as SweptPoint[];

/** The sweep with both junctions at zero bias; of several, that with the least substrate bias. */
export function zeroBiasPoint(setup: SetupData): { point: SweptPoint; flags: Flag[] } | undefined {
  const couldBeZero = (voltage: number): boolean => !(Math.abs(voltage) > SAME_VOLTAGE);
  const candidates = offPoints(setup).filter(({ vbe, vce }) => couldBeZero(vbe) && couldBeZero(vce));
  const stated = candidates.filter(({ vcb }) => !Number.isNaN(vcb));
  const ranked = (stated.length > 0 ? stated : candidates).sort(
    (a, b) => Math.abs(a.vcs) - Math.abs(b.vcs) || 0,
  );
  const [point, next] = ranked;
  if (!point) return undefined;

  const flags = [...point.flags, ...point.rfFlags];
  if (stated.length === 0)
    flags.push(flag('bias-assumed', 'vb or vc is not stated; zero was assumed. Give them in files.csv.'));
  if (next && !(Math.abs(next.vcs) > Math.abs(point.vcs))) {
    flags.push(flag('several-biases', 'Several sweeps are at zero bias; the first was used.'));
  }
  return { point, flags };
}

/** For a figure of the collector-substrate junction at the zero-bias point. */
export function substrateFlags({ vcs }: OperatingPoint): Flag[] {
  return Math.abs(vcs) > SAME_VOLTAGE ? [flag('substrate-biased', `Taken at Vcs = ${vcs} V.`)] : [];
}

/** A conducting junction shunts the substrate branch, which is then no series R-C. */
function collectorIsOff({ vcb, vcs }: OperatingPoint): boolean {
  return !(-vcb > CONDUCTING_VOLTAGE || -vcs > CONDUCTING_VOLTAGE);
}

/** A figure against frequency at every bias, and its summary against the voltage across its junction. */
export function offStateCharts(
  setup: SetupData,
  axis: Axis,
  junction: 'vbe' | 'vcb' | 'vcs',
  figure: (y: TwoPort) => Float64Array,
  summary: (y: TwoPort) => number,
): Chart[] {
  const points = offPoints(setup).filter((point) => junction !== 'vcs' || collectorIsOff(point));
  const id = axis.label.toLowerCase();
  const overFrequency = points.map((point) => ({
    label: describeBias(point, 'vbe', 'vce'),
    x: [...point.y.frequency],
    y: [...figure(point.y)],
  }));
  const families =
    junction === 'vbe' ? curves(points, 'vbe', 'vce', 'vcb') : curves(points, 'vcb', 'vbe', 'vce');
  const overBias = families.map((curve) => ({
    label: curve.label,
    x: curve.points.map((point) => point[junction]),
    y: curve.points.map((point) => summary(point.y)),
  }));
  return [
    ...chart(`${id}-bias`, linearAxis(`V${junction.slice(1)}`, 'V'), axis, overBias),
    ...chart(`${id}-frequency`, FREQUENCY_AXIS, axis, overFrequency),
  ];
}
