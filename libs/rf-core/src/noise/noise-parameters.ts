import { BOLTZMANN } from '../models/constants';
import { complex, element, fromElements, type Complexes } from '../network/complex';
import {
  add,
  affine,
  invert,
  M11,
  M12,
  M21,
  M22,
  multiply,
  STRIDE,
  subtract,
  type Matrices,
} from '../network/two-port';

/** Of a two-port, at each of many points. */
export interface NoiseParameters {
  /** The least noise factor, as a ratio. */
  fMin: Float64Array;
  /** Ω. */
  rn: Float64Array;
  /** The source admittance that gives it, in siemens. */
  yOpt: Complexes;
}

/** 4kT at the 290 K to which noise figures refer. */
const REFERENCE_NOISE = 4 * BOLTZMANN * 290;

function adjoint(a: Matrices): Matrices {
  const from = [M11, M21, M12, M22];
  return a.map(
    (_, at) => (at % 2 === 0 ? 1 : -1) * a[at - (at % STRIDE) + from[(at % STRIDE) >> 1] + (at % 2)],
  );
}

/** T·C·Tᴴ: the correlation matrix of the sources that T makes of those of C. */
const transformed = (t: Matrices, c: Matrices): Matrices => multiply(multiply(t, c), adjoint(t));

/** From the noise voltage and current at the input to the ports' short-circuit currents. */
function inputToPorts(y: Matrices): Matrices {
  const [y11, y21] = [element(y, M11), element(y, M21)];
  const constant = (value: number): Complexes => complex.affine(value, 0, y11);
  return fromElements(complex.affine(0, -1, y11), constant(1), complex.affine(0, -1, y21), constant(0));
}

/** From the one-sided correlation matrix of the short-circuit noise currents, in A²/Hz (Hillbrand and Russer). */
export function noiseParameters(y: Matrices, correlation: Matrices): NoiseParameters {
  const c = affine(0, 1 / REFERENCE_NOISE, transformed(invert(inputToPorts(y)), correlation));
  const points = c.length / STRIDE;
  const [fMin, rn, yOpt] = [new Float64Array(points), new Float64Array(points), new Float64Array(2 * points)];
  for (let i = 0, p = 0; i < points; i++, p += STRIDE) {
    rn[i] = c[p + M11];
    const susceptance = c[p + M12 + 1] / rn[i];
    const conductance = Math.sqrt(c[p + M22] / rn[i] - susceptance ** 2);
    yOpt.set([conductance, susceptance], 2 * i);
    fMin[i] = 1 + 2 * (c[p + M12] + rn[i] * conductance);
  }
  return { fMin, rn, yOpt };
}

/** The inverse of `noiseParameters`. */
export function noiseCorrelation(y: Matrices, { fMin, rn, yOpt }: NoiseParameters): Matrices {
  const atInput = Array.from(rn).flatMap((r, i) => {
    const [g, b] = [yOpt[2 * i], yOpt[2 * i + 1]];
    const shared = (fMin[i] - 1) / 2 - r * g;
    return [r, 0, shared, r * b, shared, -r * b, r * (g * g + b * b), 0];
  });
  return transformed(inputToPorts(y), affine(0, REFERENCE_NOISE, Float64Array.from(atInput)));
}

/** Of a passive network's Y, in A²/Hz, or of its Z, in V²/Hz. */
export const thermalCorrelation = (matrices: Matrices, kelvin: number): Matrices =>
  affine(0, 2 * BOLTZMANN * kelvin, add(matrices, adjoint(matrices)));

/** Takes the thermal noise of the pads, and of the leads if there is a short, out of a measured correlation matrix. All but that are admittances. */
export function deembedNoise(
  y: Matrices,
  correlation: Matrices,
  kelvin: number,
  open: Matrices,
  short?: Matrices,
): { y: Matrices; correlation: Matrices } {
  const [inner, innerNoise] = [subtract(y, open), subtract(correlation, thermalCorrelation(open, kelvin))];
  if (!short) return { y: inner, correlation: innerNoise };
  const [z, leads] = [invert(inner), invert(subtract(short, open))];
  const device = invert(subtract(z, leads));
  const voltages = subtract(transformed(z, innerNoise), thermalCorrelation(leads, kelvin));
  return { y: device, correlation: transformed(device, voltages) };
}
