import { tTail, Z95, type Interval } from './distributions';
import { mean } from './moments';

export interface Correlation extends Interval {
  r: number;
  /** Two-sided, of there being none. */
  p: number;
}

/** Pearson's r. Undefined where either side is constant. */
export function pearson(x: ArrayLike<number>, y: ArrayLike<number>): number | undefined {
  const [n, meanX, meanY] = [x.length, mean(x), mean(y)];
  let [xx, yy, xy] = [0, 0, 0];
  for (let i = 0; i < n; i++) {
    xx += (x[i] - meanX) ** 2;
    yy += (y[i] - meanY) ** 2;
    xy += (x[i] - meanX) * (y[i] - meanY);
  }
  return xx > 0 && yy > 0 ? Math.max(-1, Math.min(1, xy / Math.sqrt(xx) / Math.sqrt(yy))) : undefined;
}

/** Pearson's r, with Fisher's 95 % interval. Undefined for fewer than four points, or where either side is constant. */
export function correlation(x: ArrayLike<number>, y: ArrayLike<number>): Correlation | undefined {
  const [n, r] = [x.length, pearson(x, y)];
  if (n < 4 || r === undefined) return undefined;
  const [z, margin] = [Math.atanh(r), Z95 / Math.sqrt(n - 3)];
  const p = Math.abs(r) < 1 ? 2 * tTail(Math.abs(r) * Math.sqrt((n - 2) / (1 - r * r)), n - 2) : 0;
  return { r, low: Math.tanh(z - margin), high: Math.tanh(z + margin), p };
}
