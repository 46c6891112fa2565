/**
 * Solves a real system in place by Gaussian elimination, leaving the solution in `right`. Gives the sign of the
 * determinant, or 0 if the matrix is singular or not finite.
 */
export function solveInPlace(matrix: Float64Array, right: Float64Array): number {
  const size = right.length;
  let sign = 1;
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let row = k + 1; row < size; row++)
      if (Math.abs(matrix[row * size + k]) > Math.abs(matrix[best * size + k])) best = row;
    if (best !== k) {
      swap(matrix, best * size + k, k * size + k, size - k);
      swap(right, best, k, 1);
      sign = -sign;
    }
    const pivot = matrix[k * size + k];
    if (!(Math.abs(pivot) > 0)) return 0;
    if (pivot < 0) sign = -sign;
    for (let row = k + 1; row < size; row++) {
      const factor = matrix[row * size + k] / pivot;
      if (factor === 0) continue;
      for (let column = k + 1; column < size; column++)
        matrix[row * size + column] -= factor * matrix[k * size + column];
      right[row] -= factor * right[k];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    for (let column = row + 1; column < size; column++)
      right[row] -= matrix[row * size + column] * right[column];
    right[row] /= matrix[row * size + row];
    if (!Number.isFinite(right[row])) return 0;
  }
  return sign;
}

/**
 * Eliminates the first `count` unknowns from a complex matrix of (re, im) pairs, with pivots from the first `count`
 * rows. The other rows and columns are left holding the Schur complement.
 */
export function eliminateInPlace(matrix: Float64Array, rows: number, columns: number, count: number): void {
  const width = 2 * columns;
  for (let k = 0; k < count; k++) {
    const top = k * width + 2 * k;
    let best = top;
    let largest = 0;
    for (let at = top; at < count * width; at += width) {
      const norm = matrix[at] * matrix[at] + matrix[at + 1] * matrix[at + 1];
      if (norm > largest) {
        best = at;
        largest = norm;
      }
    }
    const length = width - 2 * k;
    if (best !== top) swap(matrix, best, top, length);
    const inverseRe = matrix[top] / largest;
    const inverseIm = -matrix[top + 1] / largest;
    for (let at = top + width; at < rows * width; at += width) {
      if (matrix[at] === 0 && matrix[at + 1] === 0) continue;
      const re = matrix[at] * inverseRe - matrix[at + 1] * inverseIm;
      const im = matrix[at] * inverseIm + matrix[at + 1] * inverseRe;
      for (let j = 2; j < length; j += 2) {
        matrix[at + j] -= re * matrix[top + j] - im * matrix[top + j + 1];
        matrix[at + j + 1] -= re * matrix[top + j + 1] + im * matrix[top + j];
      }
    }
  }
}

function swap(values: Float64Array, a: number, b: number, length: number): void {
  for (let i = 0; i < length; i++) {
    const kept = values[a + i];
    values[a + i] = values[b + i];
    values[b + i] = kept;
  }
}
