import type { MeasurementFile } from '../campaign/identity';
import type { Loaded } from '../deembedding/dummy-finder';
import { warning, type Problem } from '../findings';
import { biasPoints, type BiasPoint } from '../measurement/bias-points';
import { settleTemperatures } from '../measurement/temperatures';
import { deembedSetup } from '../pipeline/deembed-setup';
import type { SetupInput } from '../pipeline/gather-setups';
import type { Recipe } from '../pipeline/recipe';
import { withCurrentSource } from '../verification/compare/plan-setup';
import { numberRepeats, sweepOf, type FilePoint, type Sweeps } from './sweep';

type Input = Loaded<MeasurementFile>;

/** The points of a setup's files that have a two-port. */
function gather<I extends Input>(inputs: readonly I[], pointsOf: (input: I) => BiasPoint[]): FilePoint[] {
  const points = inputs.flatMap((input) =>
    input.measurement.y
      ? withCurrentSource(pointsOf(input)).map((point) => ({ ...point, file: input.file.path }))
      : [],
  );
  return settleTemperatures(points) as FilePoint[];
}

/** With no correction of ours. */
export const filePoints = (inputs: readonly Input[]): FilePoint[] =>
  gather(inputs, ({ measurement }) => biasPoints(measurement, measurement.y, []));

/** As the instrument gave them, before any calibration or de-embedding of the recipe. */
export function rawSweeps(inputs: readonly Input[]): Sweeps {
  return {
    sweeps: numberRepeats(
      filePoints(inputs.filter(({ measurement }) => !measurement.deembedded)).map(sweepOf),
    ),
    problems: inputs
      .filter(({ measurement }) => measurement.deembedded)
      .map(({ file }) => warning(file.path, 'holds de-embedded data only')),
  };
}

/** As the methods read them. */
export function deembeddedSweeps(recipe: Recipe, inputs: readonly SetupInput<MeasurementFile>[]): Sweeps {
  const problems: Problem[] = [];
  const points = gather(inputs, (input) => {
    const outcome = deembedSetup(recipe, [input]);
    problems.push(...outcome.problems);
    return outcome.points;
  });
  return { sweeps: numberRepeats(points.map(sweepOf)), problems };
}
