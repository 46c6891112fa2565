import {
  maximumOscillationFrequency,
  piCapacitances,
  transitFrequency,
  voltageDrives,
} from '@waferline/rf-core';
import type { SimulatedDevice } from '@waferline/spice';

/** A bias in the signs of an NPN, with the emitter at ground. */
export interface Point {
  vbe: number;
  vce: number;
  /** Of the substrate; by default the emitter's. */
  vse?: number;
  tempC: number;
  /** Hz. */
  frequency: number;
}

export const FIGURES = ['ic', 'ib', 'beta', 'ft', 'fmax', 'cbe', 'cbc', 'ccs'] as const;
export type FigureName = (typeof FIGURES)[number];

/** Of one copy of a device. All are NaN where there is no operating point. */
export type Figures = Record<FigureName, number>;

export const isFigure = (name: string): name is FigureName => FIGURES.some((one) => one === name);

const UNSOLVED = Object.fromEntries(FIGURES.map((name) => [name, NaN])) as Figures;

export async function figuresAt(
  device: Pick<SimulatedDevice, 'solve'>,
  polarity: 1 | -1,
  points: readonly Point[],
): Promise<Figures[]> {
  const solutions = await device.solve(
    points.map(({ vbe, vce, vse = 0, tempC, frequency }) => ({
      drives: voltageDrives(polarity * vbe, polarity * vce, 0, polarity * vse),
      tempC,
      frequencies: [frequency],
    })),
  );
  return solutions.map((solution, i) => {
    if (!solution) return UNSOLVED;
    const y = { frequency: Float64Array.of(points[i].frequency), values: solution.y };
    const [ic, ib] = [polarity * solution.amperes.c, polarity * solution.amperes.b];
    const { input, feedback, output } = piCapacitances(y);
    return {
      ...{ ic, ib, beta: ic / ib },
      ...{ ft: transitFrequency(y)[0], fmax: maximumOscillationFrequency(y)[0] },
      ...{ cbe: input[0], cbc: feedback[0], ccs: output[0] },
    };
  });
}

/** So many values from one end to the other. They are rounded, so that a deck's text is the same on every machine. */
export const steps = ([from, to]: readonly number[], count: number): number[] =>
  Array.from({ length: count }, (_, i) => Number((from + ((to - from) * i) / (count - 1)).toFixed(9)));

export const describePoint = ({ vbe, vce, tempC }: Point): string =>
  `Vbe = ${Number(vbe.toFixed(3))} V, Vce = ${Number(vce.toFixed(3))} V, ${Number(tempC.toFixed(1))} °C`;
