import type { WaferSample } from '@waferline/rf-core';
import type { Device } from '../campaign/device';
import { compareNames, compareWafers, waferKey, type DieIdentity } from '../campaign/identity';
import type { Settings } from '../campaign/settings';
import type { Flag } from '../findings';
import { foldName } from '../identity/names';
import type { Output } from '../methods/method';
import { outputsOf } from '../pipeline/recipe';
import { compareParameters } from '../pipeline/result-order';
import type { Result } from '../pipeline/run-step';
import { exclusionFinder } from '../statistics/exclusions';
import type { Exclusion } from '../statistics/settings';

export type VariationInput = Omit<Result, 'method' | 'at'> & Partial<Pick<Result, 'at'>>;

/** One parameter of one device and setup, in the order of the dies. */
export interface Column {
  device: Device;
  setup: string;
  parameter: string;
  unit: string;
  output?: Output;
  /** For a reader: the output's, or else a monitor's own name. */
  label: string;
  /** The counted results, and the index of each one's die. */
  results: VariationInput[];
  places: number[];
  values: number[];
  excluded: { result: VariationInput; place: number; exclusion: Exclusion }[];
}

export interface VariationData {
  /** By lot in the order of the trend, then by wafer, x and y. */
  dies: DieIdentity[];
  columns: Column[];
  settings: Settings;
  /** Such as a filter's; they go on everything. */
  flags: readonly Flag[];
}

interface Die extends DieIdentity {
  results: VariationInput[];
}

/** By `lot_order`, with the lots that it lacks last, and then by name. */
export function waferOrder(lotOrder: readonly string[]): typeof compareWafers {
  const ranks = new Map(lotOrder.map((lot, rank) => [foldName(lot), rank]));
  const rankOf = ({ lot }: { lot: string }): number => ranks.get(foldName(lot)) ?? lotOrder.length;
  return (a, b) => (a.lot === b.lot ? 0 : rankOf(a) - rankOf(b)) || compareWafers(a, b);
}

function diesInOrder(results: readonly VariationInput[], lotOrder: readonly string[]): Die[] {
  const wafers = new Map<string, { lot: string; wafer: string; dies: Map<string, Die> }>();
  let die: Die | undefined;
  for (const result of results) {
    const { lot, wafer, x, y } = result;
    if (die?.x !== x || die.y !== y || die.wafer !== wafer || die.lot !== lot) {
      const own = wafers.get(waferKey(result)) ?? { lot, wafer, dies: new Map<string, Die>() };
      die = own.dies.get(`${x},${y}`);
      if (own.dies.size === 0) wafers.set(waferKey(result), own);
      if (!die) own.dies.set(`${x},${y}`, (die = { lot, wafer, x, y, results: [] }));
    }
    die.results.push(result);
  }
  return [...wafers.values()]
    .sort(waferOrder(lotOrder))
    .flatMap(({ dies }) => [...dies.values()].sort((a, b) => a.x - b.x || a.y - b.y));
}

/** Puts results into one order, whatever theirs, as both hosts must print the same digits. */
export function gatherColumns(
  devices: readonly Device[],
  results: readonly VariationInput[],
  settings: Settings,
  flags: readonly Flag[] = [],
): VariationData {
  const outputs = new Map(outputsOf(settings).map((output) => [output.parameter, output]));
  const exclusionOf = exclusionFinder(settings.exclusions, devices);
  const byDevice = new Map(
    devices.map((device) => [device.name, { device, found: new Map<string, Column[]>() }]),
  );
  const dies = diesInOrder(results, settings.lot_order);
  dies.forEach((die, place) => {
    for (const result of die.results) {
      const { setup, parameter, unit } = result;
      const own = byDevice.get(result.device);
      if (!own) continue;
      // A monitor's files may give it in different units, and such values must not be mixed.
      let column = own.found.get(parameter)?.find((one) => one.setup === setup && one.unit === unit);
      if (!column) {
        const { device, found } = own;
        const output = outputs.get(parameter);
        column = {
          device,
          setup,
          parameter,
          unit,
          output,
          label: output?.label ?? parameter,
          results: [],
          places: [],
          values: [],
          excluded: [],
        };
        found.set(parameter, [...(found.get(parameter) ?? []), column]);
      }
      const exclusion = exclusionOf(result);
      if (exclusion) column.excluded.push({ result, place, exclusion });
      else {
        column.results.push(result);
        column.places.push(place);
        column.values.push(result.value);
      }
    }
  });
  const columns = [...byDevice.values()].flatMap(({ found }) =>
    [...found.values()]
      .flat()
      .filter(({ values }) => values.length > 0)
      .sort(
        (a, b) =>
          compareParameters(a.parameter, b.parameter) ||
          compareNames(a.setup, b.setup) ||
          compareNames(a.unit, b.unit),
      ),
  );
  return { dies, columns, settings, flags };
}

export interface MeasuredWafer extends WaferSample {
  lot: string;
  wafer: string;
}

/** Values in the order of their dies, as the wafers of each lot. */
export function nest(
  dies: readonly DieIdentity[],
  places: readonly number[],
  values: readonly number[],
): MeasuredWafer[][] {
  const lots: (MeasuredWafer & Record<'x' | 'y' | 'values', number[]>)[][] = [];
  let last: (typeof lots)[number][number] | undefined;
  places.forEach((place, i) => {
    const { lot, wafer, x, y } = dies[place];
    if (last?.lot !== lot) lots.push([]);
    if (last?.lot !== lot || last.wafer !== wafer)
      lots[lots.length - 1].push((last = { lot, wafer, x: [], y: [], values: [] }));
    last.x.push(x);
    last.y.push(y);
    last.values.push(values[i]);
  });
  return lots;
}
