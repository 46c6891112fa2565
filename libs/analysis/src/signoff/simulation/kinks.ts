/** A place on a curve where its slope, or the curve itself, jumps. */
export interface Kink {
  x: number;
  /** The jump of the slope, as a fraction of the steeper side's. */
  size: number;
}

/**
 * The jump of slope at each step of an evenly spaced curve, less what the curvature on either side explains. A corner
 * inside a step bends the slope at both of its ends, so those are added. The two steps at each end are not judged.
 * `leastSlope` keeps a flat stretch from magnifying rounding.
 */
export function slopeJumps(x: readonly number[], y: readonly number[], leastSlope: number): Kink[] {
  const slopes = y.slice(1).map((next, i) => (next - y[i]) / (x[i + 1] - x[i]));
  return slopes.slice(2, -2).map((_, k) => {
    const [a, b, , d, e] = slopes.slice(k, k + 5);
    const jump = d - b - (b - a + (e - d));
    return {
      x: (x[k + 2] + x[k + 3]) / 2,
      size: Math.abs(jump) / Math.max(...[a, b, d, e].map(Math.abs), leastSlope),
    };
  });
}

/** The largest jumps above the limit, no two of them from the same few steps. */
export function suspects(jumps: readonly Kink[], limit: number, step: number, most: number): Kink[] {
  const kept: Kink[] = [];
  for (const jump of jumps.filter(({ size }) => size > limit).sort((a, b) => b.size - a.size))
    if (kept.length < most && kept.every(({ x }) => Math.abs(x - jump.x) > 2.5 * step)) kept.push(jump);
  return kept;
}
