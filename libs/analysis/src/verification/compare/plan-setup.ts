import type { DeviceKind } from '../../campaign/device';
import { warning, type Problem } from '../../findings';
import type { BiasPoint } from '../../measurement/bias-points';
import { settleTemperatures } from '../../measurement/temperatures';
import { isOff } from '../../methods/bipolar/off-state';
import { operatingPoints, type OperatingPoint } from '../../methods/bipolar/operating-point';
import { deembedSetup } from '../../pipeline/deembed-setup';
import type { GatheredSetup } from '../../pipeline/gather-setups';
import type { VerificationSettings } from '../settings';
import { ASSUMED_TEMPERATURE, drivesOf } from './bench';
import { dcTargets } from './dc-targets';
import { measuredNoise, type MeasuredNoise } from './measured-noise';
import { highFrequencyNoiseTargets, lowFrequencyNoiseTargets } from './noise-targets';
import { rfTargets } from './rf-targets';
import type { Plan, Target } from './target';

/** What to simulate for a setup, and what to hold it against. It does not depend on the model. */
export interface SetupPlan extends Plan {
  targets: Target[];
  problems: Problem[];
  /** What had to be assumed, as sentences. */
  assumptions: string[];
}

export function planSetup({ recipe, inputs }: GatheredSetup, settings: VerificationSettings): SetupPlan {
  const plan: SetupPlan = {
    polarity: recipe.kind === 'pnp' ? -1 : 1,
    settings,
    flags: [],
    points: [],
    stimuli: [],
    targets: [],
    problems: [],
    assumptions: [],
  };
  const read: { point: BiasPoint; path: string; noise?: MeasuredNoise }[] = inputs.flatMap((input) => {
    const { path } = input.file;
    const { points: all, problems } = deembedSetup(recipe, [input]);
    const points = withCurrentSource(all);
    const noise = points.length > 0 ? measuredNoise(input, recipe) : [];
    plan.problems.push(...problems);
    if (typeof noise === 'string')
      plan.problems.push(warning(path, `its noise parameters are not compared: ${noise}`));
    return points.map((point, i) => ({
      point,
      path,
      noise: typeof noise === 'string' ? undefined : noise[i],
    }));
  });

  const assumptions = new Set<string>();
  const undriven = new Set<string>();
  const noises: (MeasuredNoise | undefined)[] = [];
  const points = settleTemperatures(read.map(({ point }) => point));
  operatingPoints({ kind: recipe.kind, points }).forEach((measured, i) => {
    const driven = stimulusOf(measured, recipe.kind);
    if (!driven) return void undriven.add(read[i].path);
    const { point, stimulus } = driven;
    for (const assumption of driven.assumptions) assumptions.add(assumption);
    // Under an emitter current, its voltage is not the ground that is otherwise assumed.
    const isFloating = 'amperes' in stimulus.drives.e && point.values.ve === undefined;
    plan.points.push(isFloating ? { ...point, vbe: NaN, vce: NaN } : point);
    plan.stimuli.push(stimulus);
    noises.push(read[i].noise);
  });
  for (const path of undriven)
    plan.problems.push(
      warning(
        path,
        'points are not verified, as their bias is not stated; give vb or ib, and vc, in files.csv',
      ),
    );
  plan.assumptions = [...assumptions];
  plan.targets = [
    ...dcTargets(plan),
    ...rfTargets(plan),
    ...noises.flatMap((noise, i) => (noise ? highFrequencyNoiseTargets(plan, i, noise) : [])),
    ...lowFrequencyNoiseTargets(plan),
  ];
  return plan;
}

/** How to drive a model as a point was driven, with no frequencies yet. Undefined if its bias is not stated. */
export function stimulusOf(
  measured: OperatingPoint,
  kind: DeviceKind,
): { point: OperatingPoint; stimulus: Plan['stimuli'][number]; assumptions: string[] } | undefined {
  const point = drivesOf(measured) ? measured : withIdleTerminalsGrounded(measured, kind);
  const driven = point && drivesOf(point);
  if (!point || !driven) return undefined;
  const { temp_c: tempC = NaN } = point.values;
  const assumptions = [];
  if (point !== measured)
    assumptions.push('Where the device is off and a voltage is not stated, it is taken as zero.');
  if (Number.isNaN(tempC))
    assumptions.push(`Where no temperature is stated, it is taken as ${ASSUMED_TEMPERATURE} °C.`);
  const stimulus = { tempC: Number.isNaN(tempC) ? ASSUMED_TEMPERATURE : tempC, frequencies: [], ...driven };
  return { point, stimulus, assumptions };
}

/** A table does not say what was forced, but an Ib that is exactly constant while Vb moves was. */
export function withCurrentSource(points: BiasPoint[]): BiasPoint[] {
  const distinct = (name: string): number => new Set(points.map(({ values }) => values[name])).size;
  if (
    points.length < 3 ||
    !points[0].values.ib ||
    distinct('ib') > 1 ||
    distinct('vb') === 1 ||
    distinct('vc') < 3
  )
    return points;
  const forced = new Set([...points[0].forced, 'ib'].filter((name) => name !== 'vb'));
  return points.map((point) => ({ ...point, forced }));
}

/** A cold S-parameter file or a capacitance meter's often names only the terminal that is swept, or none. */
function withIdleTerminalsGrounded(point: OperatingPoint, kind: DeviceKind): OperatingPoint | undefined {
  const { values, y, forced, atCompliance, flags, rfFlags } = point;
  const isCold = y ? isOff(point) : ['cbe', 'cbc', 'ccs'].some((name) => name in values);
  if (!isCold || point.ic > 0) return undefined;
  const grounded = { values: { vb: 0, vc: 0, ...values }, y, forced, atCompliance, flags, rfFlags };
  return operatingPoints({ kind, points: [grounded] })[0];
}
