import { allocate } from '../network/allocate';
import { M11, M12, M22, STRIDE, type TwoPort } from '../network/two-port';

/** Farads at each point. */
export interface PiCapacitances {
  /** Port 1 to ground: Cbe of a common-emitter transistor. */
  input: Float64Array;
  /** Port 1 to port 2: Cbc. */
  feedback: Float64Array;
  /** Port 2 to ground: Hamani's Csc, the low-frequency limit of Ccs. */
  output: Float64Array;
}

/** The capacitances of a two-port's π equivalent. Assumes that series resistances are small beside 1/ωC. */
export function piCapacitances(y: TwoPort): PiCapacitances {
  const v = y.values;
  const { length } = y.frequency;
  const [input, feedback, output] = [allocate(length), allocate(length), allocate(length)];
  for (let i = 0, p = 0; i < length; i++, p += STRIDE) {
    const omega = 2 * Math.PI * y.frequency[i];
    input[i] = (v[p + M11 + 1] + v[p + M12 + 1]) / omega;
    feedback[i] = -v[p + M12 + 1] / omega;
    output[i] = (v[p + M22 + 1] + v[p + M12 + 1]) / omega;
  }
  return { input, feedback, output };
}
