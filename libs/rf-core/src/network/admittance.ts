import { affine, invert, type Matrices } from './two-port';

/** The reference impedance, in ohms, of every S matrix inside Waferline. */
export const Z0 = 50;

/** Y = (I − S)·(I + S)⁻¹/Z0 = (2·(I + S)⁻¹ − I)/Z0 */
export function admittanceFromS(s: Matrices): Matrices {
  const m = affine(1, 1, s);
  return affine(-1 / Z0, 2 / Z0, invert(m, m), m);
}

/** S = (I − Z0·Y)·(I + Z0·Y)⁻¹ = 2·(I + Z0·Y)⁻¹ − I */
export function sFromAdmittance(y: Matrices): Matrices {
  const m = affine(1, Z0, y);
  return affine(-1, 2, invert(m, m), m);
}
