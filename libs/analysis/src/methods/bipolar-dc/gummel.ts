import { interpolateExponential } from '@waferline/rf-core';
import { z } from 'zod';
import { quantity } from '../../campaign/quantity';
import { flag } from '../../findings';
import { biasList, suffixAt } from '../bias-list';
import { chart, linearAxis, logAxis, type Chart, type Series } from '../charts';
import { defineMethod, type Extracted, type Skipped } from '../method';
import {
  BIPOLAR_KINDS,
  complianceFlags,
  conditionsOf,
  CONDUCTING_VOLTAGE,
  curves,
  operatingPoints,
  SAME_VOLTAGE,
  type Curve,
  type OperatingPoint,
} from '../bipolar/operating-point';
import { byCollectorBias, hasCurrent, isForward, isVoltageDriven, longest } from './sweeps';

/** A curve's point at the wanted Vbe, or the two around it. */
interface Reading {
  label: string;
  below: OperatingPoint;
  above: OperatingPoint;
  /** The curve has more than one point at one of these voltages. */
  repeated: boolean;
}

function readingAt({ label, points }: Curve<OperatingPoint>, vbe: number): Reading[] {
  const above = points.find((point) => point.vbe >= vbe - SAME_VOLTAGE);
  const below =
    above && above.vbe <= vbe + SAME_VOLTAGE ? above : points.findLast((point) => point.vbe < vbe);
  if (!above || !below) return [];
  const isRepeated = (used: OperatingPoint): boolean =>
    points.some((point) => point !== used && point.vbe === used.vbe);
  return [{ label, below, above, repeated: isRepeated(below) || isRepeated(above) }];
}

/** Ic, Ib and β at a Vbe, with `suffix` on their names. Undefined where no curve reaches it. */
function currentsAt(all: Curve<OperatingPoint>[], vbe: number, suffix: string): Extracted[] | undefined {
  const readings = all
    .flatMap((curve) => readingAt(curve, vbe))
    .sort((a, b) => byCollectorBias(a.below, b.below));
  if (readings.length === 0) return undefined;

  const [{ label, below, above, repeated }] = readings;
  const flags = [...below.flags, ...above.flags, ...complianceFlags(below, above)];
  if (readings.length > 1)
    flags.push(flag('several-biases', `Read at ${label}, one of ${readings.length} curves.`));
  if (repeated)
    flags.push(flag('several-biases', 'The bias was measured more than once; one reading was used.'));
  if (-above.vcb > CONDUCTING_VOLTAGE) flags.push(flag('saturated'));
  if (below !== above)
    flags.push(flag('interpolated', `Interpolated between ${below.vbe} V and ${above.vbe} V.`));
  const read = (name: 'ic' | 'ib'): number =>
    below === above
      ? below[name]
      : interpolateExponential(vbe, [below.vbe, below[name]], [above.vbe, above[name]]);
  const vce = below.vce === above.vce ? below.vce : vbe + below.vcb;
  const at = { ...conditionsOf(below), vbe, vce };
  const result = (name: string, value: number): Extracted => ({ parameter: name + suffix, value, at, flags });

  const measured = (['ic', 'ib'] as const).filter((name) => !Number.isNaN(below[name]));
  const currents = measured.map((name) => result(name, read(name)));
  if (measured.length < 2) return currents;
  // Two reversed currents have a positive ratio, which would pass for a gain.
  const reversed = read('ib') < 0 ? [flag('non-physical', 'The base current is reversed.')] : [];
  return [...currents, { ...result('beta', read('ic') / read('ib')), flags: [...flags, ...reversed] }];
}

const OUTPUTS = [
  { parameter: 'ic', unit: 'A', label: 'Ic', description: 'Collector current at dc_vbe' },
  { parameter: 'ib', unit: 'A', label: 'Ib', description: 'Base current at dc_vbe' },
  { parameter: 'beta', unit: '', label: 'β', description: 'Ic/Ib at dc_vbe' },
];

function seriesOf(
  all: Curve<OperatingPoint>[],
  x: 'vbe' | 'vce' | 'ic',
  y: (point: OperatingPoint) => number,
  name?: string,
): Series[] {
  return all.map(({ label, points }) => ({
    label: [name, label].filter(Boolean).join(', '),
    x: points.map((point) => point[x]),
    y: points.map(y),
  }));
}

export const gummel = defineMethod({
  id: 'gummel',
  version: 2,
  title: 'Gummel figures',
  kinds: BIPOLAR_KINDS,
  needs: 'Ic or Ib in forward operation, driven by Vbe',
  options: z.object({
    dc_vbe: quantity('V', '0.7 V')
      .prefault('0.7 V')
      .describe('The forward base-emitter voltage at which currents are read.'),
    dc_biases: biasList(
      'Further base-emitter voltages at which currents are read, for their mismatch against bias.',
    ),
  }),
  outputs: OUTPUTS,

  moreOutputs: ({ dc_biases }) =>
    dc_biases.flatMap((vbe) =>
      OUTPUTS.map(({ parameter, unit, label, description }) => ({
        parameter: parameter + suffixAt(vbe),
        unit,
        label: `${label} at ${vbe} V`,
        description: description.replace('dc_vbe', `Vbe = ${vbe} V`),
      })),
    ),

  extract(setup, { dc_vbe, dc_biases }) {
    const points = operatingPoints(setup).filter((p) => hasCurrent(p) && isForward(p) && isVoltageDriven(p));
    if (points.length === 0) return [];
    const all = curves(points, 'vbe', 'vce', 'vcb');
    const isGummelSweep = new Set(points.filter(({ vbe }) => vbe > 0).map(({ vbe }) => vbe)).size > 1;
    const read = (vbe: number, suffix: string, named: string): (Extracted | Skipped)[] =>
      currentsAt(all, vbe, suffix) ??
      (isGummelSweep ? [{ skipped: `no currents: the sweep does not include ${named}` }] : []);
    return [
      ...read(dc_vbe, '', `dc_vbe, ${dc_vbe} V`),
      ...dc_biases.flatMap((vbe) => read(vbe, suffixAt(vbe), `${vbe} V of dc_biases`)),
    ];
  },

  charts(setup): Chart[] {
    const points = operatingPoints(setup).filter(hasCurrent);
    const gummelCurves = curves(
      points.filter((p) => isForward(p) && isVoltageDriven(p)),
      'vbe',
      'vce',
      'vcb',
    );
    const outputCurves = curves(points, 'vce', points.every(isVoltageDriven) ? 'vbe' : 'ib');
    if (longest(outputCurves) > longest(gummelCurves)) {
      const series = seriesOf(outputCurves, 'vce', ({ ic }) => ic);
      return points.some(({ vbe, forced }) => vbe > 0 || forced.has('ib'))
        ? chart('output', linearAxis('Vce', 'V'), linearAxis('Ic', 'A'), series)
        : [];
    }
    const currents = [
      ...seriesOf(gummelCurves, 'vbe', ({ ic }) => ic, 'Ic'),
      ...seriesOf(gummelCurves, 'vbe', ({ ib }) => ib, 'Ib'),
    ];
    const beta = seriesOf(gummelCurves, 'ic', ({ ic, ib }) => (ib > 0 ? ic / ib : NaN));
    return [
      ...chart('gummel', linearAxis('Vbe', 'V'), logAxis('Ic and Ib', 'A'), currents),
      ...chart('beta', logAxis('Ic', 'A'), linearAxis('β', ''), beta),
    ];
  },
});
