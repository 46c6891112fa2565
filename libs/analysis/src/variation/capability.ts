import { capability, capabilityIndex, mean, sampleVariance, type Limits } from '@waferline/rf-core';
import { foldName } from '../identity/names';
import type { Column, VariationData } from './columns';
import { limitIn, unitFault } from './limit-text';
import type { CapabilityRow } from './rows';
import { describeLimit, type SpecLimit } from './settings';
import { fitSubject } from './study';
import { loneSubject } from './subjects';

export interface Capabilities {
  rows: CapabilityRow[];
  /** Entries of `spec_limits` that match nothing, or whose unit does not fit. */
  faults: string[];
}

type Limited = Pick<Column, 'setup' | 'parameter' | 'unit'> & {
  device: Pick<Column['device'], 'name' | 'pair'>;
};

function covers(limit: SpecLimit, { device, setup, parameter }: Limited): boolean {
  const named = [
    [limit.device, device.name],
    [limit.pair, device.pair ?? ''],
    [limit.setup, setup],
  ] as const;
  return (
    limit.parameter === parameter &&
    named.every(([wanted, name]) => !wanted || foldName(wanted) === foldName(name))
  );
}

const precedence = ({ device, pair, setup }: SpecLimit): number =>
  (device ? 4 : 0) + (pair ? 2 : 0) + (setup ? 1 : 0);

/** The most specific comes first, and holds: a device's, then a pair's, then a setup's. */
const entriesFor = (entries: readonly SpecLimit[], column: Limited): SpecLimit[] =>
  entries.filter((entry) => covers(entry, column)).sort((a, b) => precedence(b) - precedence(a));

/** An end is null if the entry has none, and undefined if its unit does not fit. */
const endsIn = ({ low, high }: SpecLimit, unit: string): (number | null | undefined)[] =>
  [low, high].map((end) => (end === undefined ? null : limitIn(end, unit)));

export function limitsFor(entries: readonly SpecLimit[], column: Limited): Limits | null {
  const [entry] = entriesFor(entries, column);
  const [low, high] = entry ? endsIn(entry, column.unit) : [];
  return low !== undefined && high !== undefined ? { low, high } : null;
}

/** Cpk of each device that has limits. */
export function studyCapability(data: VariationData): Capabilities {
  const entries = data.settings.spec_limits;
  const faults = new Map<SpecLimit, string>(entries.map((entry) => [entry, 'matches no value']));
  const misfits = new Map<SpecLimit, string>();
  const rows = data.columns.flatMap((column) => {
    const matching = entriesFor(entries, column);
    for (const entry of matching) faults.delete(entry);
    const [entry] = matching;
    if (!entry) return [];
    const [low, high] = endsIn(entry, column.unit);
    if (low !== undefined && high !== undefined) return capabilityOf(data, column, { low, high });
    const text = (low === undefined ? entry.low : entry.high) ?? '';
    misfits.set(entry, `is not applied: ${unitFault(column.parameter, column.unit, text)}`);
    return [];
  });
  return {
    rows,
    faults: entries.flatMap((entry, i) => {
      const fault = faults.get(entry) ?? misfits.get(entry);
      return fault ? `spec_limits ${describeLimit(entry, i)} ${fault}` : [];
    }),
  };
}

export const isOutside = ({ limitLow, limitHigh }: CapabilityRow, value: number): boolean =>
  value < (limitLow ?? -Infinity) || value > (limitHigh ?? Infinity);

function capabilityOf(data: VariationData, column: Column, limits: Limits): CapabilityRow {
  const { device, setup, parameter, label, unit, values } = column;
  const { fit, flags } = fitSubject(data, loneSubject(column));
  const { total, withinWafer, components } = fit;
  let statement = null;
  if (!total)
    statement =
      values.length < 2
        ? 'One die gives no σ, and so no Cpk.'
        : 'The values do not differ, so there is no Cpk.';
  else if (!components.lot)
    statement = components.wafer
      ? 'From one lot: Cpk and its interval leave out lot-to-lot variation.'
      : 'From one wafer: Cpk and its interval leave out lot and wafer variation.';
  return {
    device: device.name,
    setup,
    parameter,
    label,
    unit,
    limitLow: limits.low,
    limitHigh: limits.high,
    dies: values.length,
    mean: fit.mean.value,
    sigmaOverall: total?.value ?? null,
    sigmaWithin: withinWafer?.value ?? null,
    cpk: total && capability(limits, fit.mean, total),
    cpkWithin: withinWafer && capabilityIndex(limits, fit.mean.value, withinWafer.value),
    ppk: total && capabilityIndex(limits, mean(values), Math.sqrt(sampleVariance(values))),
    below: values.filter((value) => value < (limits.low ?? -Infinity)).length,
    above: values.filter((value) => value > (limits.high ?? Infinity)).length,
    statement,
    flags,
  };
}
