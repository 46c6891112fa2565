import { InputError } from '@waferline/formats';
import { isRising, sameGrid, STRIDE, type Matrices, type TwoPort } from '@waferline/rf-core';
import type { DummyRole } from '../campaign/device';
import type { DeviceProperties } from '../campaign/device-properties';
import { flag, type Flag } from '../findings';
import { exactHertz } from '../hertz';
import { dummyAt, rising, sameSweeps, type DummySweep, type DummySweeps } from './dummy-sweep';
import type { Deembedding } from './registry';

interface DeembedOptions {
  interpolateDummies: boolean;
  /** How the user allows interpolation, for the error that asks for it. */
  interpolateSwitch?: string;
  /** What is known of the load dummy. A `load_model` takes its place. */
  load?: DeviceProperties;
}

/** A die's dummies, made ready for the files that have these frequencies. */
interface Fixture {
  method: Deembedding;
  byRole: DummySweeps;
  options: DeembedOptions;
  frequency: Float64Array;
  paths: string[];
  flags: readonly Flag[];
  remove(y: Matrices): Matrices;
}

/** The latest that was prepared with a sweep as its first dummy. It goes when the die's data do. */
const fixtures = new WeakMap<TwoPort, Fixture>();

/** De-embeds the file at `path`. A point at 0 Hz may come out as NaN. */
export function deembed(
  path: string,
  { frequency, values: measured }: TwoPort,
  method: Deembedding,
  byRole: DummySweeps,
  options: DeembedOptions,
): { y: TwoPort; flags: readonly Flag[] } {
  const first = byRole[method.dummies[0]]?.y;
  let fixture = first && fixtures.get(first);
  if (!(
    fixture?.method === method &&
    fixture.options.interpolateDummies === options.interpolateDummies &&
    fixture.options.load === options.load &&
    sameSweeps(fixture.byRole, byRole) &&
    sameGrid(fixture.frequency, frequency)
  )) {
    fixture = prepare(path, frequency, method, byRole, options);
    if (first) fixtures.set(first, fixture);
  }

  const values = fixture.remove(measured);
  const singular = firstSingular(frequency, values);
  if (singular !== undefined) {
    const [at, paths] = [exactHertz(singular), fixture.paths.join(' and ')];
    throw new InputError(path, undefined, `${method.id} de-embedding with ${paths} has no solution at ${at}`);
  }
  return { y: { frequency, values }, flags: fixture.flags };
}

function firstSingular(frequency: Float64Array, values: Matrices): number | undefined {
  for (let i = 0; i < values.length; i++) {
    if (Number.isFinite(values[i])) continue;
    const f = frequency[Math.floor(i / STRIDE)];
    if (f > 0) return f;
  }
  return undefined;
}

function prepare(
  path: string,
  frequency: Float64Array,
  method: Deembedding,
  byRole: DummySweeps,
  options: DeembedOptions,
): Fixture {
  const roles = [...method.dummies, ...(method.optionalDummies ?? []).filter((role) => byRole[role])];
  const dummies = roles.map((role) => {
    const dummy = byRole[role];
    if (!dummy) throw new InputError(path, undefined, `${method.id} de-embedding needs its ${role} dummy`);
    return { path: dummy.path, ...onFrequencies(path, frequency, role, dummy, options) };
  });
  const correction = method.correction?.(frequency, byRole, options.load);
  const parts = [...dummies.slice(0, method.dummies.length), ...(correction ? [correction] : [])];
  return {
    method,
    byRole,
    options,
    frequency,
    paths: dummies.map((dummy) => dummy.path),
    flags: [...dummies.flatMap((dummy) => dummy.flags), ...(correction?.flags ?? [])],
    remove: method.prepare(...parts.map((part) => part.values)),
  };
}

function onFrequencies(
  path: string,
  frequency: Float64Array,
  role: DummyRole,
  dummy: DummySweep,
  { interpolateDummies, interpolateSwitch = '"interpolate_dummies: true" in campaign.yaml' }: DeembedOptions,
): { values: Matrices; flags: Flag[] } {
  const refuse = (reason: string): InputError =>
    new InputError(path, undefined, `its ${role} dummy ${dummy.path} ${reason}`);
  const sweep = rising(dummy.y);
  if (!isRising(sweep.frequency)) {
    throw refuse('holds several sweeps over the same frequencies, and must hold one');
  }
  const { values, between, outside } = dummyAt(sweep, role, frequency);
  const lacks = (missing: number[]): string =>
    `lacks ${missing.length} of this file's frequencies, the first at ${exactHertz(missing[0])}`;
  if (outside.length > 0) {
    const range = `${exactHertz(sweep.frequency[0])} to ${exactHertz(sweep.frequency[sweep.frequency.length - 1])}`;
    throw refuse(`${lacks(outside)}; it covers ${range}`);
  }
  if (between.length === 0) return { values, flags: [] };
  if (!interpolateDummies) throw refuse(`${lacks(between)}; ${interpolateSwitch} allows that`);
  const note = `${dummy.path} was interpolated at ${between.length} frequencies.`;
  return { values, flags: [flag('interpolated-dummy', note)] };
}
