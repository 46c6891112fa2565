import { allocate } from '../../network/allocate';
import type { Complexes } from '../../network/complex';
import { M12, M22, STRIDE, type TwoPort } from '../../network/two-port';

export interface SubstrateBranch {
  /** Ohms at each point. */
  rsub: Float64Array;
  /** Farads at each point. */
  ccs: Float64Array;
}

/** y22 + y12: the collector's path to ground. */
export function branchAdmittance({ frequency, values }: TwoPort): Complexes {
  const y = allocate(2 * frequency.length);
  for (let at = 0; at < y.length; at++) {
    const p = (at >> 1) * STRIDE + (at % 2);
    y[at] = values[p + M22] + values[p + M12];
  }
  return y;
}

/** An admittance as R and C in series. */
export function seriesForm(y: Complexes, frequency: Float64Array): SubstrateBranch {
  const [rsub, ccs] = [allocate(frequency.length), allocate(frequency.length)];
  for (let i = 0; i < frequency.length; i++) {
    const norm = y[2 * i] ** 2 + y[2 * i + 1] ** 2;
    rsub[i] = y[2 * i] / norm;
    ccs[i] = norm / (2 * Math.PI * frequency[i] * y[2 * i + 1]);
  }
  return { rsub, ccs };
}

/**
 * The collector's path to ground as R and C in series, Z = 1/(y22 + y12), of a transistor in the off state
 * (Harker et al.). Assumes that every other series resistance is small beside Rsub.
 */
export function substrateBranch(y: TwoPort): SubstrateBranch {
  return seriesForm(branchAdmittance(y), y.frequency);
}
