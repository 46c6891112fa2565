import { isInBins } from '@waferline/analysis';
import type { ColumnValues } from './column-values';
import type { Measure, StampedWafer } from './directory';
import type { Positions } from './positions';
import type { Reading, WaferFilter } from './reading';
import type { BinDies } from './wafer-parts';

export interface DieFilter extends WaferFilter {
  x?: number;
  y?: number;
  flagged?: boolean;
  bins?: string[];
}

export type ValueFilter = DieFilter & Partial<Measure>;

/** 1 for each of a column's dies that is chosen. Undefined stands for all of them. */
export type Mask = Uint8Array | undefined;

/** Sets the entries of those of `dies` that are among `some`. */
export function mark(mask: Uint8Array, dies: Positions, some: Positions): Uint8Array {
  for (let i = 0, j = 0; i < mask.length && j < some.x.length;) {
    const lead = dies.x[i] - some.x[j] || dies.y[i] - some.y[j];
    if (lead === 0) mask[i] = 1;
    if (lead <= 0) i++;
    if (lead >= 0) j++;
  }
  return mask;
}

async function chosenBins(
  reading: Reading,
  filter: DieFilter,
  codes: string[],
): Promise<Map<StampedWafer, BinDies[]>> {
  const wanted = codes.map((code) => code.trim());
  // Folding a name is dear, and wafers share their bins.
  const verdicts = new Map<string, boolean>();
  const isChosen = (one: BinDies): boolean => {
    const key = `${one.passing} ${one.bin}`;
    if (!verdicts.has(key)) verdicts.set(key, isInBins(one, wanted));
    return verdicts.get(key) as boolean;
  };
  const wafers = reading.wafers(filter);
  return new Map((await reading.binsOf(wafers)).map((bins, i) => [wafers[i], bins.filter(isChosen)]));
}

export type DieChooser = (wafer: StampedWafer, values: ColumnValues) => Mask;

/** Applies the parts of a filter that tell the dies of a column apart. */
export async function dieChooser(reading: Reading, filter: DieFilter): Promise<DieChooser> {
  const { x, y, flagged } = filter;
  const bins = filter.bins && (await chosenBins(reading, filter, filter.bins));
  if (!bins && x === undefined && y === undefined && flagged === undefined) return () => undefined;
  return (wafer, { dies, flags }) => {
    const mask = new Uint8Array(dies.x.length);
    if (bins) for (const some of bins.get(wafer) ?? []) mark(mask, dies, some);
    else mask.fill(1);
    if (x !== undefined) for (let i = 0; i < mask.length; i++) if (dies.x[i] !== x) mask[i] = 0;
    if (y !== undefined) for (let i = 0; i < mask.length; i++) if (dies.y[i] !== y) mask[i] = 0;
    if (flagged === undefined) return mask;
    const kept = flagged ? new Uint8Array(mask.length) : mask;
    for (const die of flags.keys()) kept[die] = flagged ? mask[die] : 0;
    return kept;
  };
}
