import type { Solution } from '@waferline/rf-core';
import type { Flag } from '../../findings';
import type { OperatingPoint } from '../../methods/bipolar/operating-point';
import type { LeftOut, QuantityId } from '../quantities';
import type { VerificationSettings } from '../settings';
import type { Stimulus } from './bench';

/** A complex value is its real and imaginary part. */
export type Figure = number | [number, number];

/** A measured value, and how the same is had from a simulation. */
export interface Target {
  quantity: QuantityId;
  /** An index into the setup's points. */
  point: number;
  frequency?: number;
  measured: Figure;
  /** From the solutions at the setup's points. NaN if one that it needs is missing. */
  simulated(solutions: readonly (Solution | undefined)[]): Figure;
  /** As far as the measurement tells. */
  leftOut?: LeftOut;
  /** It counts after all if the model gives more than this: a reading in the noise then means a dead device or a wrong model. */
  unlessAbove?: number;
}

/** A setup's points that can be simulated, while the targets are drawn up. */
export interface Plan {
  polarity: 1 | -1;
  settings: VerificationSettings;
  /** On the frequencies that were compared. */
  flags: Flag[];
  points: OperatingPoint[];
  stimuli: (Stimulus & { frequencies: number[] })[];
}

/** Has a frequency simulated at a point, and gives its place among that point's. */
export function ask({ stimuli }: Plan, point: number, frequency: number): number {
  const { frequencies } = stimuli[point];
  const at = frequencies.indexOf(frequency);
  return at < 0 ? frequencies.push(frequency) - 1 : at;
}

/** Volts. A source's setting may come back from a file a last digit off. */
const SLACK = 1e-6;

/** A voltage that is not known, as under a current source without a reading, does not rule a point out. */
export function isInWindow(
  { vbe, vce }: Pick<OperatingPoint, 'vbe' | 'vce'>,
  settings: VerificationSettings,
): boolean {
  const within = (v: number, [low, high]: [number, number]): boolean =>
    !(v < low - SLACK || v > high + SLACK);
  return within(vbe, settings.verify_vbe) && within(vce, settings.verify_vce);
}

/** For a quantity of forward operation. */
export function whyLeftOut(
  point: OperatingPoint,
  settings: VerificationSettings,
  isNoise = false,
): LeftOut | undefined {
  if (point.atCompliance) return 'at-compliance';
  if (isNoise) return 'noise-floor';
  return isInWindow(point, settings) ? undefined : 'outside-window';
}
