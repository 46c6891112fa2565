import { sFromAdmittance } from '../network/admittance';
import { STRIDE, type TwoPort } from '../network/two-port';
import { median } from '../stats/moments';
import { noiseWeights } from './noise-weights';
import { differencesAround, roughness } from './roughness';
import type { Figure } from '../extract/passives/branches';

/** A difference of this order leaves next to nothing of a smooth trace. */
const ORDER = 6;
const FEWEST_POINTS = 12;
/** Noise varies along a de-embedded sweep, so each point's is taken from this many differences around it. */
const POOLED = 25;
/** Of the size of a standard normal variable. */
const MEDIAN_SIZE = 0.6745;

/** In place. */
function sizesOf(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] = Math.abs(values[i]);
  return values;
}

/**
 * The standard deviation of S's parts at each point, from their roughness. It is a median over all parts, which a
 * resonance does not disturb. Undefined where the sweep is too short.
 */
export function traceNoise({ frequency, values }: TwoPort): Float64Array | undefined {
  if (frequency.length < FEWEST_POINTS) return undefined;
  const sizes = sizesOf(roughness(frequency, sFromAdmittance(values), ORDER));
  return frequency.map((_, point) => {
    const [from, to] = differencesAround(point, frequency.length, ORDER, POOLED);
    return median(sizes.subarray(from * STRIDE, to * STRIDE)) / MEDIAN_SIZE;
  });
}

/** The same at one point alone. */
export function traceNoiseAt({ frequency, values }: TwoPort, point: number): number | undefined {
  if (frequency.length < FEWEST_POINTS || point < 0) return undefined;
  const [from, to] = differencesAround(point, frequency.length, ORDER, POOLED);
  const s = sFromAdmittance(values.subarray(from * STRIDE, (to + ORDER) * STRIDE));
  return median(sizesOf(roughness(frequency.subarray(from, to + ORDER), s, ORDER))) / MEDIAN_SIZE;
}

/** A figure against frequency, with each point's standard deviation. */
export interface Trace {
  frequency: Float64Array;
  value: Float64Array;
  sigma: Float64Array;
}

/** Below this, S is limited by rounding. */
const LEAST_NOISE = 1e-9;

/** `noise` is that of S at each point. */
export function noisyTrace(y: TwoPort, figure: Figure, noise: Float64Array): Trace {
  const sigma = noiseWeights(y, figure).map((weight, i) => Math.max(noise[i], LEAST_NOISE) / weight);
  return { frequency: y.frequency, value: figure(y), sigma };
}
