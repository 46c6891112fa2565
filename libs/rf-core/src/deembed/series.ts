import { affine, invert, multiply, type Matrices } from '../network/two-port';

/** (Y⁻¹ − Z)⁻¹, computed as Y·(I − Z·Y)⁻¹ because the Y of a series device has no inverse. */
export function removeSeries(y: Matrices, z: Matrices): Matrices {
  const m = multiply(z, y);
  return multiply(y, invert(affine(1, -1, m, m), m), m);
}
