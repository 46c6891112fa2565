import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import {
  defaultProcess,
  refine,
  SCALING,
  type Free,
  type ProcessValues,
  type Refinement,
} from '@waferline/rf-core';
import type { Chart } from '../methods/charts';
import type { ProcessData } from './data/process-data';
import { SizesObjective } from './fit/objective';
import { Selection, type Range } from './fit/selection';
import { ExtractionError, type Recipe, type StepId } from './recipe';
import { STEPS } from './steps';
import { nominalSamples, type Step, type StepContext } from './steps/step';

/** What a step made of a parameter. */
export interface Estimate {
  value: number;
  /** Its standard error; null where nothing is left to judge it by. */
  error: number | null;
  /** The step's data fix it, or at least halve what was known before. Otherwise it leans on its starting value. */
  isDetermined: boolean;
  /** It is final until the refinement, which may only move it by about its error. */
  isFinal?: boolean;
  isAtBound?: boolean;
}

export interface StepOutcome {
  id: StepId;
  /** A hash of all that the recipe says of this step and those before. */
  key: string;
  status: 'done' | 'skipped' | 'not-converged';
  range: Range | null;
  estimates: Record<string, Estimate>;
  /** RMS of the fit's residuals before and after, in units of what a good model leaves. */
  misfit: [number, number] | null;
  notes: string[];
  /** Of its closed-form part. */
  charts: Chart[];
}

export type OnProgress = (step: StepId, share: number) => void;

/** Jacobians that a fit may take. They bound its time without making the result depend on the machine. */
const ROUNDS: Partial<Record<StepId, number>> = { refinement: 12 };
const USUAL_ROUNDS = 8;
/** The least spread that the refinement leaves a value from a process structure, as a fraction. */
const LEAST_SPREAD = 0.02;

/** Parts of a capacitance that lengths alone seem to separate, but only by the form of the scaling rules. */
const SPLIT_BY_WIDTH = /^(cj[ec][ip]|c[ec]ox)$/;

/** The process as the steps up to `last` leave it, under what the user has fixed. */
export function valuesAfter(
  recipe: Pick<Recipe, 'model' | 'fixed'>,
  outcomes: readonly StepOutcome[],
): ProcessValues {
  const found = outcomes.flatMap(({ estimates }) =>
    Object.entries(estimates).map(([name, { value }]) => [name, value]),
  );
  return { ...defaultProcess(recipe.model), ...Object.fromEntries(found), ...recipe.fixed };
}

/** The steps that find parameters. One whose key is that of an `earlier` outcome on the same data is not run again. */
export async function runSteps(
  data: ProcessData,
  recipe: Recipe,
  earlier: readonly StepOutcome[],
  onProgress: OnProgress,
): Promise<StepOutcome[]> {
  const { parameters } = SCALING[recipe.model];
  const outcomes: StepOutcome[] = [];
  const order = STEPS.map(({ id }) => id);
  for (const [place, step] of STEPS.slice(0, order.indexOf('refinement') + 1).entries()) {
    // A fixed value counts from the step that owns it, so that changing it leaves the earlier ones standing.
    const fixed = Object.fromEntries(
      Object.entries(recipe.fixed ?? {})
        .filter(([name]) => order.indexOf(parameters[name].step) <= place)
        .sort(),
    );
    const basis = [
      outcomes.at(-1)?.key,
      recipe.model,
      data.die,
      data.transistors.map(({ device }) => device.name),
      fixed,
      recipe.ranges?.[step.id],
    ];
    const key = createHash('sha256').update(JSON.stringify(basis)).digest('hex');
    onProgress(step.id, 0);
    outcomes.push(
      earlier.find((one) => one.key === key) ?? {
        key,
        ...(await runStep(step, data, { ...recipe, fixed }, outcomes, onProgress)),
      },
    );
  }
  return outcomes;
}

