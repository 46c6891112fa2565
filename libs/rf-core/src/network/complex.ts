import { allocate, mapNumbers } from './allocate';
import { STRIDE, type Matrices } from './two-port';

/** A complex number at each of many points, as (re, im) pairs. Like Matrices, it is worked on a sweep at a time. */
export type Complexes = Float64Array;

function combine(a: Complexes, each: (out: Complexes, at: number) => void): Complexes {
  const out = allocate(a.length);
  for (let at = 0; at < a.length; at += 2) each(out, at);
  return out;
}

function partOf(a: Complexes, offset: 0 | 1): Float64Array {
  const out = allocate(a.length / 2);
  for (let i = 0; i < out.length; i++) out[i] = a[2 * i + offset];
  return out;
}

/** Arithmetic on sweeps of complex numbers. */
export const complex = {
  /** From the real and imaginary part at each frequency's ω. */
  over: (
    frequency: ArrayLike<number>,
    re: (omega: number) => number,
    im: (omega: number) => number,
  ): Complexes =>
    Float64Array.from({ length: 2 * frequency.length }, (_, at) =>
      (at % 2 === 0 ? re : im)(2 * Math.PI * frequency[at >> 1]),
    ),
  re: (a: Complexes): Float64Array => partOf(a, 0),
  im: (a: Complexes): Float64Array => partOf(a, 1),
  abs: (a: Complexes): Float64Array =>
    Float64Array.from({ length: a.length / 2 }, (_, i) => Math.hypot(a[2 * i], a[2 * i + 1])),
  arg: (a: Complexes): Float64Array =>
    Float64Array.from({ length: a.length / 2 }, (_, i) => Math.atan2(a[2 * i + 1], a[2 * i])),
  add: (a: Complexes, b: Complexes): Complexes => mapNumbers(a, (value, at) => value + b[at]),
  subtract: (a: Complexes, b: Complexes): Complexes => mapNumbers(a, (value, at) => value - b[at]),
  /** offset + factor·a, with real coefficients. */
  affine: (offset: number, factor: number, a: Complexes): Complexes =>
    mapNumbers(a, (value, at) => factor * value + (at % 2 === 0 ? offset : 0)),
  multiply: (a: Complexes, b: Complexes): Complexes =>
    combine(a, (out, at) => {
      out[at] = a[at] * b[at] - a[at + 1] * b[at + 1];
      out[at + 1] = a[at] * b[at + 1] + a[at + 1] * b[at];
    }),
  divide: (a: Complexes, b: Complexes): Complexes => complex.multiply(a, complex.reciprocal(b)),
  reciprocal: (a: Complexes): Complexes =>
    combine(a, (out, at) => {
      const norm = a[at] ** 2 + a[at + 1] ** 2;
      out[at] = a[at] / norm;
      out[at + 1] = -a[at + 1] / norm;
    }),
  /** The root whose real part is not negative. */
  sqrt: (a: Complexes): Complexes =>
    combine(a, (out, at) => {
      const [radius, angle] = [Math.sqrt(Math.hypot(a[at], a[at + 1])), Math.atan2(a[at + 1], a[at]) / 2];
      out[at] = radius * Math.cos(angle);
      out[at + 1] = radius * Math.sin(angle);
    }),
};

/** One element of each matrix; `offset` is M11, M12, M21 or M22. */
export function element(matrices: Matrices, offset: number): Complexes {
  return combine(matrices.subarray(0, matrices.length / 4), (out, at) => {
    out[at] = matrices[4 * at + offset];
    out[at + 1] = matrices[4 * at + offset + 1];
  });
}

export function fromElements(m11: Complexes, m12: Complexes, m21: Complexes, m22: Complexes): Matrices {
  const elements = [m11, m12, m21, m22];
  return Float64Array.from(
    { length: 4 * m11.length },
    (_, at) => elements[(at % STRIDE) >> 1][2 * Math.floor(at / STRIDE) + (at % 2)],
  );
}
