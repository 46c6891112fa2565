import {
  FEWEST_IDEAL_POINTS,
  fitDiode,
  fitTwoDiodes,
  idealRegion,
  logSlope,
  noiseFloor,
  type DiodeFit,
  type IdealRegion,
} from '@waferline/rf-core';
import { z } from 'zod';
import { quantityRange } from '../../campaign/quantity';
import { flag, type Flag } from '../../findings';
import {
  CONDUCTING_VOLTAGE,
  curves,
  operatingPoints,
  SAME_VOLTAGE,
  type Curve,
  type OperatingPoint,
} from '../bipolar/operating-point';
import type { SetupData } from '../method';
import { byCollectorBias, flagsOf, hasCurrent, isForward, isVoltageDriven } from './sweeps';

export const gummelOptions = z.object({
  gummel_window: quantityRange('V', '0.6 V')
    .optional()
    .describe('The range of Vbe in which Ic and Ib are ideal. By default it is found from each current.'),
});
export type GummelOptions = z.output<typeof gummelOptions>;

export const GUMMEL_NEEDS = 'a sweep of Vbe through eight or more points in forward operation';
const FEWEST_POINTS = 8;
/** A typical Vbe, at which the curves' collector biases are compared. */
const TYPICAL_VBE = 0.7;
/** Above its ideal region a current that rises this much faster than in it has jumped. */
const JUMP = 1.5;

export const CURRENTS = ['ic', 'ib'] as const;
export type CurrentName = (typeof CURRENTS)[number];
export const CURRENT_SYMBOLS = { ic: 'Ic', ib: 'Ib' };

/** One current of a Gummel curve, with its ideal exponential. */
export interface FittedCurrent extends DiodeFit {
  /** The ends of the ideal region, as Vbe. */
  window: [number, number];
  floor: number;
  /** The Vbe at which the current jumps, as it does when the device oscillates; otherwise infinite. */
  jump: number;
}

export interface GummelSweep extends Curve<OperatingPoint> {
  ic?: FittedCurrent;
  ib?: FittedCurrent;
  /** The setup's other curves, by their collector bias's distance from this one's. */
  others: Curve<OperatingPoint>[];
  flags: Flag[];
  /** It holds for what is read from this curve alone. */
  choiceFlags: Flag[];
}

export const celsiusOf = ({ points }: GummelSweep): number | undefined => points[0].values.temp_c;

/** Three methods read the same fits, by the window that they were made in. */
const sweeps = new WeakMap<SetupData['points'], { window: string; sweep?: GummelSweep }>();

/** The setup's Gummel curve nearest Vcb = 0, without its saturated points and those at compliance. */
export function gummelSweep(setup: SetupData, options: GummelOptions): GummelSweep | undefined {
  if (setup.points.length < FEWEST_POINTS) return undefined;
  const window = String(options.gummel_window);
  if (sweeps.get(setup.points)?.window !== window)
    sweeps.set(setup.points, { window, sweep: fitSweep(setup, options) });
  return sweeps.get(setup.points)?.sweep;
}

function fitSweep(setup: SetupData, options: GummelOptions): GummelSweep | undefined {
  const [chosen, ...others] = gummelCurves(setup);
  if (!chosen) return undefined;
  const note = `Read at ${chosen.label}, one of ${others.length + 1} curves.`;
  return {
    ...chosen,
    ic: fitCurrent(chosen.points, 'ic', options),
    ib: fitCurrent(chosen.points, 'ib', options),
    others,
    flags: flagsOf(chosen.points),
    choiceFlags: others.length > 0 ? [flag('several-biases', note)] : [],
  };
}

function gummelCurves(setup: SetupData): Curve<OperatingPoint>[] {
  const points = operatingPoints(setup).filter(
    (p) => hasCurrent(p) && isForward(p) && isVoltageDriven(p) && p.vbe > 0,
  );
  const all = curves(points, 'vbe', 'vce', 'vcb');
  const isOutputSweep = all.length > new Set(points.map(({ vbe }) => vbe)).size;
  if (isOutputSweep) return [];
  const isUsable = (p: OperatingPoint): boolean => !p.atCompliance && !(-p.vcb > CONDUCTING_VOLTAGE);
  const typical = ({ points }: Curve<OperatingPoint>): OperatingPoint =>
    points.find(({ vbe }) => vbe >= TYPICAL_VBE) ?? points[points.length - 1];
  return all
    .map(({ label, points }) => ({
      label,
      points: points.filter(isUsable).filter(({ vbe }, k, kept) => vbe !== kept[k - 1]?.vbe),
    }))
    .filter(({ points }) => points.length >= FEWEST_POINTS)
    .sort((a, b) => byCollectorBias(typical(a), typical(b)));
}

function fitCurrent(
  all: readonly OperatingPoint[],
  name: CurrentName,
  { gummel_window }: GummelOptions,
): FittedCurrent | undefined {
  const points = all.filter((point) => Number.isFinite(point[name]));
  const curve = { v: points.map(({ vbe }) => vbe), i: points.map((point) => point[name]) };
  const floor = noiseFloor(curve);
  const region = gummel_window ? fixedRegion(curve, gummel_window) : idealRegion(curve, floor);
  if (!region) return undefined;
  const single = fitDiode(curve, region, floor, name === 'ic' ? 1 : 0.5);
  const fit = (name === 'ib' && fitTwoDiodes(curve, region, floor, single.ideal)) || single;
  const [start, end] = region;
  const steep = logSlope(curve).slope.findIndex(
    (slope, k) => k >= end - 1 && slope * fit.ideal.nVt.value > JUMP,
  );
  return {
    ...fit,
    window: [curve.v[start], curve.v[end - 1]],
    floor,
    jump: steep < 0 ? Infinity : curve.v[steep + 1],
  };
}

function fixedRegion(
  { v, i }: { v: number[]; i: number[] },
  [low, high]: [number, number],
): IdealRegion | undefined {
  const start = v.findIndex((vbe) => vbe >= low - SAME_VOLTAGE);
  const end = v.findLastIndex((vbe) => vbe <= high + SAME_VOLTAGE) + 1;
  const isUsable =
    start >= 0 && end - start >= FEWEST_IDEAL_POINTS && i.slice(start, end).every((current) => current > 0);
  return isUsable ? [start, end] : undefined;
}

/** Where both currents can be trusted: from their ideal regions upwards, short of any jump. */
export function trustedPoints(
  points: readonly OperatingPoint[],
  ...currents: FittedCurrent[]
): OperatingPoint[] {
  const low = Math.max(...currents.map(({ window }) => window[0]));
  const high = Math.min(...currents.map(({ jump }) => jump));
  return points.filter(({ vbe, ic, ib }) => vbe >= low && vbe < high && ic > 0 && Number.isFinite(ib));
}

export function jumpFlags(...currents: FittedCurrent[]): Flag[] {
  const jump = Math.min(...currents.map(({ jump }) => jump));
  const note = `The current jumps at Vbe = ${jump} V, as it does in oscillation. Only lower biases were used.`;
  return Number.isFinite(jump) ? [flag('outside-assumptions', note)] : [];
}
