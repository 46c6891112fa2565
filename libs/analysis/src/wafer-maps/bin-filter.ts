import { dieKey, waferKey, type DieIdentity } from '../campaign/identity';
import { flag, type Flag } from '../findings';
import { foldName } from '../identity/names';
import type { DieBin } from './place-dies';

export type BinnedDie = DieIdentity & DieBin;

/** Whether a die is in one of `bins`, which are codes or the words `pass` and `fail`. */
export function isInBins(
  { bin, passing }: Pick<DieBin, 'bin' | 'passing'>,
  bins: readonly string[],
): boolean {
  if (bin === null) return false;
  const names = [foldName(bin), ...(passing === null ? [] : [passing ? 'pass' : 'fail'])];
  return bins.some((wanted) => names.includes(foldName(wanted)));
}

/**
 * The values of dies in these bins. Where a wafer has dies without a bin, its map may be missing or misaligned, so what
 * is computed from the rest carries `flags`.
 */
export function filterByBins<Value extends DieIdentity>(
  values: readonly Value[],
  dies: readonly BinnedDie[],
  bins: readonly string[],
): { values: Value[]; flags: Flag[] } {
  const kept = new Set(dies.filter((die) => isInBins(die, bins)).map(dieKey));
  const unbinned = dies.filter(({ bin }) => bin === null);
  return {
    values: values.filter((value) => kept.has(dieKey(value))),
    flags: unbinnedFlags(unbinned.length, new Set(unbinned.map(waferKey)).size),
  };
}

export function unbinnedFlags(dies: number, wafers: number): Flag[] {
  const note = `${dies} measured dies, on ${wafers} wafers, have no bin and were left out.`;
  return dies > 0 ? [flag('dies-without-bin', note)] : [];
}
