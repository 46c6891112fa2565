import { relativeDifference } from '@waferline/rf-core';
import type { Device } from '../campaign/device';
import { compareNames, compareWafers, dieKey, type DieIdentity } from '../campaign/identity';
import type { Settings } from '../campaign/settings';
import { groupBy } from '../group-by';
import type { Output } from '../methods/method';
import { outputsOf } from '../pipeline/recipe';
import { compareParameters } from '../pipeline/result-order';
import type { Result } from '../pipeline/run-step';
import { exclusionFinder } from '../statistics/exclusions';
import type { Exclusion } from '../statistics/settings';

export type MismatchInput = Omit<Result, 'unit' | 'method' | 'at'> & Partial<Pick<Result, 'at'>>;

/** Both devices of a pair on one die. */
export interface Sample {
  /** The die's place among all dies, in the order of lot, wafer, x and y. */
  die: number;
  a: MismatchInput;
  b: MismatchInput;
  /** Not finite where the two values add up to zero. */
  delta: number;
  exclusion?: Exclusion;
}

/** Two devices; `a` is the one listed first. */
export interface Pair {
  name: string;
  a: Device;
  b: Device;
  sets: PairSet[];
}

/** A pair's samples of one parameter from one setup, in the order of their dies. Excluded ones are among them. */
export interface PairSet {
  setup: string;
  parameter: string;
  output?: Output;
  samples: Sample[];
}

export const isCounted = ({ delta, exclusion }: Sample): boolean => !exclusion && Number.isFinite(delta);

/** Whether a parameter has a mismatch. One that may be zero or negative has no relative one. */
export const hasMismatch = (output?: Output): boolean => !output?.signed || output.absoluteMismatch === true;

/** The unit of δ: none, unless it is a plain difference. */
export const deltaUnit = ({ output }: PairSet): string => (output?.absoluteMismatch ? output.unit : '');

/** Each result's die as its place in the order of dies. Sums must run in one order, as both hosts print the same digits. */
function diePlaces(results: readonly DieIdentity[]): Int32Array {
  const seen = new Map<string, { die: DieIdentity; number: number }>();
  const numbers = new Int32Array(results.length);
  results.forEach((die, i) => {
    const last = results[i - 1];
    if (last?.x === die.x && last.y === die.y && last.wafer === die.wafer && last.lot === die.lot)
      numbers[i] = numbers[i - 1];
    else {
      const key = dieKey(die);
      if (!seen.has(key)) seen.set(key, { die, number: seen.size });
      numbers[i] = seen.get(key)?.number ?? 0;
    }
  });
  const places = new Int32Array(seen.size);
  [...seen.values()]
    .sort(({ die: p }, { die: q }) => compareWafers(p, q) || p.x - q.x || p.y - q.y)
    .forEach(({ number }, place) => (places[number] = place));
  return numbers.map((number) => places[number]);
}

function within<Value>(map: Map<string, Value>, key: string, create: () => Value): Value {
  const known = map.get(key) ?? create();
  if (!map.has(key)) map.set(key, known);
  return known;
}

/** Every pair with its devices' results side by side. Devices are matched by die, setup and parameter. */
export function gatherPairs(
  devices: readonly Device[],
  results: readonly MismatchInput[],
  settings: Settings,
): Pair[] {
  if (!devices.some(({ pair }) => pair !== undefined)) return [];
  const outputs = new Map(outputsOf(settings).map((output) => [output.parameter, output]));
  const exclusionOf = exclusionFinder(settings.exclusions, devices);
  const places = diePlaces(results);
  // Indices into `results`, by device, setup and parameter.
  const columns = new Map<string, Map<string, Map<string, number[]>>>();
  results.forEach(({ device, setup, parameter }, i) => {
    const setups = within(columns, device, () => new Map<string, Map<string, number[]>>());
    const parameters = within(setups, setup, () => new Map<string, number[]>());
    within(parameters, parameter, () => []).push(i);
  });

  const partnerAt = new Int32Array(places.reduce((most, place) => Math.max(most, place + 1), 0)).fill(-1);
  const samplesOf = (first: number[], second: number[], output?: Output): Sample[] => {
    for (const i of second) partnerAt[places[i]] = i;
    const samples: Sample[] = [];
    for (const i of first) {
      if (partnerAt[places[i]] < 0) continue;
      const [a, b] = [results[i], results[partnerAt[places[i]]]];
      const delta = output?.absoluteMismatch ? a.value - b.value : relativeDifference(a.value, b.value);
      samples.push({ die: places[i], a, b, delta, exclusion: exclusionOf(a) ?? exclusionOf(b) });
    }
    for (const i of second) partnerAt[places[i]] = -1;
    return samples.sort((p, q) => p.die - q.die);
  };

  return [...groupBy(devices, ({ pair }) => pair)].flatMap(([name, [a, b]]) => {
    if (name === undefined || !b) return [];
    const sets = [...(columns.get(a.name) ?? [])]
      .flatMap(([setup, parameters]) =>
        [...parameters].map(([parameter, first]) => {
          const [output, second] = [outputs.get(parameter), columns.get(b.name)?.get(setup)?.get(parameter)];
          return { setup, parameter, output, samples: samplesOf(first, second ?? [], output) };
        }),
      )
      .filter(({ samples }) => samples.length > 0)
      .sort((p, q) => compareParameters(p.parameter, q.parameter) || compareNames(p.setup, q.setup));
    return [{ name, a, b, sets }];
  });
}
