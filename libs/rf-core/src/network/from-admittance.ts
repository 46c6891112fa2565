import { sFromAdmittance } from './admittance';
import { invert, M11, M12, M21, M22, STRIDE, type Matrices } from './two-port';

export const PARAMETER_KINDS = ['S', 'Y', 'Z', 'H'] as const;
export type ParameterKind = (typeof PARAMETER_KINDS)[number];

/** h11 = 1/y11, h12 = −y12/y11, h21 = y21/y11, h22 = y22 − y12·y21/y11 */
function hybridFromAdmittance(y: Matrices): Matrices {
  const h = new Float64Array(y.length);
  const product = (to: number, sign: number, a: number, b: number): void => {
    h[to] += sign * (y[a] * h[b] - y[a + 1] * h[b + 1]);
    h[to + 1] += sign * (y[a] * h[b + 1] + y[a + 1] * h[b]);
  };
  for (let p = 0; p < y.length; p += STRIDE) {
    const norm = y[p + M11] ** 2 + y[p + M11 + 1] ** 2;
    h.set([y[p + M11] / norm, -y[p + M11 + 1] / norm], p + M11);
    product(p + M12, -1, p + M12, p + M11);
    product(p + M21, 1, p + M21, p + M11);
    h.set(y.subarray(p + M22, p + M22 + 2), p + M22);
    product(p + M22, -1, p + M12, p + M21);
  }
  return h;
}

const CONVERSIONS = { S: sFromAdmittance, Y: (y: Matrices) => y, Z: invert, H: hybridFromAdmittance };

/** S is against Z0. A point at which the parameters do not exist is not finite. */
export const fromAdmittance = (kind: ParameterKind, y: Matrices): Matrices => CONVERSIONS[kind](y);

/** Of the elements 11, 12, 21 and 22. */
export const ELEMENT_UNITS: Record<ParameterKind, string[]> = {
  S: ['', '', '', ''],
  Y: ['S', 'S', 'S', 'S'],
  Z: ['ohm', 'ohm', 'ohm', 'ohm'],
  H: ['ohm', '', '', 'S'],
};
