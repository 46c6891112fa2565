import { cholesky, dot, gramMatrix, solveCholesky } from '../fit/linear-algebra';
import type { ProcessParameter, ProcessValues } from './parameter';

/** Residuals in units of their expected misfit. One evaluation simulates every size, so they are spent sparingly. */
export interface Objective {
  residuals(values: ProcessValues): Float64Array;
  /** The same for values that differ very slightly from the last that were `accept`ed, which is cheaper. */
  nearby(values: ProcessValues): Float64Array;
  /** The values of the last `residuals` are the new best. */
  accept(): void;
}

export interface Free extends Pick<ProcessParameter, 'lower' | 'upper' | 'log' | 'spread'> {
  name: string;
  /** Where it is expected, and is drawn back to as far as the data allow. */
  centre: number;
}

export interface Refinement {
  values: ProcessValues;
  /** Standard errors, in the parameters' own units. */
  errors: Record<string, number>;
  /** Each standard error over the parameter's `spread`. Near 1, the data have said nothing. */
  openness: Record<string, number>;
  atBound: string[];
  /** RMS of the residuals, at the start and at the end. */
  misfit: [number, number];
  /** The last round gained little. Otherwise the rounds ran out. */
  converged: boolean;
}

/** In spreads. */
const DIFFERENCE_STEP = 1e-4;
/** Of the region in which the linear model is trusted at the start of a round, likewise. */
const [LEAST_RADIUS, LARGEST_RADIUS] = [0.5, 4];
/** Of the cost: a round that gains less ends the fit. */
const SMALL_GAIN = 0.01;
/** Real data leave a misfit above this. Cleaner data are trusted the more, and the priors give way to them. */
const CLEAN = 0.3;
const LEAST_PRIOR = 1e-4;
const MOST_UPDATES = 6;

/**
 * Bounded least squares with a Gaussian prior on each parameter, in a trust region. A round takes one
 * Jacobian by differences, and then steps on with Broyden's updates of it. It yields the share of the rounds that is done.
 */
export function* refine(
  objective: Objective,
  start: ProcessValues,
  free: readonly Free[],
  rounds: number,
): Generator<number, Refinement> {
  const scaled = ({ log, centre, spread }: Free, value: number): number =>
    (log ? Math.log(value / centre) : value - centre) / spread;
  const plain = ({ log, centre, spread, lower, upper }: Free, u: number): number =>
    Math.min(Math.max(log ? centre * Math.exp(u * spread) : centre + u * spread, lower), upper);
  const valuesAt = (point: readonly number[]): ProcessValues =>
    Object.assign({ ...start }, Object.fromEntries(free.map((one, i) => [one.name, plain(one, point[i])])));
  const [lower, upper] = [
    free.map((one) => scaled(one, one.lower)),
    free.map((one) => scaled(one, one.upper)),
  ];
  const clamp = (u: number, i: number): number => Math.min(Math.max(u, lower[i]), upper[i]);
  let prior = 1;
  const costOf = (residuals: Float64Array, point: number[]): number =>
    dot(residuals, residuals) + prior * dot(point, point);

  let point = free.map((one, i) => clamp(scaled(one, start[one.name]), i));
  let residuals = objective.residuals(valuesAt(point));
  objective.accept();
  const rms = (): number => Math.sqrt(dot(residuals, residuals) / residuals.length);
  const first = rms();
  let [radius, converged] = [1, false];
  let gram: Float64Array = new Float64Array(free.length ** 2);
  for (let round = 0; round < rounds && !converged; round++) {
    const jacobian: Float64Array[] = [];
    for (const [i, u] of point.entries()) {
      const step = u + DIFFERENCE_STEP > upper[i] ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
      const base = residuals;
      jacobian.push(
        objective.nearby(valuesAt(point.with(i, u + step))).map((value, k) => (value - base[k]) / step),
      );
      yield (round + (i + 1) / free.length) / rounds;
    }
    gram = gramMatrix(jacobian);
    prior = Math.min(Math.max((rms() / CLEAN) ** 2, LEAST_PRIOR), 1);
    const before = costOf(residuals, point);
    for (
      let updates = 0, failures = 0, current = gram;
      updates < MOST_UPDATES && failures < (updates === 0 ? 6 : 2);
    ) {
      const [cost, from, base] = [costOf(residuals, point), point, residuals];
      const solve = (misfit: Float64Array, damping: number): number[] =>
        boundedStep(
          current,
          jacobian.map((column, i) => -dot(column, misfit) - prior * from[i]),
          damping,
          from,
          lower,
          upper,
        );
      let damping = prior;
      let step = solve(base, damping);
      while (Math.hypot(...step) > radius) step = solve(base, (damping *= 2));
      const linear = along(jacobian, step, base);
      const promised =
        cost -
        costOf(
          linear,
          from.map((u, i) => u + step[i]),
        );
      if (!(promised > 1e-4 * cost)) break;

      // In a curved valley the step climbs the wall. Allowing for what it found there brings it back to the floor.
      let gain = 0;
      for (let attempt = 0; attempt < 3 && gain < promised / 2; attempt++) {
        const trial = from.map((u, i) => clamp(u + step[i], i));
        const tried = objective.residuals(valuesAt(trial));
        if (cost - costOf(tried, trial) > gain) {
          objective.accept();
          [point, residuals, gain] = [trial, tried, cost - costOf(tried, trial)];
        }
        step = solve(
          along(
            jacobian,
            step.map((size) => -size),
            tried,
          ),
          damping,
        );
        if (Math.hypot(...step) > 2 * radius) break;
      }
      if (gain > promised / 2) radius = Math.min(2 * radius, LARGEST_RADIUS);
      else if (gain < promised / 5) radius /= updates === 0 ? 3 : 1.5;
      failures = gain > 0 ? 0 : failures + 1;
      if (gain === 0) continue;
      updateJacobian(
        jacobian,
        point.map((u, i) => u - from[i]),
        residuals,
        base,
      );
      current = gramMatrix(jacobian);
      updates++;
    }
    radius = Math.max(radius, LEAST_RADIUS);
    converged = before - costOf(residuals, point) < SMALL_GAIN * before;
  }

  const values = valuesAt(point);
  const factor = cholesky(
    withDiagonal(
      gram.map((value) => value / prior),
      free.length,
      1,
    ),
    free.length,
  ) as Float64Array;
  const openness = free.map((_, i) =>
    Math.sqrt(
      solveCholesky(
        factor,
        free.map((__, k) => Number(k === i)),
      )[i],
    ),
  );
  const named = (value: (one: Free, i: number) => number): Record<string, number> =>
    Object.fromEntries(free.map((one, i) => [one.name, value(one, i)]));
  return {
    values,
    errors: named(
      ({ name, log, spread }, i) =>
        Math.min(openness[i] * Math.max(rms(), 1), 1) * spread * (log ? values[name] : 1),
    ),
    openness: named((_, i) => openness[i]),
    atBound: free.filter((_, i) => point[i] <= lower[i] || point[i] >= upper[i]).map(({ name }) => name),
    misfit: [first, rms()],
    converged,
  };
}

