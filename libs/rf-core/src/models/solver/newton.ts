import type { Drives } from './bias';
import { TERMINALS } from './circuit';
import { solveInPlace } from './eliminate';
import { across, type Equations } from './equations';

/** Of a step, in each unknown's scale. Newton's method then leaves an error of about its square over kT/q. */
const SETTLED = 1e-6;
/** Volts. Above its knee a junction may rise by this times the logarithm of the step that was asked for. */
const JUNCTION_STEP = 0.026;

interface Search {
  mostSteps: number;
  settled?: number;
  /** Scales the limits on a step. */
  stride: number;
  /** Volts: the most that a node may move in one step. */
  longestVoltageStep: number;
}

/** Tried in turn from cold. The later ones follow the path from zero bias ever more closely. */
const SEARCHES: Search[] = [
  { mostSteps: 60, stride: 1, longestVoltageStep: 20 },
  { mostSteps: 600, stride: 0.2, longestVoltageStep: 0.2 },
  { mostSteps: 6000, stride: 0.02, longestVoltageStep: 0.02 },
];
const FROM_NEARBY: Search = { ...SEARCHES[0], mostSteps: 12 };
const FROM_CLOSE_BY: Search = { ...FROM_NEARBY, settled: 1e-4 };

/**
 * Finds a circuit's DC operating point by Newton's method. The sources are among the equations, so a shortened step
 * also ramps them, and every iterate is a state that the circuit could be in.
 *
 * Self-heating and avalanche fold the path from zero bias back on itself. The determinant changes sign there, and
 * reversing the step then carries the search round the fold (Branin's method), to the stable state that a measurement
 * would jump to.
 */
export class Newton {
  /** The unknowns, after `solve` has succeeded. */
  readonly x: Float64Array;
  private readonly matrix: Float64Array;
  private readonly step: Float64Array;
  private readonly lastStep: Float64Array;
  /** The determinant's sign at zero bias, by which terminals are driven with a current. */
  private readonly stableSigns = new Map<number, number>();

  constructor(private readonly equations: Equations) {
    this.x = new Float64Array(equations.size);
    this.step = new Float64Array(equations.size);
    this.lastStep = new Float64Array(equations.size);
    this.matrix = new Float64Array(equations.size ** 2);
  }

  /**
   * `start` is the solution at a similar bias. Without one, or if it leads nowhere, the search starts from cold. One
   * that `isClose` is that of a circuit which differs by a rounding, as for a derivative, and mostly takes one step.
   */
  solve(drives: Drives, start?: Float64Array, isClose: boolean = false): boolean {
    const stableSign = this.stableSign(drives);
    if (start) {
      this.x.set(start);
      if (this.search(drives, isClose ? FROM_CLOSE_BY : FROM_NEARBY, stableSign)) return true;
    }
    return SEARCHES.some((search) => {
      this.x.fill(0);
      return this.search(drives, search, stableSign);
    });
  }

  /**
   * Into a terminal, after `solve`. Carrying the last step over to the current keeps the digits of a picoampere, which
   * the rounded voltages across a series resistance have lost.
   */
  terminalCurrent(terminal: number): number {
    const { size, currents, conductances } = this.equations;
    let current = currents[terminal];
    for (let k = 0; k < size; k++) current += conductances[terminal * size + k] * this.step[k];
    return current;
  }

  private stableSign(drives: Drives): number {
    let key = 0;
    for (const terminal of TERMINALS) key = 2 * key + ('volts' in drives[terminal] ? 0 : 1);
    let sign = this.stableSigns.get(key);
    if (sign === undefined) {
      sign = this.findStep(new Float64Array(this.x.length), drives);
      this.stableSigns.set(key, sign);
    }
    return sign;
  }

  private search(drives: Drives, search: Search, stableSign: number): boolean {
    const { x, step, lastStep } = this;
    const { unknowns } = this.equations;
    lastStep.fill(0);
    for (let count = 0; count < search.mostSteps; count++) {
      const direction = this.findStep(x, drives) * stableSign;
      if (direction === 0) return false;
      let [size, lastSize, alignment] = [0, 0, 0];
      for (let k = 0; k < x.length; k++) {
        step[k] *= direction;
        const [now, before] = [step[k] / unknowns[k].scale, lastStep[k] / unknowns[k].scale];
        size += now * now;
        lastSize += before * before;
        alignment += now * before;
      }
      const isSettled = size < (search.settled ?? SETTLED) ** 2;
      // A step that would undo the last one straddles a kink. Going back half way closes in on it.
      const isCycling = count > 4 && alignment < -0.7 * lastSize;
      const share = isSettled
        ? 1
        : Math.min(this.allowedShare(search), isCycling ? lastSize / -alignment / 2 : 1);
      for (let k = 0; k < x.length; k++) x[k] += lastStep[k] = share * step[k];
      if (isSettled) return direction > 0;
    }
    return false;
  }

  /** Leaves Newton's full step in `step`, and gives the determinant's sign. */
  private findStep(x: Float64Array, drives: Drives): number {
    const { equations, matrix, step } = this;
    const { size } = equations;
    equations.evaluate(x);
    matrix.set(equations.conductances);
    for (let k = 0; k < size; k++) step[k] = -equations.currents[k];
    for (let k = 0; k < TERMINALS.length; k++) {
      const drive = drives[TERMINALS[k]];
      if ('amperes' in drive) {
        step[k] += drive.amperes;
        continue;
      }
      // The voltage's change is known, so its column moves to the right-hand side.
      const change = drive.volts - x[k];
      matrix.fill(0, k * size, (k + 1) * size);
      for (let row = 0; row < size; row++) {
        step[row] -= matrix[row * size + k] * change;
        matrix[row * size + k] = 0;
      }
      matrix[k * size + k] = 1;
      step[k] = change;
    }
    return solveInPlace(matrix, step);
  }

  private allowedShare({ stride, longestVoltageStep }: Search): number {
    const { x, step } = this;
    const { unknowns, junctions } = this.equations;
    let share = 1;
    for (let k = 0; k < x.length; k++) {
      const { longestStep, scale } = unknowns[k];
      const limit =
        longestStep < Infinity
          ? stride * Math.max(longestStep, Math.abs(x[k]) / 4)
          : longestVoltageStep * scale;
      share = Math.min(share, limit / Math.abs(step[k]));
    }
    for (const { plus, minus, knee } of junctions) {
      const change = across(step, plus, minus);
      const belowKnee = Math.max(knee - across(x, plus, minus), 0);
      const free = belowKnee + stride * JUNCTION_STEP;
      if (change <= free) continue;
      const beyond = Math.min(Math.log1p((change - free) / JUNCTION_STEP), belowKnee > 0 ? 1 : 4);
      share = Math.min(share, (free + stride * JUNCTION_STEP * beyond) / change);
    }
    return share;
  }
}
