import { compareNames } from '../../campaign/identity';
import type { DeviceErrors } from '../errors';
import { QUANTITY_IDS, type QuantityId } from '../quantities';
import type { Verification } from '../verifier';

/** Null stands for what one of the two lacks. */
export interface ErrorChange {
  device: string;
  quantity: QuantityId;
  /** RMS errors. */
  before: number | null;
  after: number | null;
  /** Their difference: below zero where the library came closer to silicon. */
  change: number | null;
  verdictBefore: DeviceErrors['verdict'] | null;
  verdictAfter: DeviceErrors['verdict'] | null;
}

export interface ParameterChange {
  device: string;
  parameter: string;
  before: number | null;
  after: number | null;
  /** As a fraction of the value before. */
  change: number | null;
}

export interface LibraryChanges {
  errors: ErrorChange[];
  /** Only those that differ. */
  parameters: ParameterChange[];
  /** What else differs between the two verifications, and may be behind a change. */
  caveats: string[];
}

export function libraryChanges(baseline: Verification, current: Verification): LibraryChanges {
  const both = [baseline, current];
  const names = [...new Set(both.flatMap(({ devices }) => devices.map(({ name }) => name)))].sort(
    compareNames,
  );
  const caveats = new Set<string>();
  const [window, otherWindow] = both.map(({ settings }) =>
    JSON.stringify({ ...settings, limits: undefined }),
  );
  if (window !== otherWindow) caveats.add('The two were verified with different windows or frequencies.');

  const errors = names.flatMap((device) =>
    QUANTITY_IDS.flatMap((quantity) => {
      const [a, b] = both.map((one) =>
        one.errors.find((row) => row.device === device && row.quantity === quantity),
      );
      if (!a && !b) return [];
      if (a && b && a.points !== b.points)
        caveats.add(`The errors of ${device} are not over the same points.`);
      const [before, after] = [a?.rms ?? null, b?.rms ?? null];
      const change = before === null || after === null ? null : after - before;
      return {
        device,
        quantity,
        before,
        after,
        change,
        verdictBefore: a?.verdict ?? null,
        verdictAfter: b?.verdict ?? null,
      };
    }),
  );
  const parameters = names.flatMap((device) => {
    const [a, b] = both.map(({ devices }) => devices.find(({ name }) => name === device));
    const [first, second] = [a, b].map(
      (one) => one?.simulator && `${one.simulator.name} ${one.simulator.version}`,
    );
    if (first && second && first !== second)
      caveats.add(`The baseline ran in ${first}, and this library in ${second}.`);
    const [old, now] = [
      new Map(Object.entries(a?.parameters ?? {})),
      new Map(Object.entries(b?.parameters ?? {})),
    ];
    return [...new Set([...now.keys(), ...old.keys()])].flatMap((parameter) => {
      const [before, after] = [old.get(parameter) ?? null, now.get(parameter) ?? null];
      if (before !== null && after !== null && Math.abs(after - before) <= 1e-12 * Math.abs(before))
        return [];
      return {
        device,
        parameter,
        before,
        after,
        change: before && after !== null ? after / before - 1 : null,
      };
    });
  });
  return { errors, parameters, caveats: [...caveats] };
}