async function runStep(
  step: Step,
  data: ProcessData,
  recipe: Recipe,
  before: readonly StepOutcome[],
  onProgress: OnProgress,
): Promise<Omit<StepOutcome, 'key'>> {
  const { id } = step;
  const { model, fixed = {} } = recipe;
  const { parameters } = SCALING[model];
  if (recipe.ranges?.[id] && !step.range) throw new ExtractionError(id, 'it has no range to set');
  const lacking = step.lacks?.(data);
  if (lacking)
    return { id, status: 'skipped', range: null, estimates: {}, misfit: null, notes: [lacking], charts: [] };

  const known: Record<string, Estimate> = Object.assign({}, ...before.map(({ estimates }) => estimates));
  const partial = {
    data,
    model,
    values: valuesAfter(recipe, before),
    ranges: Object.fromEntries(before.flatMap((one) => (one.range ? [[one.id, one.range]] : []))),
    isSettled: (name: string): boolean => name in fixed || known[name]?.isFinal === true,
  };
  const range = step.range ? (recipe.ranges?.[id] ?? step.range.fallback(partial)) : null;
  const context: StepContext = { ...partial, range: range ?? [-Infinity, Infinity] };
  const { starts = {}, found = {}, charts = [], notes: remarks = [] } = step.direct?.(context) ?? {};
  const notes = [...remarks];

  const estimates: Record<string, Estimate> = {};
  const isOpen = (name: string): boolean =>
    name in parameters && !context.isSettled(name) && !estimates[name]?.isFinal;
  const bounded = (name: string, value: number): number =>
    Math.min(Math.max(value, parameters[name].lower), parameters[name].upper);
  for (const [name, { value, error }] of Object.entries(found))
    if (isOpen(name))
      estimates[name] = {
        value: bounded(name, value),
        error,
        isDetermined: !(error && error > Math.abs(value) / 2),
        isFinal: true,
        isAtBound: bounded(name, value) !== value,
      };
  const hasEvidence = (name: string): boolean =>
    parameters[name].needs.every((need) => data.evidence.has(need));
  for (const [name, value] of Object.entries(starts))
    if (isOpen(name) && Number.isFinite(value) && (hasEvidence(name) || name === 'jbe'))
      estimates[name] = { value: bounded(name, value), error: null, isDetermined: false };
  const outcome = { id, status: 'done' as const, range, estimates, misfit: null, notes, charts };
  const selections = data.transistors.flatMap((transistor) => {
    const samples = step.atAllTemperatures ? transistor.samples : nominalSamples(data, transistor);
    return step.select?.(new Selection(data, transistor, samples), context) ?? [];
  });
  if (selections.length === 0) return outcome;

  const start = valuesAfter(recipe, [...before, { ...outcome, key: '' }]);
  const free = Object.entries(parameters).flatMap(([name, parameter]): Free[] => {
    if (name in fixed || !(step.fits?.(name, parameter, data) ?? parameter.step === id)) return [];
    const settled = known[name]?.isFinal
      ? known[name]
      : estimates[name]?.isFinal
        ? estimates[name]
        : undefined;
    if (!settled) return hasEvidence(name) ? [{ ...parameter, name, centre: start[name] }] : [];
    const spread = Math.max((settled.error ?? 0) / settled.value, LEAST_SPREAD);
    return id === 'refinement' ? [{ ...parameter, name, centre: settled.value, log: true, spread }] : [];
  });
  const sizes = selections.map(({ probed }) => probed).filter(({ probes }) => probes.length > 0);
  const points = sizes.reduce((sum, { probes }) => sum + probes.length, 0);
  if (points === 0 && recipe.ranges?.[id])
    throw new ExtractionError(id, `no measured point lies from ${range?.[0]} to ${range?.[1]} V`);
  if (points === 0) notes.push('No measured point lies in its range.');
  if (points === 0 || free.length === 0) return outcome;

  const objective = new SizesObjective(model, data.kind === 'pnp' ? -1 : 1, sizes);
  const fit = await drive(refine(objective, start, free, ROUNDS[id] ?? USUAL_ROUNDS), (share) =>
    onProgress(id, share),
  );
  if (objective.unsolved > points / 2) {
    const cause = Object.keys(fixed).length > 0 ? '; check the fixed values' : '';
    throw new ExtractionError(
      id,
      `the model has no operating point at ${objective.unsolved} of its ${points} biases${cause}`,
    );
  }
  for (const { name } of free) {
    // What the data did not touch stays as it was, and a default stays a default.
    if (fit.openness[name] > 0.98 && Math.abs(fit.values[name] - start[name]) < 0.02 * fit.errors[name])
      continue;
    const isAtBound = fit.atBound.includes(name);
    const isVague = parameters[name].log && fit.errors[name] > fit.values[name] / 2;
    const isSplit = SPLIT_BY_WIDTH.test(name) && !data.evidence.has('widths');
    const isDetermined =
      known[name]?.isFinal === true || (fit.openness[name] < 0.5 && !isAtBound && !isVague && !isSplit);
    estimates[name] = {
      value: fit.values[name],
      error: fit.errors[name],
      isDetermined,
      isAtBound,
    };
  }
  if (objective.unsolved > 0)
    notes.push(`The model has no operating point at ${objective.unsolved} of the ${points} biases.`);
  // An earlier step only has to come near, as the refinement goes on from it.
  const isStopped = objective.unsolved > 0 || (id === 'refinement' && !fit.converged);
  if (id === 'refinement' && !fit.converged)
    notes.push(`The fit was still gaining over 1 % a round when its ${ROUNDS.refinement} rounds ran out.`);
  return { ...outcome, misfit: fit.misfit, status: isStopped ? 'not-converged' : 'done' };
}

/** Lets timers and other work run between a fit's evaluations. */
async function drive(
  fit: Generator<number, Refinement>,
  onShare: (share: number) => void,
): Promise<Refinement> {
  for (;;) {
    const next = fit.next();
    if (next.done) return next.value;
    onShare(next.value);
    await setImmediate();
  }
}
