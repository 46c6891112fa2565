import { hash } from 'node:crypto';
import { isDeepStrictEqual } from 'node:util';
import { DUMMY_ROLES, type Device, type DeviceKind, type DummyRole } from '../campaign/device';
import { DERIVED_SETUP, type MeasurementFile, type SetupIdentity } from '../campaign/identity';
import type { Settings } from '../campaign/settings';
import { groupBy } from '../group-by';
import { deriveDevice } from './derive-device';
import { extractSetup } from './extract-setup';
import { gatherSetups, type DatasetLoader, type GatheredSetup } from './gather-setups';
import type { Recipe, Step } from './recipe';
import type { Outcome } from './run-step';

/** A file of a run, with the other files that correcting it took. */
export interface RunInput<F> {
  file: F;
  usable: boolean;
  dummies: { role: string; kind: DeviceKind; file: F }[];
}

/** One analysis of a setup. */
export interface Run<F> extends Outcome {
  identity: SetupIdentity;
  recipe: Recipe;
  inputs: RunInput<F>[];
}

/** What a host that keeps runs has of a setup. */
export interface EarlierRun extends Outcome {
  basis: string;
  recipe: Recipe;
}

/** As JSON, in any order of keys, since that is how recipes are stored. */
export const isSame = (a: unknown, b: unknown): boolean =>
  isDeepStrictEqual(JSON.parse(JSON.stringify(a ?? null)), JSON.parse(JSON.stringify(b ?? null)));

/** For objects that never change, and that many runs share. */
function keptFor<Key extends object, T>(of: (key: Key) => T): (key: Key) => T {
  const answers = new WeakMap<Key, T>();
  return (key) => answers.get(key) ?? (answers.set(key, of(key)).get(key) as T);
}

const verdictsOn = keptFor((a: object) => keptFor((b: object) => isSame(a, b)));
/** `isSame` for recipes or their steps, of which a wafer has few. */
export const isSameRecipe = <T extends Recipe | Step>(a: T, b: T): boolean => verdictsOn(a)(b);

const correctionsOf = keptFor((recipe: Recipe) => JSON.stringify({ ...recipe, methods: undefined }));
const inputsTextOf = keptFor((inputs: RunInput<unknown>[]) => JSON.stringify(inputs));

/** A hash of all that a run depends on, but for the steps of its methods. */
export const basisOf = ({ recipe, inputs }: Pick<Run<unknown>, 'recipe' | 'inputs'>): string =>
  hash('sha256', `[${correctionsOf(recipe)},${inputsTextOf(inputs)}]`);

/** Whether an earlier run says just what this one does, and can stay. Steps that gave nothing in either may differ. */
export function stands<F>(earlier: EarlierRun, run: Run<F>): boolean {
  const active = ({ recipe, results, problems }: EarlierRun | Run<F>): Step[] =>
    recipe.methods.filter(
      ({ id }) => results.some(({ method }) => method === id) || problems.some(({ method }) => method === id),
    );
  const [before, now] = [active(earlier), active(run)];
  return (
    before.length === now.length &&
    before.every((step, i) => isSameRecipe(step, now[i])) &&
    earlier.problems.length === run.problems.length &&
    earlier.problems.every(({ severity, file, message }, i) => {
      const problem = run.problems[i];
      return severity === problem.severity && file === problem.file && message === problem.message;
    }) &&
    earlier.basis === basisOf(run)
  );
}

/**
 * Analyses one wafer's setups in order, and after each die its devices as a whole. A method whose data and step are
 * those of the `earlier` run is not run again.
 */
export async function* analyseWafer<F extends MeasurementFile>(
  files: readonly F[],
  devices: readonly Device[],
  settings: Settings,
  load: DatasetLoader<F>,
  earlier: (identity: SetupIdentity) => EarlierRun | undefined = () => undefined,
  only?: (file: F) => boolean,
): AsyncGenerator<Run<F>> {
  let ofDie: Run<F>[] = [];
  for await (const setup of gatherSetups(files, devices, settings, load, only)) {
    if (
      ofDie.length > 0 &&
      (ofDie[0].identity.x !== setup.identity.x || ofDie[0].identity.y !== setup.identity.y)
    ) {
      yield* deriveDie(ofDie, devices, settings);
      ofDie = [];
    }
    const run = runSetup(setup, earlier(setup.identity));
    ofDie.push(run);
    yield run;
  }
  yield* deriveDie(ofDie, devices, settings);
}

function runSetup<F extends MeasurementFile>(
  setup: GatheredSetup<F>,
  earlier: EarlierRun | undefined,
): Run<F> {
  const { identity, recipe } = setup;
  const inputs = setup.files.map((file) => {
    const input = setup.inputs.find((candidate) => candidate.file === file);
    const dummies: RunInput<F>['dummies'] = [];
    for (const role in input?.dummies) {
      const dummy = input?.dummies[role];
      if (dummy) dummies.push({ role, kind: DUMMY_ROLES[role as DummyRole] ?? 'standard', file: dummy.file });
    }
    return { file, usable: input !== undefined, dummies };
  });
  const reusable = earlier?.basis === (earlier && basisOf({ recipe, inputs })) ? earlier : undefined;
  const known = (step: Step): Outcome | undefined => {
    if (!reusable?.recipe.methods.some((old) => old.id === step.id && isSameRecipe(old, step)))
      return undefined;
    const isOwn = ({ method }: { method?: string }): boolean => method === step.id;
    return { results: reusable.results.filter(isOwn), problems: reusable.problems.filter(isOwn) };
  };
  const { results, problems } = extractSetup(setup, known);
  return { identity, recipe, inputs, results, problems };
}

function* deriveDie<F extends MeasurementFile>(
  runs: readonly Run<F>[],
  devices: readonly Device[],
  settings: Settings,
): Generator<Run<F>> {
  const byDevice = groupBy(runs, ({ identity }) => identity.device);
  const resultsOf = (name: string): Run<F>['results'] =>
    ([] as Run<F>['results']).concat(...(byDevice.get(name) ?? []).map(({ results }) => results));
  for (const [name, own] of byDevice) {
    const [{ identity, inputs }] = own;
    const device = devices.find((one) => one.name === name) as Device;
    const derived = deriveDevice(identity, device, resultsOf, settings, inputs[0].file.path);
    if (!derived) continue;
    const read = derived.recipe.methods.flatMap(({ data }) =>
      [data.values, ...Object.values(data.linked)].flatMap((values) => values ?? []),
    );
    const sources = runs.filter((run) =>
      read.some(({ device, setup }) => device === run.identity.device && setup === run.identity.setup),
    );
    const corrections = sources.map(
      ({ identity: { device, setup }, recipe: { calibration, deembedding } }) => ({
        device,
        setup,
        calibration,
        deembedding,
      }),
    );
    yield {
      identity: { ...identity, setup: DERIVED_SETUP },
      inputs: sources.flatMap((run) => run.inputs),
      recipe: { sources: corrections, ...derived.recipe },
      results: derived.results,
      problems: derived.problems,
    };
  }
}
