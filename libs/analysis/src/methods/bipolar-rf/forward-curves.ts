import {
  maximumOscillationFrequency,
  transferOverFeedthrough,
  transitFrequency,
  transitFrequencyFromImaginary,
  voltageGainFrequency,
  type TwoPort,
} from '@waferline/rf-core';
import { z } from 'zod';
import { flag, type Flag } from '../../findings';
import {
  BIPOLAR_KINDS,
  complianceFlags,
  conditionsOf,
  curves,
  operatingPoints,
  type Curve,
  type OperatingPoint,
} from '../bipolar/operating-point';
import { atSpot, spotFrequencyOption, type Selection } from '../frequency-options';
import type { Extracted, SetupData } from '../method';

export const TRANSISTOR_KINDS = [...BIPOLAR_KINDS, 'nmos', 'pmos'] as const;

export const spotOptions = z.object({
  spot_frequency: spotFrequencyOption,
  ft_definition: z
    .enum(['magnitude', 'imaginary'], { error: 'must be magnitude or imaginary' })
    .prefault('magnitude')
    .describe('fT is f·|y21/y11| (magnitude) or f/Im(y11/y21) (imaginary), which holds at low current too.'),
});
export type SpotOptions = z.output<typeof spotOptions>;

export const FIGURES = { ft: 'fT', fmax: 'fmax', fa: 'fA' } as const;
export type Figure = keyof typeof FIGURES;

export interface SpotPoint extends OperatingPoint, Record<Figure, number> {
  y: TwoPort;
  spot: Selection;
  /** The transistor, and not feed-through, carries the signal: only such a point can be a peak. */
  active: boolean;
}

/** Below this Vbe, in volts, any apparent gain is noise. */
const LEAST_VBE = 0.3;
/** A smooth curve never peaks this many times above both neighbours. */
const ISOLATED = 1.5;

export const isMos = ({ kind }: SetupData): boolean => kind === 'nmos' || kind === 'pmos';

/** A MOSFET's gate, drain and source stand for base, collector and emitter. */
function asBipolar(setup: SetupData): SetupData {
  const points = setup.points.map((point) => {
    const { vg, vd, vs, id, temp_c } = point.values;
    return { ...point, values: { vb: vg, vc: vd, ve: vs, ic: id, temp_c } };
  });
  return { ...setup, kind: setup.kind === 'pmos' ? 'pnp' : 'npn', points };
}

/** The points that are not known to be off or reversed. */
export function forwardPoints(setup: SetupData): OperatingPoint[] {
  return isMos(setup)
    ? operatingPoints(asBipolar(setup)).filter(({ vce }) => !(vce <= 0))
    : operatingPoints(setup).filter(({ vbe, vce }) => !(vbe < LEAST_VBE || vce <= 0));
}

export const figureKernels = ({
  ft_definition,
}: SpotOptions): Record<Figure, (y: TwoPort) => Float64Array> => ({
  ft: ft_definition === 'imaginary' ? transitFrequencyFromImaginary : transitFrequency,
  fmax: maximumOscillationFrequency,
  fa: voltageGainFrequency,
});

export function spotPoint(point: OperatingPoint, y: TwoPort, options: SpotOptions): SpotPoint {
  const spot = atSpot(y, options.spot_frequency);
  const of = figureKernels(options);
  const [[ft], [fmax], [fa]] = [of.ft(spot.y), of.fmax(spot.y), of.fa(spot.y)];
  return Object.assign({ spot, ft, fmax, fa, active: transferOverFeedthrough(spot.y)[0] > 1 }, point, { y });
}

/** The forward-biased curves of a setup in which the transistor turns on. */
export function spotCurves(setup: SetupData, options: SpotOptions): Curve<SpotPoint>[] {
  const points: SpotPoint[] = [];
  for (const point of forwardPoints(setup)) if (point.y) points.push(spotPoint(point, point.y, options));
  if (!points.some(({ active }) => active)) return [];
  const all = curves(points, 'vbe', 'vce', 'vcb');
  return isMos(setup)
    ? all.map((curve) => ({ ...curve, label: curve.label.replace('Vce', 'Vds').replace('Vcb', 'Vdg') }))
    : all;
}

export function spotFlags(point: SpotPoint): Flag[] {
  return [...point.flags, ...point.rfFlags, ...point.spot.flags, ...complianceFlags(point)];
}

export function spotConditions(setup: SetupData, point: SpotPoint): Extracted['at'] {
  const freq = point.spot.y.frequency[0];
  return isMos(setup)
    ? { vgs: point.vbe, vds: point.vce, temp_c: point.values.temp_c, id: point.ic, freq }
    : { ...conditionsOf(point), ic: point.ic, freq };
}

export interface Peak {
  point: SpotPoint;
  curve: Curve<SpotPoint>;
  /** Doubts that this is the bias of the true peak. */
  flags: Flag[];
}

/** The measured bias with the largest figure; undefined where no bias has one. */
export function peakOf(all: Curve<SpotPoint>[], figure: Figure): Peak | undefined {
  if (all.length === 0) return undefined;
  const [best] = all
    .flatMap((curve) => curve.points.map((point, i) => ({ point, curve, i })))
    .filter(({ point }) => point.active && Number.isFinite(point[figure]))
    .sort((a, b) => b.point[figure] - a.point[figure]);
  if (!best) return undefined;

  const { point, curve, i } = best;
  const neighbours = [curve.points[i - 1], curve.points[i + 1]];
  if (neighbours.some((other) => other === undefined)) return { point, curve, flags: [flag('peak-at-edge')] };
  const isIsolated =
    neighbours.some((other) => Number.isNaN(other[figure])) ||
    neighbours.every((other) => point[figure] > ISOLATED * other[figure]);
  return { point, curve, flags: isIsolated ? [flag('isolated-peak')] : [] };
}
