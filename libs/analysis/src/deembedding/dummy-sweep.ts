import {
  admittanceFromS,
  isRising,
  resample,
  selectPoints,
  sFromAdmittance,
  type Resampled,
  type TwoPort,
} from '@waferline/rf-core';
import type { DummyRole } from '../campaign/device';

export interface DummySweep {
  path: string;
  y: TwoPort;
}

export type DummySweeps = Partial<Record<DummyRole, DummySweep>>;

/** The very same files in the same roles. */
export function sameSweeps(a: DummySweeps, b: DummySweeps): boolean {
  const roles = Object.keys(a) as DummyRole[];
  return (
    roles.length === Object.keys(b).length &&
    roles.every((role) => a[role]?.y === b[role]?.y && a[role]?.path === b[role]?.path)
  );
}

export function rising(sweep: TwoPort): TwoPort {
  const { frequency } = sweep;
  if (isRising(frequency)) return sweep;
  return selectPoints(
    sweep,
    [...frequency.keys()].sort((a, b) => frequency[a] - frequency[b]),
  );
}

/** A dummy's admittances at other frequencies. A pad's Y is nearly linear in frequency; a lead's is not, but its S is. */
export function dummyAt(y: TwoPort, role: DummyRole, frequency: Float64Array): Resampled {
  const sweep = rising(y);
  const inY = resample(sweep, frequency);
  if (inY.between.length === 0 || role === 'open' || role === 'pad') return inY;
  const inS = resample({ ...sweep, values: sFromAdmittance(sweep.values) }, frequency);
  return { ...inS, values: admittanceFromS(inS.values) };
}
