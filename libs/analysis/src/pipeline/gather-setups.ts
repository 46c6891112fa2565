import { InputError, type Dataset } from '@waferline/formats';
import { standardsOf } from '../calibration/settings';
import { DUMMY_ROLES, type Device, type DummyRole } from '../campaign/device';
import {
  compareNames,
  compareSetups,
  dieKey,
  setupKey,
  type MeasurementFile,
  type SetupIdentity,
} from '../campaign/identity';
import type { Settings } from '../campaign/settings';
import { claimsOf } from '../contents/summary';
import { DummyFinder, type Loaded } from '../deembedding/dummy-finder';
import { DEEMBEDDINGS } from '../deembedding/registry';
import { problemFrom, warning, type Problem } from '../findings';
import { groupBy } from '../group-by';
import { whyFruitless } from '../identity/file-doubts';
import { headerConflict } from '../identity/header-conflicts';
import { conditionsIn } from '../identity/claims';
import { nameFinder } from '../identity/names';
import { interpret, type Measurement } from '../measurement/measurement';
import { STANDARD_PREFIX } from './calibrate-input';
import { recipeFor, type Recipe } from './recipe';

/** Gives a file's content, or throws an InputError. */
export type DatasetLoader<F> = (file: F) => Promise<Dataset>;

/** One file of a setup, with the dummies that its de-embedding needs, and the device's others as far as they can be used, by role. Calibration standards are among them. */
export interface SetupInput<F> extends Loaded<F> {
  dummies: Partial<Record<string, Loaded<F>>>;
}

/** A setup with all that its results depend on, and nothing yet computed. */
export interface GatheredSetup<F extends MeasurementFile = MeasurementFile> {
  identity: SetupIdentity;
  recipe: Recipe;
  /** Every file of the setup, usable or not. */
  files: F[];
  inputs: SetupInput<F>[];
  /** An error for each file that is not among the inputs, and warnings. */
  problems: Problem[];
}

/** What is the same for all of a device's setups. They share its recipe, which nothing may change. */
interface Plan {
  recipe: Recipe;
  needed: DummyRole[];
  /** Dummies that only a comparison of de-embeddings would use. */
  spare: DummyRole[];
  standards: [role: string, device: string][];
}

function planFor(device: Device, devices: ReadonlyMap<string, Device>, settings: Settings): Plan {
  const recipe = recipeFor(device, devices, settings);
  const method = DEEMBEDDINGS.get(recipe.deembedding?.id ?? '');
  const named = (Object.keys(DUMMY_ROLES) as DummyRole[]).filter((role) => device.dummies[role]);
  const needed = [
    ...(method?.dummies ?? []),
    ...named.filter((role) => method?.optionalDummies?.includes(role)),
  ];
  return {
    recipe,
    needed,
    spare: method ? named.filter((role) => !needed.includes(role)) : [],
    standards: Object.entries(recipe.calibration ? standardsOf(recipe.calibration.setting) : {}),
  };
}

/**
 * Loads one wafer's setups in order and finds their dummies. It holds about one die's data at a time. The files of
 * the dies that `only` refuses are read only if they are borrowed.
 */
export async function* gatherSetups<F extends MeasurementFile & { sha256?: string }>(
  files: readonly F[],
  devices: readonly Device[],
  settings: Settings,
  load: DatasetLoader<F>,
  only: (file: F) => boolean = () => true,
): AsyncGenerator<GatheredSetup<F>> {
  // Conditions that were given for a setup after its files came in hold for those too.
  const findSetup = nameFinder(Object.keys(settings.setups));
  const waferFiles = files.map((file) => {
    const setup = findSetup(file.setup);
    return setup === undefined
      ? file
      : { ...file, conditions: { ...conditionsIn(settings.setups[setup]), ...file.conditions } };
  });
  const byName = new Map(devices.map((device) => [device.name, device]));
  const deviceOf = (file: F): Device => {
    const device = byName.get(file.device);
    if (!device) throw new Error(`Device ${file.device} is not defined`);
    return device;
  };
  const loaded = new Map<F, Promise<Measurement>>();
  const doubts = new Map<F, string[]>();
  const tables = new Map<string, Promise<Dataset>>();
  const loadAndInterpret = async (file: F): Promise<Measurement> => {
    // A table of many dies is read once for the wafer.
    const key = file.part && `${file.sha256} ${file.path}`;
    const loading = (key && tables.get(key)) || load(file);
    if (key) tables.set(key, loading);
    const dataset = await loading;
    const { kind } = deviceOf(file);
    const measurement = interpret(dataset, file, kind);
    const conflict = headerConflict(file, claimsOf(dataset), (name) => byName.has(name), settings.die_names);
    doubts.set(
      file,
      [conflict, whyFruitless(dataset, measurement, kind)].filter((doubt) => doubt !== undefined),
    );
    return measurement;
  };
  const measure = (file: F): Promise<Measurement> => {
    const measurement = loaded.get(file) ?? loadAndInterpret(file);
    loaded.set(file, measurement);
    return measurement;
  };
  const plans = new Map<string, Plan>();
  const planOf = (file: F): Plan => {
    const plan = plans.get(file.device) ?? planFor(deviceOf(file), byName, settings);
    plans.set(file.device, plan);
    return plan;
  };
  const finder = new DummyFinder(waferFiles, byName, measure);

  const ordered = waferFiles.filter(only).sort((a, b) => compareSetups(a, b) || compareNames(a.path, b.path));
  for (const dieFiles of groupBy(ordered, dieKey).values()) {
    loaded.clear();
    doubts.clear();
    for (const files of groupBy(dieFiles, setupKey).values()) {
      const { lot, wafer, x, y, device, setup } = files[0];
      const { recipe, needed, spare, standards } = planOf(files[0]);
      const inputs: SetupInput<F>[] = [];
      const problems: Problem[] = [];
      for (const file of files) {
        try {
          const input: SetupInput<F> = { file, measurement: await measure(file), dummies: {} };
          if (input.measurement.y && !input.measurement.deembedded) {
            for (const [role, name] of standards)
              input.dummies[STANDARD_PREFIX + role] = await finder.findNamed(input, name, `${role} standard`);
            for (const role of needed) input.dummies[role] = await finder.find(input, role);
            for (const role of spare)
              await finder.find(input, role).then((dummy) => (input.dummies[role] = dummy), passOver);
          }
          inputs.push(input);
          for (const doubt of doubts.get(file) ?? []) problems.push(warning(file.path, doubt));
        } catch (error) {
          problems.push(problemFrom(error));
        }
      }
      yield { identity: { lot, wafer, x, y, device, setup }, recipe, files, inputs, problems };
    }
  }
}

/** A dummy that only a comparison would use may be missing. */
function passOver(error: unknown): void {
  if (!(error instanceof InputError)) throw error;
}
