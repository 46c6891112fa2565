import { isDummy } from '../campaign/device';
import type { MeasurementFile } from '../campaign/identity';
import { distinctFlags, flag, warning, type Flag } from '../findings';
import type { BiasPoint } from '../measurement/bias-points';
import { atOneTemperature } from '../measurement/temperatures';
import type { Chart } from '../methods/charts';
import type { Method, SetupData, Value } from '../methods/method';
import { SETUP_METHODS } from '../methods/registry';
import { chartCalibrationOf } from './calibrate-input';
import { alternativesOf, deembedSetup } from './deembed-setup';
import type { GatheredSetup, SetupInput } from './gather-setups';
import type { Recipe, Step } from './recipe';
import { runStep, type Outcome } from './run-step';

export interface MethodChart extends Chart {
  method: string;
}

const BY_ID = new Map(SETUP_METHODS.map((method) => [method.id, method]));

function methodsOf(recipe: Recipe): { method: Method; step: Step }[] {
  return recipe.methods
    .filter(({ id }) => BY_ID.has(id))
    .map((step) => ({ method: BY_ID.get(step.id) as Method, step }));
}

function dataFor(
  { device }: Step,
  recipe: Recipe,
  points: BiasPoint[],
  inputs: readonly SetupInput<MeasurementFile>[],
  values?: readonly Value[],
): SetupData {
  return {
    kind: recipe.kind,
    points,
    device,
    values,
    deembedding: recipe.deembedding?.id,
    alternatives: () => alternativesOf(recipe, inputs),
  };
}

/** De-embeds a setup and runs its methods, but for those whose outcome `known` has already. */
export function extractSetup(
  setup: GatheredSetup,
  known: (step: Step) => Outcome | undefined = () => undefined,
): Outcome {
  const { identity, recipe, files, inputs } = setup;
  const deembedded = deembedSetup(recipe, inputs);
  const problems = setup.problems.concat(deembedded.problems);
  const { points, flags } = atOneTemperature(deembedded.points);
  const error = problems.find(({ severity }) => severity === 'error');
  if (error) flags.push(flag('incomplete-setup', `${error.file} could not be used.`));

  const file = files[0].path;
  const ofReading: Flag[] = [];
  for (const { measurement } of inputs) ofReading.push(...measurement.flags);
  for (const { code, note } of distinctFlags(ofReading)) {
    if (code === 'conflicting-condition' || code === 'reading-assumed') problems.push(warning(file, note));
  }
  const place = { identity, file, flags };
  const all: Outcome = { results: [], problems: [] };
  for (const { method, step } of methodsOf(recipe)) {
    if (step.chartsOnly) continue;
    const values = method.afterOthers ? all.results.slice() : undefined;
    const outcome =
      (values ? undefined : known(step)) ??
      runStep(method, step, dataFor(step, recipe, points, inputs, values), place);
    for (const result of outcome.results) all.results.push(result);
    for (const problem of outcome.problems) all.problems.push(problem);
  }
  // A doubt about the measurement that no result carries would go unseen.
  const unseen =
    all.results.length > 0 || isDummy(recipe.kind)
      ? []
      : distinctFlags(points.flatMap(({ rfFlags }) => rfFlags));
  for (const { code, note } of unseen)
    if (code === 'swapped-ports' || code === 'swapped-dummies' || code === 'bad-contact')
      problems.push(warning(file, note));
  return { results: all.results, problems: problems.concat(all.problems) };
}

/** The curves behind a setup's results. */
export function chartSetup(recipe: Recipe, inputs: readonly SetupInput<MeasurementFile>[]): MethodChart[] {
  const { points } = deembedSetup(recipe, inputs);
  const drawn = methodsOf(recipe).map(
    ({ method, step }) =>
      [method.id, method.charts(dataFor(step, recipe, points, inputs), step.options)] as const,
  );
  const calibration = [
    'calibration',
    recipe.calibration ? chartCalibrationOf(inputs, recipe.calibration.setting) : [],
  ] as const;
  return [...drawn, calibration].flatMap(([method, charts]) => charts.map((chart) => ({ ...chart, method })));
}
