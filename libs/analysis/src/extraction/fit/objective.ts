import {
  generate,
  generatedCircuit,
  levelOf,
  ParameterError,
  Solver,
  type Bias,
  type Objective,
  type ProcessValues,
  type ScalableModel,
  type Size,
  type Solution,
} from '@waferline/rf-core';
import type { Probe } from './probes';

export interface ProbedSize {
  size: Size;
  probes: Probe[];
}

/** What a point without an operating point costs, in misfits. */
const UNSOLVED = 30;
/** Misfits beyond which a residual counts only in proportion, so that one bad reading does not bend the model. */
const ROBUST = 3;

const softened = (r: number): number =>
  Number.isFinite(r) ? r * Math.sqrt(2 / (1 + Math.sqrt(1 + (r / ROBUST) ** 2))) : UNSOLVED;

type States = (Float64Array | undefined)[][];

/** The misfit of a process over all sizes. Each point starts from its state under the best process so far. */
export class SizesObjective implements Objective {
  /** Points without an operating point, under the best process. */
  unsolved = 0;
  private best: { states: States; residuals: number[][] };
  private latest: SizesObjective['best'];

  constructor(
    private readonly model: ScalableModel,
    private readonly polarity: 1 | -1,
    private readonly sizes: readonly ProbedSize[],
  ) {
    this.best = this.latest = { states: sizes.map(() => []), residuals: [] };
  }

  residuals(values: ProcessValues): Float64Array {
    this.latest = this.evaluate(values, false);
    return Float64Array.from(this.latest.residuals.flat());
  }

  nearby(values: ProcessValues): Float64Array {
    return Float64Array.from(this.evaluate(values, true).residuals.flat());
  }

  accept(): void {
    this.best = this.latest;
    this.unsolved = this.best.states.flat().filter((state) => !state).length;
  }

  private evaluate(values: ProcessValues, isClose: boolean): SizesObjective['best'] {
    const { model, polarity, best } = this;
    const found: SizesObjective['best'] = { states: [], residuals: [] };
    this.sizes.forEach(({ size, probes }, k) => {
      const generated = generate(model, values, size);
      const solvers = new Map<number, Solver | undefined>();
      const solverAt = (tempC: number): Solver | undefined => {
        try {
          if (!solvers.has(tempC))
            solvers
              .set(tempC, undefined)
              .set(tempC, new Solver(generatedCircuit(model, generated, polarity, tempC)));
        } catch (error) {
          if (!(error instanceof ParameterError)) throw error;
        }
        return solvers.get(tempC);
      };
      const states: States[number] = [];
      const residuals = probes.flatMap((probe, i) => {
        const start = best.states[k][i];
        // A point that has no solution would only be searched for in vain again.
        const solver = isClose && !start ? undefined : solverAt(probe.sample.tempC);
        const solution =
          solver &&
          solveProbe(
            solver,
            probe,
            polarity,
            start?.length === solver.state.length ? start : undefined,
            isClose,
          );
        states.push(solution && !isClose ? solver.state.slice() : undefined);
        return solution
          ? probe.residuals(solution, polarity).map(softened)
          : new Array<number>(probe.count).fill(UNSOLVED);
      });
      found.states.push(states);
      found.residuals.push(residuals);
    });
    return found;
  }
}

function solveProbe(
  solver: Solver,
  probe: Probe,
  polarity: number,
  start: Float64Array | undefined,
  isClose: boolean,
): Solution | undefined {
  const { tempC, drives, isServo, ic } = probe.sample;
  const bias: Bias = { tempC, drives, frequencies: probe.frequencies, withNoise: probe.withNoise };
  if (!isServo) return solver.solve(bias, start, isClose);
  // The base is moved until the collector takes its current.
  let [vb, state] = [start?.[0] ?? levelOf(drives.e) + 0.75 * polarity, start];
  for (let step = 0; step < 30; step++) {
    const held = { ...drives, b: { volts: vb } };
    const solution = solver.solve({ tempC, drives: held, frequencies: [0] }, state);
    if (!solution) return undefined;
    state = solver.state;
    const miss = Math.log((polarity * solution.amperes.c) / ic);
    if (Math.abs(miss) < 1e-9) return solver.solve({ ...bias, drives: held }, state);
    vb -= Math.min(Math.max((miss * solution.amperes.c) / solution.y[4], -0.05), 0.05);
  }
  return undefined;
}
