import { allocate } from '../network/allocate';
import type { Fit } from './least-squares';
import { dot, inverseGram } from './linear-algebra';

/** Fits y = Σ value·column directly. `weights` are the reciprocals of the points' standard deviations, up to one factor. */
export function regress<Name extends string>(
  basis: Record<Name, ArrayLike<number>>,
  y: ArrayLike<number>,
  weights?: ArrayLike<number>,
): Fit<Name> {
  const names = Object.keys(basis) as Name[];
  const size = names.length;
  const weighted = (values: ArrayLike<number>, sign: number = 1): Float64Array => {
    const out = allocate(values.length);
    for (let i = 0; i < out.length; i++) out[i] = sign * values[i] * (weights?.[i] ?? 1);
    return out;
  };
  const columns = names.map((name) => weighted(basis[name]));
  const inverse = inverseGram(columns);
  const residuals = weighted(y, -1);
  const solution = new Float64Array(size);
  // The second pass regains the digits that the normal equations lose.
  for (let pass = 0; pass < 2; pass++) {
    const descent = columns.map((column) => -dot(column, residuals));
    columns.forEach((column, i) => {
      const step = dot(inverse.subarray(i * size, (i + 1) * size), descent);
      solution[i] += step;
      for (let k = 0; k < residuals.length; k++) residuals[k] += step * column[k];
    });
  }
  const degreesOfFreedom = y.length - size;
  const variance = degreesOfFreedom > 0 ? dot(residuals, residuals) / degreesOfFreedom : Infinity;
  const covariance = inverse.map((value) =>
    Number.isFinite(value * variance) ? value * variance : Infinity,
  );
  const named = (of: (i: number) => number): Record<Name, number> => {
    const record = {} as Record<Name, number>;
    names.forEach((name, i) => (record[name] = of(i)));
    return record;
  };
  return {
    values: named((i) => solution[i]),
    errors: named((i) => Math.sqrt(covariance[i * size + i])),
    covariance,
    atBound: [],
    converged: solution.every(Number.isFinite),
    iterations: 0,
    residuals,
    rms: Math.sqrt(dot(residuals, residuals) / y.length),
    degreesOfFreedom,
  };
}

export function fitLine(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  weights?: ArrayLike<number>,
): Fit<'intercept' | 'slope'> {
  return regress({ intercept: allocate(x.length).fill(1), slope: x }, y, weights);
}

/** A function of a fit's parameters, with its standard error to first order. */
export function propagate<Name extends string>(
  { values, errors, covariance }: Fit<Name>,
  of: (values: Record<Name, number>) => number,
): { value: number; error: number } {
  const names = Object.keys(values) as Name[];
  const slopes = names.map((name) => {
    const step = 1e-6 * (Math.abs(values[name]) || (Number.isFinite(errors[name]) && errors[name]) || 1);
    return (
      (of({ ...values, [name]: values[name] + step }) - of({ ...values, [name]: values[name] - step })) /
      (2 * step)
    );
  });
  let variance = 0;
  slopes.forEach((a, i) =>
    slopes.forEach((b, k) => (variance += a === 0 || b === 0 ? 0 : a * b * covariance[i * names.length + k])),
  );
  return { value: of(values), error: Number.isNaN(variance) ? Infinity : Math.sqrt(Math.max(variance, 0)) };
}
