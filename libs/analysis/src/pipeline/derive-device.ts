import { factsOf, type Device } from '../campaign/device';
import type { PropertyName } from '../campaign/device-properties';
import { DERIVED_SETUP, type DieIdentity } from '../campaign/identity';
import type { Settings } from '../campaign/settings';
import type { DeviceData, DeviceMethod, Value } from '../methods/method';
import { DEVICE_METHODS } from '../methods/registry';
import type { MethodChart } from './extract-setup';
import { ANALYSIS_VERSION, stepsOf, type Recipe, type Step } from './recipe';
import { runStep, type Outcome, type Result } from './run-step';

/** It holds the values that were read, since those and not files are what the second stage works on. */
export interface DerivedRecipe extends Recipe {
  methods: (Step & { data: DeviceData })[];
}

export const isDerived = (recipe: Recipe): recipe is DerivedRecipe =>
  recipe.methods.some((step) => 'data' in step);

const methodOf = ({ id }: Step): DeviceMethod | undefined =>
  DEVICE_METHODS.find((method) => method.id === id);

/** Runs the second stage on a device's results from all its setups on one die. Undefined where no method had anything to say. */
export function deriveDevice(
  die: DieIdentity,
  device: Device,
  resultsOf: (device: string) => readonly Result[],
  settings: Settings,
  file: string,
): (Outcome & { recipe: DerivedRecipe }) | undefined {
  const identity = {
    lot: die.lot,
    wafer: die.wafer,
    x: die.x,
    y: die.y,
    device: device.name,
    setup: DERIVED_SETUP,
  };
  const own = resultsOf(device.name);
  const derived: Result[] = [];
  const active = stepsOf(DEVICE_METHODS, device, settings).flatMap((step) => {
    const method = methodOf(step) as DeviceMethod;
    const reads = method.reads(step.options);
    const valuesIn = (results: readonly Result[]): Value[] =>
      results
        .filter(({ parameter }) => reads.includes(parameter))
        .map(({ device, setup, parameter, value, error, unit, at, flags }) => ({
          device,
          setup,
          parameter,
          value,
          error,
          unit,
          at,
          flags,
        }));
    const valuesOf = (name: unknown): Value[] => (typeof name === 'string' ? valuesIn(resultsOf(name)) : []);
    const values = valuesIn(method.afterOthers ? own.concat(derived) : own);
    if (values.length === 0) return [];
    const named = { ...device.dummies, ...device.properties };
    const linked = Object.fromEntries(
      (method.links ?? []).map((column) => [column, valuesOf(named[column as PropertyName])]),
    );
    const data: DeviceData = { kind: device.kind, device: factsOf(device), values, linked };
    const outcome = runStep(method, step, data, { identity, file, flags: [] });
    derived.push(...outcome.results);
    return outcome.results.length + outcome.problems.length > 0
      ? [{ step: { ...step, data }, ...outcome }]
      : [];
  });
  if (active.length === 0) return undefined;
  return {
    recipe: { analysisVersion: ANALYSIS_VERSION, kind: device.kind, methods: active.map(({ step }) => step) },
    results: derived,
    problems: active.flatMap(({ problems }) => problems),
  };
}

export function chartDerived({ methods }: DerivedRecipe): MethodChart[] {
  return methods.flatMap((step) =>
    (methodOf(step)?.charts(step.data, step.options) ?? []).map((chart) => ({ ...chart, method: step.id })),
  );
}
