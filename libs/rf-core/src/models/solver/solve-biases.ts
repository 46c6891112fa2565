import { levelOf, type Bias, type Drives, type Solution } from './bias';
import { TERMINALS, type Circuit } from './circuit';
import { Equations } from './equations';
import { Newton } from './newton';
import { SmallSignal } from './small-signal';

/** A device under test at one ambient temperature. */
export class Solver {
  private readonly newton: Newton;
  private readonly smallSignal: SmallSignal;

  constructor(circuit: Circuit) {
    const equations = new Equations(circuit);
    this.newton = new Newton(equations);
    this.smallSignal = new SmallSignal(equations);
  }

  /** The unknowns of the last solution. The next `solve` overwrites them. */
  get state(): Float64Array {
    return this.newton.x;
  }

  /** Undefined if no stable operating point is found. `start` is the `state` at a similar bias. */
  solve(
    { drives, frequencies, withNoise = false }: Bias,
    start?: Float64Array,
    isClose?: boolean,
  ): Solution | undefined {
    const { newton } = this;
    if (!newton.solve(drives, start, isClose)) return undefined;
    const { x } = newton;
    const amperes = {
      b: newton.terminalCurrent(0),
      c: newton.terminalCurrent(1),
      e: newton.terminalCurrent(2),
      s: newton.terminalCurrent(3),
    };
    const { y, noise } = this.smallSignal.twoPort(x, frequencies, withNoise);
    return { volts: { b: x[0], c: x[1], e: x[2], s: x[3] }, amperes, y, noise };
  }
}

/** Volts. */
const NEIGHBOURING = 0.11;

/** Only a sweep's next point starts from the last. After a jump, a hot state could otherwise outlive its cause. */
function areNeighbours(a: Drives, b: Drives): boolean {
  return TERMINALS.every((terminal) => {
    const [one, other] = [a[terminal], b[terminal]];
    if ('volts' in one !== 'volts' in other) return false;
    const gap = Math.abs(levelOf(one) - levelOf(other));
    return gap <= ('volts' in one ? NEIGHBOURING : 0.3 * Math.abs(one.amperes));
  });
}

/** The solution at each bias in turn, or undefined where none is found. */
export function* solveBiases(
  circuitAt: (tempC: number) => Circuit,
  biases: Iterable<Bias>,
): Generator<Solution | undefined> {
  const solvers = new Map<number, Solver>();
  let last: Bias | undefined;
  for (const bias of biases) {
    const solver = solvers.get(bias.tempC) ?? new Solver(circuitAt(bias.tempC));
    // Logged temperatures may differ at every point, and a solver takes about 100 kB.
    if (solvers.size > 64) solvers.clear();
    const follows =
      solvers.has(bias.tempC) && last?.tempC === bias.tempC && areNeighbours(last.drives, bias.drives);
    solvers.set(bias.tempC, solver);
    const solution = solver.solve(bias, follows ? solver.state : undefined);
    last = solution && bias;
    yield solution;
  }
}
