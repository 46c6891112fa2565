import { fitLine, mean, regress } from '@waferline/rf-core';
import { z } from 'zod';
import { RESISTOR_KINDS } from '../campaign/device';
import { flag } from '../findings';
import { groupBy } from '../group-by';
import type { BiasPoint } from '../measurement/bias-points';
import { chart, linearAxis } from './charts';
import { defineMethod, type Extracted } from './method';

/** Volts. The pinched base's conductance is close to a parabola in Vbe this far from zero. */
const NEAR_ZERO = 0.55;

/** The named columns, without the rows in which one of them is empty. */
function columnsOf(points: readonly BiasPoint[], ...names: string[]): number[][] {
  const whole = points.filter(({ values }) => names.every((name) => Number.isFinite(values[name])));
  return names.map((name) => whole.map(({ values }) => values[name] as number));
}

/** Ω against Vbe. Several currents give the slope of V against I, which a meter's offset does not enter. */
function resistances(points: readonly BiasPoint[], name: 'r' | 'r_sense'): { vbe: number; ohms: number }[] {
  const voltage = name === 'r' ? 'v' : 'v_sense';
  return [...groupBy(points, ({ values }) => values.vbe ?? 0)].flatMap(([vbe, own]) => {
    const [i, v] = columnsOf(own, 'i', voltage);
    const ohms =
      name in own[0].values
        ? mean(columnsOf(own, name)[0])
        : new Set(i).size > 1
          ? fitLine(i, v).values.slope
          : mean(v) / i[0];
    return Number.isFinite(ohms) ? { vbe, ohms } : [];
  });
}

export const structureResistance = defineMethod({
  id: 'structure-resistance',
  version: 1,
  title: 'Resistance of a process structure',
  kinds: RESISTOR_KINDS,
  needs: 'A table with the columns i and v, or r',
  options: z.object({}),
  outputs: [
    {
      parameter: 'r',
      unit: 'ohm',
      label: 'R',
      description: 'Between the terminals that carry the current, at Vbe = 0',
    },
    {
      parameter: 'r_sense',
      unit: 'ohm',
      label: 'Rsense',
      description: 'Between the terminals that carry none',
    },
    {
      parameter: 'r_slope',
      unit: 'ohm/V',
      label: 'dR/dVbe',
      description: 'Of a pinched base, at Vbe = 0',
      signed: true,
    },
  ],

  extract({ points }) {
    if (points.length === 0) return [];
    const at = { temp_c: points[0].values.temp_c };
    const flags = points.flatMap((point) => point.flags);
    return (['r', 'r_sense'] as const).flatMap((parameter): Extracted[] => {
      const curve = resistances(points, parameter).sort((a, b) => Math.abs(a.vbe) - Math.abs(b.vbe));
      if (curve.length === 0) return [];
      const near = curve.filter(({ vbe }) => Math.abs(vbe) <= NEAR_ZERO);
      if (parameter === 'r_sense' || near.length < 3) {
        const [{ vbe, ohms }] = curve;
        return [
          {
            parameter,
            value: ohms,
            at,
            flags: vbe === 0 ? flags : [...flags, flag('several-biases', `Taken at Vbe = ${vbe} V.`)],
          },
        ];
      }
      const power = (k: number): number[] => near.map(({ vbe }) => vbe ** k);
      const { g, slope } = regress(
        { g: power(0), slope: power(1), bend: power(2) },
        near.map(({ ohms }) => 1 / ohms),
      ).values;
      return [
        { parameter, value: 1 / g, at, flags },
        { parameter: 'r_slope', value: -slope / g ** 2, at, flags },
      ];
    });
  },

  charts({ points }) {
    const curve = resistances(points, 'r').sort((a, b) => a.vbe - b.vbe);
    const series = { label: '', x: curve.map(({ vbe }) => vbe), y: curve.map(({ ohms }) => ohms) };
    return chart('r-vbe', linearAxis('Vbe', 'V'), linearAxis('R', 'ohm'), [series]);
  },
});

export const thermalResistance = defineMethod({
  id: 'thermal-resistance',
  version: 1,
  title: 'Thermal resistance of a heater',
  kinds: ['heater'],
  needs: 'A table with the columns power and tj at two or more powers, or rth',
  options: z.object({}),
  outputs: [
    {
      parameter: 'rth',
      unit: 'K/W',
      label: 'RTH',
      description: "The slope of the junction's temperature against power",
    },
  ],

  extract({ points }) {
    if (points.length === 0) return [];
    const [power, tj] = columnsOf(points, 'power', 'tj');
    const value =
      'rth' in points[0].values ? mean(columnsOf(points, 'rth')[0]) : fitLine(power, tj).values.slope;
    return [
      {
        parameter: 'rth',
        value,
        at: { temp_c: points[0].values.temp_c },
        flags: points.flatMap((point) => point.flags),
      },
    ];
  },

  charts({ points }) {
    const [x, y] = columnsOf(points, 'power', 'tj');
    return chart('tj-power', linearAxis('Power', 'W'), linearAxis('Tj', '°C'), [{ label: '', x, y }]);
  },
});
