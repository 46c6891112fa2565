import { complex, element, fromElements } from '../network/complex';
import { affine, invert, M11, M12, M21, M22, multiply, STRIDE, type Matrices } from '../network/two-port';
import { prepareOpenShort } from './open-short';
import { squareRoots } from './square-roots';

/** One resistor of a load dummy: an inductance in series with the resistance and the capacitance across that. */
export interface LoadResistor {
  resistance: number;
  inductance: number;
  capacitance: number;
}

const IDENTITY = Float64Array.of(1, 0, 0, 0, 0, 0, 1, 0);
/** A trend is continued for no more than this many of its own steps, lest noise be continued too. */
const LONGEST_EXTRAPOLATION = 2;

/**
 * A⁻¹·OS(Y)·A⁻¹, which is exact for a reciprocal fixture with mirror symmetry, lumped or not.
 * Gives that as a function of a device's Y. `correction` is A⁻¹, from loadCorrection.
 */
export function prepareOpenShortLoad(
  open: Matrices,
  short: Matrices,
  correction: Matrices,
): (y: Matrices) => Matrices {
  const openShort = prepareOpenShort(open, short);
  return (y) => multiply(correction, multiply(openShort(y), correction));
}

/**
 * The inverse of the symmetric A that solves A·Y_L·A = OS(Yload), given OS(Yload) and Y_L at rising frequencies.
 * With B = A⁻¹, (B·Z_L)² = OS(Yload)⁻¹·Z_L, which has four roots.
 * B is what is followed, since it passes smoothly through zero where a lead is a quarter wave long and A has a pole.
 */
export function loadCorrection(frequency: Float64Array, measured: Matrices, known: Matrices): Matrices {
  const yL = symmetric(known);
  const roots = squareRoots(invert(multiply(yL, symmetric(measured)))).map((root) => multiply(root, yL));
  return followFromIdentity(frequency, [...roots, ...roots.map((root) => affine(0, -1, root))]);
}

/** The admittances of a resistor from each port to ground. */
export function loadAdmittance(frequency: Float64Array, port1: LoadResistor, port2: LoadResistor): Matrices {
  const none = (): number => 0;
  const [y1, y2] = [port1, port2].map(({ resistance, inductance, capacitance }) => {
    const body = complex.over(
      frequency,
      () => 1 / resistance,
      (omega) => omega * capacitance,
    );
    const lead = complex.over(frequency, none, (omega) => omega * inductance);
    return complex.reciprocal(complex.add(lead, complex.reciprocal(body)));
  });
  const zero = new Float64Array(y1.length);
  return fromElements(y1, zero, zero, y2);
}

function symmetric(m: Matrices): Matrices {
  const transfer = complex.affine(0, 0.5, complex.add(element(m, M12), element(m, M21)));
  return fromElements(element(m, M11), transfer, transfer, element(m, M22));
}

/** At each frequency, the candidate nearest to the trend of those below, which starts from I at 0 Hz. NaN where none is finite. */
function followFromIdentity(frequency: Float64Array, candidates: Matrices[]): Matrices {
  const followed = new Float64Array(frequency.length * STRIDE).fill(NaN);
  let last: { f: number; at: Matrices } = { f: 0, at: IDENTITY };
  let before = last;
  frequency.forEach((f, i) => {
    const reach = last.f > before.f ? Math.min((f - last.f) / (last.f - before.f), LONGEST_EXTRAPOLATION) : 0;
    const expected = last.at.map((value, k) => value + reach * (value - before.at[k]));
    let [nearest, least]: [Matrices | undefined, number] = [undefined, Infinity];
    for (const candidate of candidates) {
      const at = candidate.subarray(i * STRIDE, (i + 1) * STRIDE);
      const distance = at.reduce((sum, value, k) => sum + (value - expected[k]) ** 2, 0);
      if (distance < least) [nearest, least] = [at, distance];
    }
    if (!nearest) return;
    followed.set(nearest, i * STRIDE);
    [before, last] = [last, { f, at: nearest }];
  });
  return followed;
}