const withDiagonal = (matrix: Float64Array, size: number, added: number): Float64Array =>
  matrix.map((value, at) => (at % (size + 1) === 0 ? value + added : value));

/** A parameter that the step would take past a bound is moved to it, and the others are solved for again. */
function boundedStep(
  gram: Float64Array,
  descent: number[],
  damping: number,
  point: number[],
  lower: number[],
  upper: number[],
): number[] {
  const size = point.length;
  const pinned = new Map<number, number>();
  for (;;) {
    const matrix = withDiagonal(gram, size, damping);
    const right = [...descent];
    for (const [i, move] of pinned) {
      for (let k = 0; k < size; k++) {
        right[k] -= matrix[k * size + i] * move;
        matrix[k * size + i] = matrix[i * size + k] = Number(k === i);
      }
    }
    for (const [i, move] of pinned) right[i] = move;
    const factor = cholesky(matrix, size);
    const step = factor ? [...solveCholesky(factor, right)] : right.fill(0);
    const beyond = [...point.keys()].filter(
      (i) => !pinned.has(i) && (point[i] + step[i] < lower[i] || point[i] + step[i] > upper[i]),
    );
    if (beyond.length === 0) return step;
    for (const i of beyond) pinned.set(i, (step[i] < 0 ? lower[i] : upper[i]) - point[i]);
  }
}

/** base + J·step */
function along(jacobian: Float64Array[], step: number[], base: Float64Array): Float64Array {
  const moved = base.slice();
  for (const [i, column] of jacobian.entries())
    for (let k = 0; k < moved.length; k++) moved[k] += column[k] * step[i];
  return moved;
}

/** The least change that makes it explain the step. */
function updateJacobian(
  jacobian: Float64Array[],
  step: number[],
  after: Float64Array,
  before: Float64Array,
): void {
  const [expected, length] = [along(jacobian, step, before), dot(step, step)];
  for (const [i, column] of jacobian.entries())
    for (let k = 0; k < column.length; k++) column[k] += ((after[k] - expected[k]) * step[i]) / length;
}
