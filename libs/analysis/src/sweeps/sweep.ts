import { fromAdmittance, selectPoints, STRIDE, type ParameterKind, type TwoPort } from '@waferline/rf-core';
import { distinctFlags, flag, warning, type Flag, type Problem } from '../findings';
import type { BiasPoint } from '../measurement/bias-points';

export const STAGES = ['raw', 'deembedded', 'model'] as const;
export type Stage = (typeof STAGES)[number];

/** A two-port over frequency, at one bias. */
export interface Sweep {
  file: string;
  /** What the instruments set, as far as it is stated: `vb`, `ib`, `temp_c` and so on. */
  bias: Record<string, number>;
  /** The other voltages and currents. */
  readings: Record<string, number>;
  /** Counts the measurements of one bias within a setup, from 1. */
  repeat: number;
  flags: Flag[];
  network: TwoPort;
}

/** Admittances, until `sweepsAs` has converted them. */
export interface Sweeps {
  sweeps: Sweep[];
  problems: Problem[];
}

export type FilePoint = BiasPoint & { y: TwoPort; file: string };

const TERMINAL_QUANTITY = /^[vi][bcesgd]$/;

/** A voltage counts as set unless its terminal was driven by a current, since a table does not say what was forced. */
export function sweepOf({ file, values, forced, atCompliance, flags, rfFlags, y }: FilePoint): Sweep {
  const known = Object.keys(values).filter((name) => Number.isFinite(values[name]));
  const terminal = known.filter((name) => TERMINAL_QUANTITY.test(name));
  const isSet = (name: string): boolean =>
    forced.has(name) || (name[0] === 'v' && !forced.has(`i${name[1]}`));
  const pick = (names: string[]): Record<string, number> =>
    Object.fromEntries(names.map((name) => [name, values[name] as number]));
  return {
    file,
    bias: pick([...terminal.filter(isSet), ...known.filter((name) => name === 'temp_c')]),
    readings: pick(terminal.filter((name) => !isSet(name))),
    repeat: 1,
    flags: distinctFlags([...flags, ...rfFlags, ...(atCompliance ? [flag('at-compliance')] : [])]),
    network: y,
  };
}

export function numberRepeats(sweeps: Sweep[]): Sweep[] {
  const counts = new Map<string, number>();
  return sweeps.map((sweep) => {
    const key = JSON.stringify(Object.entries(sweep.bias).sort());
    const repeat = (counts.get(key) ?? 0) + 1;
    counts.set(key, repeat);
    return { ...sweep, repeat };
  });
}

/** Frequencies at which the parameters are not finite are left out, with a warning. */
export function sweepsAs(kind: ParameterKind, { sweeps, problems }: Sweeps): Sweeps {
  const lacking = new Map<string, number>();
  const converted = sweeps.map((sweep) => {
    const { frequency } = sweep.network;
    const values = fromAdmittance(kind, sweep.network.values);
    const finite = [...frequency.keys()].filter((i) =>
      values.subarray(i * STRIDE, (i + 1) * STRIDE).every(Number.isFinite),
    );
    const lost = frequency.length - finite.length;
    if (lost > 0) lacking.set(sweep.file, (lacking.get(sweep.file) ?? 0) + lost);
    return { ...sweep, network: selectPoints({ frequency, values }, finite) };
  });
  const warnings = [...lacking].map(([file, count]) =>
    warning(file, `${kind} is not finite at ${count} of its points, which are left out`),
  );
  return {
    sweeps: converted.filter(({ network }) => network.frequency.length > 0),
    problems: [...problems, ...warnings],
  };
}
