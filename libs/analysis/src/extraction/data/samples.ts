import { mean, piCapacitances, type Bias, type TwoPort } from '@waferline/rf-core';
import { inBand } from '../../methods/frequency-options';
import type { SetupPlan } from '../../verification/compare/plan-setup';
import type { QuantityId } from '../../verification/quantities';

export const JUNCTIONS = ['cbe', 'cbc', 'ccs'] as const;

/** One bias of one copy of a transistor, in the signs of an NPN. What was not read, or is at compliance or in the noise, is NaN. */
export interface Sample extends Record<(typeof JUNCTIONS)[number], number> {
  setup: string;
  vbe: number;
  vce: number;
  vcb: number;
  vcs: number;
  tempC: number;
  /** With the instruments' signs. */
  drives: Bias['drives'];
  /** The base was adjusted to give `ic`. */
  isServo: boolean;
  ib: number;
  ic: number;
  /** Every measured frequency. */
  y?: TwoPort;
  isForwardRf: boolean;
  /** Hz, that the capacitances stand for. */
  capacitanceFrequency: number;
  /** A²/Hz of the base current, at `noiseFrequency`. */
  sib: number;
  noiseFrequency: number;
}

export function samplesOf(
  { points, stimuli, targets, settings, polarity }: SetupPlan,
  setup: string,
  parallel: number,
): Sample[] {
  const read = points.map(() => new Map<QuantityId, { value: number; frequency?: number }>());
  for (const { point, quantity, measured, frequency, leftOut } of targets)
    if (leftOut !== 'noise-floor' && leftOut !== 'at-compliance')
      read[point].set(quantity, { value: typeof measured === 'number' ? measured : NaN, frequency });

  return points.flatMap(({ vbe, vce, vcb, vcs, y, atCompliance }, i): Sample[] => {
    const { tempC, drives, servo } = stimuli[i];
    if (atCompliance) return [];
    const each = (quantity: QuantityId): number => (read[i].get(quantity)?.value ?? NaN) / parallel;
    const band = y && inBand(y, settings.capacitance_band);
    const shared = Object.entries(drives).map(([terminal, drive]) => [
      terminal,
      'volts' in drive ? drive : { amperes: drive.amperes / parallel },
    ]);
    return [
      {
        setup,
        vbe,
        vce,
        vcb,
        vcs,
        tempC,
        drives: Object.fromEntries(shared),
        isServo: servo !== undefined,
        ib: each('ib'),
        ic: servo ? (polarity * servo) / parallel : each('amperes' in drives.b ? 'ic_at_ib' : 'ic'),
        y: y && { frequency: y.frequency, values: y.values.map((value) => value / parallel) },
        isForwardRf: read[i].has('ft'),
        cbe: each('cbe'),
        cbc: each('cbc'),
        ccs: each('ccs'),
        // A series resistance lowers a capacitance by the square of the frequency.
        capacitanceFrequency:
          band && 'y' in band
            ? Math.sqrt(mean(band.y.frequency.map((f) => f * f)))
            : (read[i].get('cbe')?.frequency ?? 1e6),
        sib: each('sib'),
        noiseFrequency: read[i].get('sib')?.frequency ?? NaN,
      },
    ];
  });
}

export const isCold = (sample: Sample): boolean => JUNCTIONS.some((name) => !Number.isNaN(sample[name]));

export const isByVoltage = ({ drives, isServo }: Sample): boolean =>
  !isServo && 'volts' in drives.b && 'volts' in drives.c;

/** Volts of forward bias on the collector junction, beyond which the transistor is saturated. */
const SATURATING = 0.4;

export const isSaturated = ({ vcb }: Sample): boolean => vcb < -SATURATING;

export const isForward = (sample: Sample): boolean =>
  !(sample.vbe < 0.2) && !isSaturated(sample) && sample.ic > 0;

/** At most `count`, each as far as can be from those before it. The first is the one nearest the origin. */
export function spreadOut<T>(items: readonly T[], count: number, placeOf: (item: T) => number[]): T[] {
  if (items.length <= count) return [...items];
  const places = items.map((item) => placeOf(item).map((value) => value || 0));
  const gaps = places.map((place) => 1e12 - Math.hypot(...place));
  const chosen: number[] = [];
  while (chosen.length < count) {
    const next = gaps.reduce((best, gap, i) => (gap > gaps[best] ? i : best), 0);
    chosen.push(next);
    places.forEach(
      (place, i) =>
        (gaps[i] =
          i === next
            ? -1
            : Math.min(gaps[i], Math.hypot(...place.map((value, k) => value - places[next][k])))),
    );
  }
  return chosen.sort((a, b) => a - b).map((i) => items[i]);
}

export const capacitancesOf = (y: TwoPort): Record<(typeof JUNCTIONS)[number], number> => {
  const { input, feedback, output } = piCapacitances(y);
  return { cbe: input[0], cbc: feedback[0], ccs: output[0] };
};
