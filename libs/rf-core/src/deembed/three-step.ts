import { complex, element, fromElements } from '../network/complex';
import { M11, M12, M22, subtract, type Matrices } from '../network/two-port';
import { removeSeries } from './series';

const { add, affine, divide, multiply, reciprocal } = complex;

/**
 * Removes G1 and G2 from the ports to ground, a T of leads Z1, Z2 and Z3 (shared), then G3 across the device.
 * `short1` ties port 1's lead to the shared leg, `short2` port 2's, and `thru` the two leads. Gives that as a function of a device's Y.
 */
export function prepareThreeStep(
  open: Matrices,
  short1: Matrices,
  short2: Matrices,
  thru: Matrices,
): (y: Matrices) => Matrices {
  const [y12o, y12t] = [element(open, M12), element(thru, M12)];
  const g1 = add(element(open, M11), y12o);
  const g2 = add(element(open, M22), y12o);
  // 1/G3 = 1/y12t − 1/y12o, in a form that holds for an open without coupling.
  const g3 = divide(multiply(y12t, y12o), complex.subtract(y12o, y12t));
  const minusG3 = affine(0, -1, g3);

  const z1PlusZ3 = reciprocal(complex.subtract(element(short1, M11), g1));
  const z2PlusZ3 = reciprocal(complex.subtract(element(short2, M22), g2));
  const z3 = affine(0, 0.5, add(add(z1PlusZ3, z2PlusZ3), reciprocal(y12t)));

  const zero = new Float64Array(g1.length);
  const pads = fromElements(g1, zero, zero, g2);
  const leads = fromElements(z1PlusZ3, z3, z3, z2PlusZ3);
  const across = fromElements(g3, minusG3, minusG3, g3);
  return (y) => subtract(removeSeries(subtract(y, pads), leads), across);
}
