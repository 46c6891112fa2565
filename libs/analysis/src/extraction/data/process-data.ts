import { median, type Evidence, type Size } from '@waferline/rf-core';
import { isStructure, type Device } from '../../campaign/device';
import {
  compareNames,
  dieKey,
  waferKey,
  type DieIdentity,
  type MeasurementFile,
  type SetupIdentity,
} from '../../campaign/identity';
import { resolveSettings } from '../../campaign/settings';
import type { Problem } from '../../findings';
import { groupBy } from '../../group-by';
import type { StatedModel } from '../../model-use/usable-model';
import { gatherSetups, type DatasetLoader } from '../../pipeline/gather-setups';
import type { Result } from '../../pipeline/run-step';
import { exclusionFinder } from '../../statistics/exclusions';
import { planSetup, type SetupPlan } from '../../verification/compare/plan-setup';
import { verificationSettings } from '../../verification/settings';
import { ExtractionError, type Recipe } from '../recipe';
import { evidenceOf } from './evidence';
import { samplesOf, spreadOut, type Sample } from './samples';

type Value = Pick<Result, keyof SetupIdentity | 'parameter' | 'value' | 'unit'>;

/** What an extraction reads of a campaign that has been analysed. */
export interface ExtractionSource<F extends MeasurementFile = MeasurementFile> {
  devices: Device[];
  /** campaign.yaml. */
  settings: Record<string, unknown>;
  files: readonly F[];
  load: DatasetLoader<F>;
  /** The results of monitors and process structures, and those of `TYPICAL_OF`. Others do no harm. */
  results: readonly Value[];
  mismatchModels: readonly StatedModel[];
}

/** The parameters by which the typical die is chosen. */
export const TYPICAL_OF = ['ic', 'ib', 'ft_peak', 'cbe0', 'cbc0'];

export interface Transistor {
  device: Device;
  size: Size;
  setups: { identity: SetupIdentity; plan: SetupPlan }[];
  samples: Sample[];
}

/** A process structure's medians over the wafer; NaN where it has none. */
export interface Structure extends Record<'r' | 'r_sense' | 'r_slope' | 'rth', number> {
  device: Device;
}

/** One die's transistors, in memory. It depends on the recipe's `devices` and `die` alone. */
export interface ProcessData {
  source: ExtractionSource;
  kind: 'npn' | 'pnp';
  die: DieIdentity;
  /** Of its transistors, and of whatever else the wafer has. */
  files: MeasurementFile[];
  transistors: Transistor[];
  structures: Structure[];
  /** The measured temperature nearest 27 °C. */
  nominalC: number;
  spotFrequency: number;
  evidence: Set<Evidence>;
  /** Without what is excluded. */
  results: Value[];
  notes: string[];
  problems: Problem[];
}

/** More sizes add time and little else. */
const MOST_SIZES = 12;

export async function gatherProcessData<F extends MeasurementFile>(
  source: ExtractionSource<F>,
  recipe: Pick<Recipe, 'devices' | 'die'>,
): Promise<ProcessData> {
  const settings = resolveSettings(source.settings);
  const exclusionOf = exclusionFinder(settings.exclusions, source.devices);
  const results = source.results.filter((value) => !exclusionOf(value));
  const usable = source.files.filter((file) => !exclusionOf({ ...file, parameter: '' }));
  const notes: string[] = [];
  const devices = chooseDevices(source.devices, usable, recipe.devices, notes);
  const die = chooseDie(usable, results, devices, recipe.die);

  // The other dies' transistors are not read, but their dummies may be borrowed.
  const isWanted = (file: F): boolean =>
    devices.some(({ name }) => name === file.device) && dieKey(file) === dieKey(die) && usable.includes(file);
  const bipolar = new Set(
    source.devices.filter(({ kind }) => kind === 'npn' || kind === 'pnp').map(({ name }) => name),
  );
  const files = source.files.filter(
    (file) => waferKey(file) === waferKey(die) && (!bipolar.has(file.device) || isWanted(file)),
  );
  const transistors = devices.map((device): Transistor => ({
    device,
    size: sizeOf(device),
    setups: [],
    samples: [],
  }));
  const problems: Problem[] = [];
  const own = verificationSettings(source.settings);
  for await (const setup of gatherSetups(files, source.devices, settings, source.load)) {
    const { identity } = setup;
    const transistor = transistors.find(({ device }) => device.name === identity.device);
    if (!transistor) continue;
    const plan = planSetup(setup, own);
    problems.push(...setup.problems, ...plan.problems);
    notes.push(...plan.assumptions);
    transistor.setups.push({ identity, plan });
    transistor.samples.push(...samplesOf(plan, identity.setup, transistor.device.parallel));
  }
  const measured = transistors.filter(({ samples }) => samples.length > 0);
  if (measured.length === 0)
    throw new ExtractionError(
      'rules',
      `no transistor has a usable measurement${problems[0] ? `; ${problems[0].file}: ${problems[0].message}` : ''}`,
    );

  const onWafer = groupBy(
    results.filter((value) => waferKey(value) === waferKey(die)),
    ({ device, parameter }) => `${device}\n${parameter}`,
  );
  const structures = source.devices
    .filter(({ kind }) => isStructure(kind))
    .map((device) => {
      const [r, r_sense, r_slope, rth] = ['r', 'r_sense', 'r_slope', 'rth'].map((name) =>
        median(onWafer.get(`${device.name}\n${name}`)?.map(({ value }) => value) ?? [NaN]),
      );
      return { device, r, r_sense, r_slope, rth };
    });
  const temperatures = measured.flatMap(({ samples }) => samples.map(({ tempC }) => tempC));
  const nominalC = temperatures.reduce((best, tempC) =>
    Math.abs(tempC - 27) < Math.abs(best - 27) ? tempC : best,
  );
  return {
    source: source as unknown as ExtractionSource,
    kind: devices[0].kind as ProcessData['kind'],
    die,
    files,
    transistors: measured,
    structures: structures.filter(({ r, rth }) => r > 0 || rth > 0),
    nominalC,
    spotFrequency: own.spot_frequency,
    evidence: evidenceOf(measured),
    results,
    notes: [...new Set(notes)],
    problems,
  };
}

