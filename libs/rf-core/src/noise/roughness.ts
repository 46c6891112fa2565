import { allocate } from '../network/allocate';
import { STRIDE, type Matrices } from '../network/two-port';

/**
 * The divided differences of this order of each part of S, one matrix for each run of `order` + 1 points. They leave
 * nothing of a polynomial of lower degree, and are scaled so that independent noise keeps its standard deviation.
 */
export function roughness(frequency: Float64Array, s: Matrices, order: number): Matrices {
  const differences = allocate((frequency.length - order) * STRIDE);
  const factors = new Float64Array(order + 1);
  for (let first = 0; first + order < frequency.length; first++) {
    const span = frequency[first + order] - frequency[first];
    let squares = 0;
    for (let i = 0; i <= order; i++) {
      factors[i] = 1;
      for (let k = 0; k <= order; k++)
        if (k !== i) factors[i] *= span / (frequency[first + i] - frequency[first + k]);
      squares += factors[i] ** 2;
    }
    const size = Math.sqrt(squares);
    for (let part = 0; part < STRIDE; part++) {
      let sum = 0;
      for (let i = 0; i <= order; i++) sum += factors[i] * s[(first + i) * STRIDE + part];
      differences[first * STRIDE + part] = sum / size;
    }
  }
  return differences;
}

/** The range of the `width` differences that lie nearest to a point, of a sweep of `points`. */
export function differencesAround(
  point: number,
  points: number,
  order: number,
  width: number,
): [number, number] {
  const count = points - order;
  const from = Math.max(Math.min(point - order / 2 - (width >> 1), count - width), 0);
  return [from, Math.min(from + width, count)];
}
