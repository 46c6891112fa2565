import { fitLine, median, ZERO_CELSIUS, type ProcessValues } from '@waferline/rf-core';
import { chart, linearAxis, logAxis } from '../../methods/charts';
import { multiplications } from '../data/evidence';
import type { Sample } from '../data/samples';
import { within, type Range } from '../fit/selection';
import { aboveLeakage, belowAvalanche } from './currents';
import { BANDGAP } from './resistances';
import { layoutOf, nominalSamples, type Step, type StepContext } from './step';

/** Up to the peak of fT, or as far as the resistances were fitted. */
const forwardRange = ({ ranges }: Pick<StepContext, 'ranges'>): Range => [
  (ranges.currents as Range)[0],
  (ranges.resistances as Range)[1],
];

export const breakdownStep: Step = {
  id: 'breakdown',
  title: 'Avalanche, tunnelling and saturation',
  description:
    "Ib's fall with Vcb, the reverse emitter current, and the collector junction's forward current.",
  lacks: ({ evidence }) =>
    (['avalanche', 'tunnelling', 'saturation'] as const).some((one) => evidence.has(one))
      ? undefined
      : 'No transistor was measured in avalanche, saturation or reverse bias.',
  shows: ['ib', 'ic', 'ic_at_ib'],
  range: { label: 'Vbe', fallback: forwardRange },
  select(selection, context) {
    const { range, data } = context;
    const [isClear, hasGain] = [belowAvalanche(data), aboveLeakage(context)];
    return selection
      .forward(range, 14, ['ib', 'ic'], (one) => !isClear(one) && hasGain(one))
      .saturation(range)
      .tunnelling();
  },

  direct(context) {
    const { data, values, ranges, model } = context;
    const starts: ProcessValues = { jbc: 3 * values.js };
    const curves = data.transistors.map((transistor) => ({
      label: transistor.device.name,
      points: multiplications(nominalSamples(data, transistor)).filter(
        ({ sample, loss }) => loss > 0.05 && within(sample.vbe, ranges.currents as Range),
      ),
    }));
    const points = curves.flatMap((curve) => curve.points);
    if (points.length > 0) {
      // M − 1 = favl·v·exp(−vavl·(v/vd)^z/v), with v across the depletion layer.
      const across = ({ sample }: (typeof points)[number]): number => values.vdci + sample.vcb;
      const exponent = (one: (typeof points)[number]): number => Math.log((10 * across(one)) / one.excess);
      if (model === 'hicum')
        starts.vavl = median(
          points.map((one) => exponent(one) * across(one) * (values.vdci / across(one)) ** values.zci),
        );
      // Mextram's is exp(−Bn/E) in a field of about 2v/wavl.
      else
        Object.assign(starts, {
          wavl: median(points.map((one) => (exponent(one) * 1.6 * across(one)) / 1.23e8)),
          vavl: median(points.map(across)) / 2,
        });
    }
    const leaks = data.transistors.flatMap((transistor) => {
      const perimeter = layoutOf(context, transistor).p_be;
      return nominalSamples(data, transistor)
        .filter(({ vbe, ib }) => vbe < -0.5 && ib < 0)
        .map(({ vbe, ib }) => ({
          x: (1 - vbe / values.vdep) ** (values.zep - 1),
          y: Math.log(ib / vbe / perimeter),
        }));
    });
    if (data.evidence.has('tunnelling')) {
      const { intercept, slope } = fitLine(
        leaks.map(({ x }) => x),
        leaks.map(({ y, x }) => y + Math.log(x)),
      ).values;
      Object.assign(starts, {
        abet: -slope,
        jbets: Math.exp(intercept),
        nzeb: -slope,
        jzeb: Math.exp(intercept + slope * 0.5),
      });
    }
    const series = curves.map(({ label, points: own }) => ({
      label,
      x: own.map(({ sample }) => sample.vcb),
      y: own.map(({ excess }) => excess),
      style: 'points' as const,
    }));
    return { starts, charts: chart('multiplication', linearAxis('Vcb', 'V'), logAxis('M − 1', ''), series) };
  },
};

export const temperatureStep: Step = {
  id: 'temperature',
  title: 'Temperature',
  description:
    'Bandgaps and temperature exponents, from the low currents at other temperatures. The refinement finds those of resistances and delays.',
  lacks: ({ evidence }) =>
    evidence.has('temperatures') ? undefined : 'All transistors were measured at one temperature.',
  shows: ['ic', 'ib'],
  range: { label: 'Vbe at the nominal temperature', fallback: ({ ranges }) => ranges.currents as Range },
  atAllTemperatures: true,
  fits: (name) => /^(vgb|vge|zetact|zetabet|eg|xti|xtb|dvgbf|ab)$/.test(name),
  select(selection, { range, data }) {
    const isClear = belowAvalanche(data);
    // At a given current, Vbe is the bandgap's less an amount that is proportional to the temperature.
    const nominal = ({ vbe, tempC }: Sample): number =>
      BANDGAP - ((BANDGAP - vbe) * (data.nominalC + ZERO_CELSIUS)) / (tempC + ZERO_CELSIUS);
    return selection.forward(
      [0, Infinity],
      24,
      ['ic', 'ib'],
      (one) => within(nominal(one), range) && isClear(one),
    );
  },
};

export const noiseStep: Step = {
  id: 'noise',
  title: 'Flicker noise',
  description: "KF and AF, from the base current's low-frequency noise.",
  lacks: ({ evidence }) =>
    evidence.has('flicker') ? undefined : 'No transistor has sib at two or more currents.',
  shows: ['sib', 'sic'],
  select: (selection) => selection.flicker(),
};
