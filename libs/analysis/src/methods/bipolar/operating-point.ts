import { formatQuantity } from '@waferline/rf-core';
import { flag, type Flag } from '../../findings';
import { groupBy } from '../../group-by';
import type { BiasPoint } from '../../measurement/bias-points';
import type { Extracted, SetupData } from '../method';

/**
 * A bias point in the signs of an NPN, so that a PNP in forward operation has positive Vbe, Ic and Ib too.
 * What the measurement does not say is NaN.
 */
export interface OperatingPoint extends BiasPoint {
  vbe: number;
  vce: number;
  vcb: number;
  vcs: number;
  ib: number;
  ic: number;
}

export const BIPOLAR_KINDS = ['npn', 'pnp'] as const;

/** Voltages closer than this, in volts, are the same setting of a source. */
export const SAME_VOLTAGE = 1e-6;

/** Beyond this forward voltage the collector's large junctions carry a current that shows. */
export const CONDUCTING_VOLTAGE = 0.4 + SAME_VOLTAGE;

/** Every method of a setup asks for the same points. */
let latest: { points: SetupData['points']; kind: string; all: readonly OperatingPoint[] } | undefined;

/** Emitter and substrate are at ground unless stated, as the common-emitter two-port has them. */
export function operatingPoints({
  kind,
  points,
}: Pick<SetupData, 'kind' | 'points'>): readonly OperatingPoint[] {
  if (latest?.points === points && latest.kind === kind) return latest.all;
  const sign = kind === 'pnp' ? -1 : 1;
  // Rounding to nanovolts undoes the subtraction's error, and adding zero turns −0 into 0.
  const across = (from: number, to: number): number => Math.round(sign * (from - to) * 1e9) / 1e9 + 0;
  const all = points.map((point) => {
    const { vb = NaN, vc = NaN, ve = 0, vs = 0, ib = NaN, ic = NaN } = point.values;
    const [vbe, vce, vcb, vcs] = [across(vb, ve), across(vc, ve), across(vc, vb), across(vc, vs)];
    // Node 20 is many times slower where fields follow a spread.
    return { vbe, vce, vcb, vcs, ib: sign * ib, ic: sign * ic, ...point };
  });
  latest = { points, kind, all };
  return all;
}

export function conditionsOf({ vbe, vce, values }: OperatingPoint): Extracted['at'] {
  return { vbe, vce, temp_c: values.temp_c };
}

export function complianceFlags(...points: OperatingPoint[]): Flag[] {
  return points.some(({ atCompliance }) => atCompliance) ? [flag('at-compliance')] : [];
}

const SYMBOLS = { vbe: 'Vbe', vce: 'Vce', vcb: 'Vcb', vcs: 'Vcs', ib: 'Ib' };
type Setting = keyof typeof SYMBOLS;
type Biased = Pick<OperatingPoint, Setting | 'ic' | 'values'>;

/** "Vbe = 0.7 V, 27 °C", leaving out what is not known. */
export function describeBias(point: Biased, ...settings: Setting[]): string {
  const text = (name: Setting): string =>
    name === 'ib' ? formatQuantity(point.ib, 'A', 4) : `${Number(point[name].toFixed(4))} V`;
  const parts = settings
    .filter((name) => !Number.isNaN(point[name]))
    .map((name) => `${SYMBOLS[name]} = ${text(name)}`);
  return [...parts, ...(point.values.temp_c === undefined ? [] : [`${point.values.temp_c} °C`])].join(', ');
}

export interface Curve<P> {
  label: string;
  points: P[];
}

/** Neighbours mostly share a setting, and formatting it is dear. */
function labeller(setting: Setting): (point: Biased) => string {
  let [last, label]: [Biased | undefined, string] = [undefined, ''];
  return (point) => {
    if (point[setting] !== last?.[setting] || point.values.temp_c !== last.values.temp_c)
      [last, label] = [point, describeBias(point, setting)];
    return label;
  };
}

/** Splits points into curves along `swept`, by whichever of the `held` settings makes the fewest curves. */
export function curves<P extends Biased>(
  points: readonly P[],
  swept: Setting,
  ...held: Setting[]
): Curve<P>[] {
  const [fewest] = held.map((setting) => groupBy(points, labeller(setting))).sort((a, b) => a.size - b.size);
  const order = (a: P, b: P): number => a[swept] - b[swept] || a.ib - b.ib || a.ic - b.ic || 0;
  return [...fewest].map(([label, members]) => ({ label, points: members.sort(order) }));
}
