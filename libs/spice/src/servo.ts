import { levelOf, type Bias, type Solution } from '@waferline/rf-core';

/** A bias whose base voltage is to be found. Its emitter is held at a voltage, and its base's drive is ignored. */
export interface Servo {
  bias: Bias;
  /** The terminal whose current is to be `amperes`, in forward operation. */
  terminal: 'b' | 'c';
  amperes: number;
}

export type Solve = (biases: readonly Bias[]) => Promise<(Solution | undefined)[]>;

const MOST_STEPS = 30;
/** Volts. A simulator may find nothing far above the answer. */
const LONGEST_STEP = 0.08;
const TOLERANCE = 1e-5;
/** Volts of Vbe: the first guess, the bracket, and a typical step for a factor e in current. */
const [FIRST_GUESS, LOWEST, HIGHEST, PER_E_FOLD] = [0.8, 0, 1.6, 0.04];

/**
 * The biases, driven by voltage, that give the wanted currents; undefined where there is none. It is a secant search on
 * the current's logarithm within a bracket. All searches move together, so that a step is one run of the simulator.
 */
export async function settleServos(solve: Solve, servos: readonly Servo[]): Promise<(Bias | undefined)[]> {
  const settled = new Array<Bias | undefined>(servos.length).fill(undefined);
  let open = servos.map(({ bias, terminal, amperes }, index) => ({
    index,
    bias,
    terminal,
    amperes,
    vbe: FIRST_GUESS,
    low: LOWEST,
    high: HIGHEST,
    lastVbe: NaN,
    lastMiss: NaN,
  }));
  for (let step = 0; step < MOST_STEPS && open.length > 0; step++) {
    const trials = open.map(({ bias, amperes, vbe }): Bias => {
      const b = { volts: levelOf(bias.drives.e) + Math.sign(amperes) * vbe };
      return { ...bias, drives: { ...bias.drives, b } };
    });
    const solutions = await solve(trials.map((trial) => ({ ...trial, frequencies: [], withNoise: false })));
    open = open.filter((search, k) => {
      const { index, terminal, amperes, vbe, lastVbe, lastMiss } = search;
      // Avalanche reverses the base current, which a logarithm could not take. No solution counts as too high.
      const miss = Math.asinh((100 * (solutions[k]?.amperes[terminal] ?? NaN)) / amperes) - Math.asinh(100);
      if (Math.abs(miss) < TOLERANCE) settled[index] = trials[k];
      search[miss < 0 ? 'low' : 'high'] = vbe;
      const perEFold = Number.isNaN(lastMiss) ? PER_E_FOLD : (vbe - lastVbe) / (miss - lastMiss);
      const next = vbe - Math.sign(miss) * Math.min(Math.abs(miss * perEFold), LONGEST_STEP);
      const isSound =
        next > search.low &&
        next < search.high &&
        !(miss * lastMiss < 0 && Math.abs(miss) > 0.8 * Math.abs(lastMiss));
      Object.assign(search, {
        lastVbe: vbe,
        lastMiss: miss,
        vbe: isSound ? next : (search.low + search.high) / 2,
      });
      return !settled[index] && search.high - search.low > 1e-9;
    });
  }
  return settled;
}
