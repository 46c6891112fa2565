import { allocate, mapNumbers } from '../network/allocate';

/** Square matrices are flat, row by row. */

/** The Cholesky factor of a symmetric matrix; undefined unless that is positive definite. */
export function cholesky(matrix: Float64Array, size: number): Float64Array | undefined {
  const factor = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      let sum = matrix[row * size + column];
      for (let k = 0; k < column; k++) sum -= factor[row * size + k] * factor[column * size + k];
      if (row === column && !(sum > 0)) return undefined;
      factor[row * size + column] = row === column ? Math.sqrt(sum) : sum / factor[column * size + column];
    }
  }
  return factor;
}

export function solveCholesky(factor: Float64Array, right: ArrayLike<number>): Float64Array {
  const size = right.length;
  const x = allocate(size);
  for (let row = 0; row < size; row++) x[row] = right[row];
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < row; k++) x[row] -= factor[row * size + k] * x[k];
    x[row] /= factor[row * size + row];
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let k = row + 1; k < size; k++) x[row] -= factor[k * size + row] * x[k];
    x[row] /= factor[row * size + row];
  }
  return x;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** JᵀJ of the columns of J. */
export function gramMatrix(columns: readonly ArrayLike<number>[]): Float64Array {
  const size = columns.length;
  const gram = new Float64Array(size * size);
  columns.forEach((a, i) => {
    for (let k = 0; k <= i; k++) gram[i * size + k] = gram[k * size + i] = dot(a, columns[k]);
  });
  return gram;
}

/** Added to the unit diagonal, so that a singular matrix can be factored. */
const RIDGE = 1e-13;
/** A variance that correlation inflates this much comes from the ridge and from rounding, not from the data. */
const SINGULAR_INFLATION = 1e11;

/** (JᵀJ)⁻¹. A parameter that the columns cannot tell from the others has an infinite variance. */
export function inverseGram(columns: readonly ArrayLike<number>[]): Float64Array {
  const size = columns.length;
  const gram = gramMatrix(columns);
  const norms = columns.map((_, i) => Math.sqrt(gram[i * size + i]) || 1);
  const unit = mapNumbers(
    gram,
    (value, at) =>
      value / (norms[Math.floor(at / size)] * norms[at % size]) + (at % (size + 1) === 0 ? RIDGE : 0),
  );
  const factor = cholesky(unit, size);
  const inverse = new Float64Array(size * size).fill(factor ? 0 : Infinity);
  for (let i = 0; factor && i < size; i++) {
    const column = solveCholesky(
      factor,
      norms.map((_, k) => Number(k === i)),
    );
    for (let k = 0; k < size; k++) inverse[i * size + k] = column[k] / (norms[i] * norms[k]);
    if (column[i] > SINGULAR_INFLATION) inverse[i * size + i] = Infinity;
  }
  return inverse;
}
