import { isDummy, type DeviceKind, type DummyRole } from '../campaign/device';
import type { MeasurementFile } from '../campaign/identity';
import { flag, type Flag } from '../findings';
import { faultsAgainstOpen } from './against-open';
import { behavesAs, dummyFaults } from './dummy-faults';
import type { Loaded } from './dummy-finder';
import { sameSweeps, type DummySweep, type DummySweeps } from './dummy-sweep';
import { reversedGain } from './reversed-gain';
import { swappedDummies } from './swapped-dummies';

type File = Loaded<Pick<MeasurementFile, 'path' | 'device' | 'x' | 'y'>>;

/** °C. Over this step the leads' metal changes its resistance by about 4 %. */
const SAME_TEMPERATURE = 10;

const TRANSISTORS: readonly DeviceKind[] = ['npn', 'pnp', 'nmos', 'pmos'];

/** Of the roles that have two-port data. */
export function sweepsOf(byRole: Partial<Record<DummyRole, File>>): DummySweeps {
  const sweeps: DummySweeps = {};
  for (const role of Object.keys(byRole) as DummyRole[]) {
    const dummy = byRole[role];
    if (dummy?.measurement.y) sweeps[role] = { path: dummy.file.path, y: dummy.measurement.y };
  }
  return sweeps;
}

/** The caveats on a file's admittances: those that it takes on from its dummies, and its own faults of probing. */
export function dummyFlags(target: File, kind: DeviceKind, byRole: Partial<Record<DummyRole, File>>): Flag[] {
  const sweeps = sweepsOf(byRole);
  const { swapped, faults } = judge(sweeps);
  return provenanceFlags(target, byRole).concat(
    swapped,
    faults,
    // Beside a faulty dummy, a sound device would look faulty too.
    ownFaults(target, kind, faults.length === 0 ? sweeps : {}),
  );
}

interface Judgement {
  sweeps: DummySweeps;
  swapped: Flag[];
  faults: Flag[];
}

/** A die's files come one after another, with the same dummies. */
let latest: Judgement | undefined;

function judge(sweeps: DummySweeps): Judgement {
  if (latest && sameSweeps(latest.sweeps, sweeps)) return latest;
  const roles = Object.entries(sweeps) as [DummyRole, DummySweep][];
  const faults = roles.flatMap(([role, sweep]) => dummyFaults(sweep, role));
  return (latest = { sweeps, swapped: swappedDummies(sweeps), faults });
}

function provenanceFlags(target: File, byRole: Partial<Record<DummyRole, File>>): Flag[] {
  const dummies = Object.values(byRole);
  const borrowed = dummies
    .filter(({ file }) => file.x !== target.file.x || file.y !== target.file.y)
    .map(({ file }) => `${file.device} is from die (${file.x}, ${file.y}).`);
  const flags = borrowed.length > 0 ? [flag('borrowed-dummy', borrowed.join(' '))] : [];

  const own = target.measurement.values.get('temp_c');
  for (const { file, measurement } of dummies) {
    const temperature = measurement.values.get('temp_c')?.[0] ?? NaN;
    if (own && straysFrom(own, temperature))
      flags.push(flag('dummy-temperature', `${file.path} was measured at ${temperature} °C.`));
    for (const assumed of measurement.flags) if (assumed.code === 'reading-assumed') flags.push(assumed);
  }
  return flags;
}

function straysFrom(readings: Float64Array, temperature: number): boolean {
  for (let i = 0; i < readings.length; i++)
    if (Math.abs(readings[i] - temperature) > SAME_TEMPERATURE) return true;
  return false;
}

function ownFaults({ file, measurement }: File, kind: DeviceKind, { open, short }: DummySweeps): Flag[] {
  if (!measurement.y || kind === 'standard') return [];
  const own = { path: file.path, y: measurement.y };
  if (isDummy(kind)) return dummyFaults(own, likelyRole(own, kind as DummyRole));
  const isTransistor = TRANSISTORS.includes(kind);
  return [
    ...(isTransistor || kind === 'matched' ? reversedGain(own.path, own.y, measurement, kind) : []),
    ...(open ? faultsAgainstOpen(own, isTransistor, open, short) : []),
  ];
}

/** A device of the kind `short` may be meant to short one port only. */
function likelyRole(dummy: DummySweep, kind: DummyRole): DummyRole {
  const variants = kind === 'short' ? (['short1', 'short2'] as const) : [];
  return variants.find((role) => behavesAs(dummy, role)) ?? kind;
}
