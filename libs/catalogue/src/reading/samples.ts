import { exclusionFinder, foldName, foldWafer, waferKey, type Exclusion } from '@waferline/analysis';
import type { ColumnValues } from './column-values';
import type { Column, Directory, StampedWafer } from './directory';
import type { Reading } from './reading';
import { dieChooser, type Mask, type ValueFilter } from './result-choice';

/** The chosen results of a column. */
export interface Sample {
  column: Column;
  all: ColumnValues;
  /** The values that count, in order, and their dies. */
  value: Float64Array;
  die: Uint32Array;
  excluded: readonly { die: number; value: number; exclusion: Exclusion }[];
}

const NONE: Sample['excluded'] = [];
const namedByDirectory = new WeakMap<Directory, Set<StampedWafer>>();

/** Those that an exclusion names. */
function namedWafers(directory: Directory): Set<StampedWafer> {
  let named = namedByDirectory.get(directory);
  if (named) return named;
  const folded = ({ lot, wafer }: { lot: string; wafer: string }): string =>
    waferKey({ lot: foldName(lot), wafer: foldWafer(wafer) });
  const keys = new Set(directory.settings.exclusions.map(folded));
  named = new Set(keys.size > 0 ? directory.wafers.filter((wafer) => keys.has(folded(wafer))) : []);
  namedByDirectory.set(directory, named);
  return named;
}

export function narrow(sample: Sample, mask: Mask): Sample {
  if (!mask) return sample;
  // One allocation, as a request may make thousands.
  const buffer = new ArrayBuffer(12 * sample.die.length);
  const [value, die] = [
    new Float64Array(buffer, 0, sample.die.length),
    new Uint32Array(buffer, 8 * sample.die.length),
  ];
  let n = 0;
  for (let i = 0; i < die.length; i++) {
    value[n] = sample.value[i];
    die[n] = sample.die[i];
    n += mask[sample.die[i]];
  }
  const excluded = sample.excluded.filter((one) => mask[one.die]);
  return {
    column: sample.column,
    all: sample.all,
    value: value.subarray(0, n),
    die: die.subarray(0, n),
    excluded,
  };
}

function setApart(sample: Sample, exclusionOf: ReturnType<typeof exclusionFinder>): Sample {
  const { column, all } = sample;
  const [{ lot, wafer }, { device, setup, parameter }] = [column.wafer, column.measure];
  const counts = new Uint8Array(all.die.length).fill(1);
  const excluded = [];
  for (let i = 0; i < sample.die.length; i++) {
    const die = sample.die[i];
    const exclusion = exclusionOf({
      lot,
      wafer,
      x: all.dies.x[die],
      y: all.dies.y[die],
      device,
      setup,
      parameter,
    });
    if (!exclusion) continue;
    counts[die] = 0;
    excluded.push({ die, value: sample.value[i], exclusion });
  }
  return excluded.length > 0
    ? { ...narrow(sample, counts), excluded: excluded.sort((a, b) => a.die - b.die) }
    : sample;
}

export const isEmpty = ({ value, excluded }: Sample): boolean => value.length + excluded.length === 0;

/** One for each column that holds a chosen result. */
export async function samplesOf(reading: Reading, filter: ValueFilter): Promise<Sample[]> {
  const { directory } = reading;
  const columns = reading.columns(filter);
  const [choose, values] = [await dieChooser(reading, filter), await reading.valuesOf(columns)];
  const named = namedWafers(directory);
  const exclusionOf = exclusionFinder(directory.settings.exclusions, directory.devices);
  return columns
    .map((column, i) => {
      const all = values[i];
      const whole = { column, all, value: all.value, die: all.die, excluded: NONE };
      const sample = narrow(whole, choose(column.wafer, all));
      return named.has(column.wafer) ? setApart(sample, exclusionOf) : sample;
    })
    .filter((sample) => !isEmpty(sample));
}

/** The values that count, in no order and free to be changed. */
export function pooled(samples: readonly Pick<Sample, 'value'>[]): Float64Array {
  const all = new Float64Array(samples.reduce((n, { value }) => n + value.length, 0));
  let filled = 0;
  for (const { value } of samples) {
    all.set(value, filled);
    filled += value.length;
  }
  return all;
}
