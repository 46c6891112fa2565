import { isInBins } from '@waferline/analysis';
import type { ColumnValues } from './column-values';
import type { Measure, StampedWafer } from './directory';
import { mark } from './positions';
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

async function chosenBins(
  reading: Reading,
  filter: DieFilter,
  codes: string[],
): Promise<(wafer: StampedWafer) => BinDies[]> {
  const wanted = codes.map((code) => code.trim());
  // Folding a name is dear, and wafers share their bins.
  const verdicts = new Map<string, boolean>();
  const isChosen = (one: BinDies): boolean => {
    const key = `${one.passing} ${one.bin}`;
    if (!verdicts.has(key)) verdicts.set(key, isInBins(one, wanted));
    return verdicts.get(key) as boolean;
  };
  const wafers = reading.wafers(filter);
  const byWafer = new Map<StampedWafer, BinDies[]>();
  (await reading.binsOf(wafers)).forEach((bins, i) => byWafer.set(wafers[i], bins));
  return (wafer) => byWafer.get(wafer)?.filter(isChosen) ?? [];
}

/** Its answer holds until the next call. */
type DieChooser = (wafer: StampedWafer, values: ColumnValues) => Mask;

/** Applies the parts of a filter that tell the dies of a column apart. */
export async function dieChooser(reading: Reading, filter: DieFilter): Promise<DieChooser> {
  const { x, y, flagged } = filter;
  const bins = filter.bins && (await chosenBins(reading, filter, filter.bins));
  if (!bins && x === undefined && y === undefined && flagged === undefined) return () => undefined;
  let mask = new Uint8Array();
  return (wafer, { dies, flags }) => {
    mask = mask.length === dies.x.length ? mask.fill(0) : new Uint8Array(dies.x.length);
    if (bins) for (const some of bins(wafer)) mark(mask, dies, some);
    else mask.fill(1);
    if (x !== undefined) for (let i = 0; i < mask.length; i++) if (dies.x[i] !== x) mask[i] = 0;
    if (y !== undefined) for (let i = 0; i < mask.length; i++) if (dies.y[i] !== y) mask[i] = 0;
    if (flagged === undefined) return mask;
    const chosen = [...flags.keys()].filter((die) => mask[die]);
    if (flagged) mask.fill(0);
    for (const die of chosen) mask[die] = Number(flagged);
    return mask;
  };
}