export function sizeOf({ widthUm = NaN, lengthUm = NaN, fingers, properties }: Device): Size {
  return {
    w: widthUm,
    l: lengthUm,
    nf: fingers,
    nb: properties?.base_stripes ?? 0,
    nc: properties?.collector_stripes ?? 0,
  };
}

function chooseDevices(
  all: readonly Device[],
  files: readonly MeasurementFile[],
  wanted: string[] | undefined,
  notes: string[],
): Device[] {
  const measured = new Set(files.map(({ device }) => device));
  const bipolar = all.filter(({ kind, name }) => (kind === 'npn' || kind === 'pnp') && measured.has(name));
  const sized = bipolar.filter(({ widthUm, lengthUm }) => widthUm && lengthUm);
  const unknown = wanted?.find((name) => !sized.some((device) => device.name === name));
  if (unknown !== undefined)
    throw new ExtractionError('rules', `${unknown} is no measured npn or pnp with w_um and l_um`);
  const [chosen, other] = [
    ...groupBy(
      sized.filter(({ name }) => wanted?.includes(name) ?? true),
      ({ kind }) => kind,
    ).values(),
  ].sort((a, b) => b.length - a.length);
  if (!chosen)
    throw new ExtractionError('rules', 'devices.csv has no measured npn or pnp with w_um and l_um');
  if (other && wanted)
    throw new ExtractionError('rules', 'the devices are of both polarities, and a model has one');
  const passedOver = wanted ? [] : bipolar.filter((device) => !chosen.includes(device));
  if (passedOver.length > 0)
    notes.push(
      `Not used, being of the other polarity or without a size: ${passedOver.map(({ name }) => name).join(', ')}.`,
    );
  const models = new Set(chosen.flatMap(({ model }) => model?.toLowerCase() ?? []));
  if (models.size > 1)
    notes.push(
      `The devices name different models (${[...models].join(', ')}). If they are different families, list one family's under devices.`,
    );
  const kept = spreadOut(chosen, MOST_SIZES, ({ widthUm = 1, lengthUm = 1, fingers }) =>
    [widthUm, lengthUm, fingers].map(Math.log),
  );
  if (kept.length < chosen.length)
    notes.push(`${kept.length} of the ${chosen.length} transistors are used, spread over the sizes.`);
  return kept;
}

/** Of the dies with the most setups of these devices, the one whose values lie nearest their medians. */
function chooseDie(
  files: readonly MeasurementFile[],
  results: readonly Value[],
  devices: readonly Device[],
  wanted: Recipe['die'],
): DieIdentity {
  const names = new Set(devices.map(({ name }) => name));
  const dies = groupBy(
    files.filter(({ device }) => names.has(device)),
    dieKey,
  );
  if (wanted && !dies.has(dieKey(wanted)))
    throw new ExtractionError(
      'rules',
      `die ${wanted.lot}/${wanted.wafer} (${wanted.x}, ${wanted.y}) has none of the transistors, or is excluded`,
    );
  const distances = new Map<string, number[]>();
  const typical = results.filter(
    ({ device, parameter, value }) => names.has(device) && TYPICAL_OF.includes(parameter) && value > 0,
  );
  for (const column of groupBy(
    typical,
    ({ device, setup, parameter }) => `${device}\n${setup}\n${parameter}`,
  ).values()) {
    const centre = median(column.map(({ value }) => value));
    for (const one of column)
      distances.set(dieKey(one), [...(distances.get(dieKey(one)) ?? []), Math.log(one.value / centre) ** 2]);
  }
  const ranked = Array.from(dies, ([key, own]) => {
    const squares = distances.get(key) ?? [];
    const setups = new Set(own.map(({ device, setup }) => `${device}\n${setup}`)).size;
    return {
      key,
      file: own[0],
      setups,
      values: squares.length,
      distance: squares.reduce((a, b) => a + b, 0),
    };
  }).sort(
    (a, b) =>
      b.setups - a.setups || b.values - a.values || a.distance - b.distance || compareNames(a.key, b.key),
  );
  const { lot, wafer, x, y } = wanted ?? ranked[0].file;
  return { lot, wafer, x, y };
}
