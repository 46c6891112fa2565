import { InputError } from '@waferline/formats';
import type { MeasurementFile } from '../campaign/identity';
import { deembed } from '../deembedding/deembed';
import { dummyFlags, sweepsOf } from '../deembedding/dummy-flags';
import { DEEMBEDDINGS, type Deembedding } from '../deembedding/registry';
import { flag, problemFrom, type Flag, type Problem } from '../findings';
import { biasPoints, type BiasPoint } from '../measurement/bias-points';
import { settleTemperatures } from '../measurement/temperatures';
import { calibrateInput } from './calibrate-input';
import type { SetupInput } from './gather-setups';
import type { Recipe } from './recipe';

type Input = SetupInput<MeasurementFile>;

/** A setup's de-embedded bias points, and a problem for each file that gave none. */
export function deembedSetup(
  recipe: Recipe,
  inputs: readonly Input[],
): { points: BiasPoint[]; problems: Problem[] } {
  const problems: Problem[] = [];
  const method = DEEMBEDDINGS.get(recipe.deembedding?.id ?? '');
  const points: BiasPoint[] = [];
  for (const input of inputs) {
    try {
      for (const point of pointsOf(input, recipe, method)) points.push(point);
    } catch (error) {
      problems.push(problemFrom(error));
    }
  }
  return { points: settleTemperatures(points), problems };
}

/** The setup's points by each other de-embedding that its dummies allow for all its files. */
export function alternativesOf(
  recipe: Recipe,
  inputs: readonly Input[],
): { id: string; points: BiasPoint[] }[] {
  const raw = inputs.filter(({ measurement }) => measurement.y && !measurement.deembedded);
  return [...DEEMBEDDINGS.values()].flatMap((method) => {
    const isPossible =
      raw.length > 0 && raw.every(({ dummies }) => method.dummies.every((role) => dummies[role]));
    if (!isPossible || method.id === recipe.deembedding?.id) return [];
    try {
      return [
        {
          id: method.id,
          points: settleTemperatures(inputs.flatMap((input) => pointsOf(input, recipe, method))),
        },
      ];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
}

function pointsOf(
  raw: Input,
  { kind, calibration, deembedding }: Recipe,
  method: Deembedding | undefined,
): BiasPoint[] {
  if (raw.measurement.deembedded)
    return biasPoints(raw.measurement, raw.measurement.y, [flag('already-deembedded')]);
  const { input, flags: doubts } = calibration
    ? calibrateInput(raw, calibration.setting)
    : { input: raw, flags: [] as Flag[] };
  const { file, measurement, dummies } = input;
  if (!measurement.y) return biasPoints(measurement, undefined, []);
  if (!method || !deembedding)
    return biasPoints(measurement, measurement.y, [...doubts, ...dummyFlags(input, kind, {})]);

  const used: Input['dummies'] = {};
  for (const role of method.dummies.concat(method.optionalDummies ?? []))
    if (dummies[role]) used[role] = dummies[role];
  const { y, flags } = deembed(file.path, measurement.y, method, sweepsOf(used), deembedding);
  return biasPoints(measurement, y, doubts.concat(flags, dummyFlags(input, kind, used)));
}
