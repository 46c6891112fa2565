import { allocate } from './allocate';

/**
 * A 2×2 complex matrix at each of many points: eight numbers a point, the (re, im) of elements 11, 12, 21, 22.
 * Operations work on whole sweeps, so that kernels read like their equations and allocate nothing per point.
 * One that takes `out` writes there, which may be an operand that is no longer needed.
 */
export type Matrices = Float64Array;

/** Two-port parameters. A frequency repeats when several biases were measured. */
export interface TwoPort {
  /** Hz, one a point. */
  frequency: Float64Array;
  values: Matrices;
}

export const STRIDE = 8;
/** Offsets of the elements' real parts within a point; the imaginary part follows. */
export const M11 = 0;
export const M12 = 2;
export const M21 = 4;
export const M22 = 6;

function assertSameSize(a: Matrices, b: Matrices): void {
  if (a.length !== b.length) {
    throw new RangeError(`Sweeps of ${a.length / STRIDE} and ${b.length / STRIDE} points cannot be combined`);
  }
}

export function add(a: Matrices, b: Matrices): Matrices {
  assertSameSize(a, b);
  return a.map((value, i) => value + b[i]);
}

export function subtract(a: Matrices, b: Matrices, out: Matrices = allocate(a.length)): Matrices {
  assertSameSize(a, b);
  for (let i = 0; i < a.length; i++) out[i] = a[i] - b[i];
  return out;
}

/** diagonal·I + factor·A */
export function affine(
  diagonal: number,
  factor: number,
  a: Matrices,
  out: Matrices = allocate(a.length),
): Matrices {
  for (let p = 0; p < a.length; p += STRIDE) {
    out[p] = factor * a[p] + diagonal;
    out[p + 1] = factor * a[p + 1];
    out[p + 2] = factor * a[p + 2];
    out[p + 3] = factor * a[p + 3];
    out[p + 4] = factor * a[p + 4];
    out[p + 5] = factor * a[p + 5];
    out[p + 6] = factor * a[p + 6] + diagonal;
    out[p + 7] = factor * a[p + 7];
  }
  return out;
}

/** `out` may be B, but not A. */
export function multiply(a: Matrices, b: Matrices, out: Matrices = allocate(a.length)): Matrices {
  assertSameSize(a, b);
  for (let p = 0; p < a.length; p += STRIDE) {
    for (let top = p; top < p + M21; top += 2) {
      const bottom = top + M21;
      const topRe = b[top];
      const topIm = b[top + 1];
      const bottomRe = b[bottom];
      const bottomIm = b[bottom + 1];
      out[top] = a[p] * topRe - a[p + 1] * topIm + a[p + 2] * bottomRe - a[p + 3] * bottomIm;
      out[top + 1] = a[p] * topIm + a[p + 1] * topRe + a[p + 2] * bottomIm + a[p + 3] * bottomRe;
      out[bottom] = a[p + 4] * topRe - a[p + 5] * topIm + a[p + 6] * bottomRe - a[p + 7] * bottomIm;
      out[bottom + 1] = a[p + 4] * topIm + a[p + 5] * topRe + a[p + 6] * bottomIm + a[p + 7] * bottomRe;
    }
  }
  return out;
}

/** [a b; c d]⁻¹ = [d −b; −c a]/(a·d − b·c). A singular point comes out as NaN and leaves the others alone. */
export function invert(m: Matrices, out: Matrices = allocate(m.length)): Matrices {
  for (let p = 0; p < m.length; p += STRIDE) {
    const aRe = m[p];
    const aIm = m[p + 1];
    const bRe = m[p + 2];
    const bIm = m[p + 3];
    const cRe = m[p + 4];
    const cIm = m[p + 5];
    const dRe = m[p + 6];
    const dIm = m[p + 7];
    const detRe = aRe * dRe - aIm * dIm - bRe * cRe + bIm * cIm;
    const detIm = aRe * dIm + aIm * dRe - bRe * cIm - bIm * cRe;
    const norm = detRe * detRe + detIm * detIm;
    const re = detRe / norm;
    const im = -detIm / norm;
    out[p] = dRe * re - dIm * im;
    out[p + 1] = dRe * im + dIm * re;
    out[p + 2] = -(bRe * re - bIm * im);
    out[p + 3] = -(bRe * im + bIm * re);
    out[p + 4] = -(cRe * re - cIm * im);
    out[p + 5] = -(cRe * im + cIm * re);
    out[p + 6] = aRe * re - aIm * im;
    out[p + 7] = aRe * im + aIm * re;
  }
  return out;
}

/** The same network with its ports exchanged. */
export function swapPorts(a: Matrices): Matrices {
  const out = new Float64Array(a.length);
  for (let p = 0; p < a.length; p += STRIDE) {
    for (let element = 0; element < STRIDE; element += 2) {
      out[p + element] = a[p + M22 - element];
      out[p + element + 1] = a[p + M22 - element + 1];
    }
  }
  return out;
}

export function selectPoints(network: TwoPort, points: ArrayLike<number>): TwoPort {
  const frequency = allocate(points.length);
  const values = allocate(points.length * STRIDE);
  for (let i = 0; i < points.length; i++) {
    frequency[i] = network.frequency[points[i]];
    for (let k = 0; k < STRIDE; k++) values[i * STRIDE + k] = network.values[points[i] * STRIDE + k];
  }
  return { frequency, values };
}

/** One real figure a point, from the point's offset in `values` and its angular frequency. */
export function mapPoints(network: TwoPort, figure: (offset: number, omega: number) => number): Float64Array {
  const out = allocate(network.frequency.length);
  for (let i = 0; i < out.length; i++) out[i] = figure(i * STRIDE, 2 * Math.PI * network.frequency[i]);
  return out;
}
