import {
  M11,
  M12,
  M21,
  M22,
  noiseParameters,
  STRIDE,
  type Matrices,
  type NoiseParameters,
  type Solution,
} from '@waferline/rf-core';
import type { QuantityId } from '../quantities';
import type { MeasuredNoise } from './measured-noise';
import { ask, whyLeftOut, type Figure, type Plan, type Target } from './target';

type Reader = (y: Matrices, correlation: Matrices) => Figure;

function target(
  plan: Plan,
  point: number,
  frequency: number,
  quantity: QuantityId,
  measured: Figure,
  read: Reader,
): Target {
  const start = ask(plan, point, frequency) * STRIDE;
  plan.stimuli[point].withNoise = true;
  const simulated = ({ y, noise }: Solution): Figure =>
    read(y.subarray(start, start + STRIDE), (noise as Matrices).subarray(start, start + STRIDE));
  return {
    quantity,
    point,
    frequency,
    measured,
    simulated: ({ [point]: solution }) => (solution ? simulated(solution) : NaN),
    leftOut: whyLeftOut(plan.points[point], plan.settings),
  };
}

const PARAMETERS: [QuantityId, (noise: NoiseParameters, i: number) => Figure][] = [
  ['nfmin', ({ fMin }, i) => 10 * Math.log10(fMin[i])],
  ['rn', ({ rn }, i) => rn[i]],
  ['yopt', ({ yOpt }, i) => [yOpt[2 * i], yOpt[2 * i + 1]]],
];

export function highFrequencyNoiseTargets(plan: Plan, point: number, noise: MeasuredNoise): Target[] {
  return Array.from(noise.frequency).flatMap((frequency, i) =>
    PARAMETERS.map(([quantity, figure]) =>
      target(plan, point, frequency, quantity, figure(noise, i), (y, correlation) =>
        figure(noiseParameters(y, correlation), 0),
      ),
    ),
  );
}

/** Without `rs`, the base is open for signals if a current drives it and shorted if a voltage does. */
export function lowFrequencyNoiseTargets(plan: Plan): Target[] {
  return plan.points.flatMap(({ values: { freq = NaN, rs, sib = NaN, sic = NaN } }, point) => {
    const ohms = rs ?? ('volts' in plan.stimuli[point].drives.b ? 0 : Infinity);
    const readers: [QuantityId, number, Reader][] = [
      ['sib', sib, (_, correlation) => correlation[M11]],
      ['sic', sic, (y, correlation) => collectorNoise(y, correlation, ohms)],
    ];
    return readers.flatMap(([quantity, measured, read]) =>
      freq > 0 && !Number.isNaN(measured) ? target(plan, point, freq, quantity, measured, read) : [],
    );
  });
}

/** The density of i2 − h·i1, with h = y21/(y11 + 1/Rs). The source resistor's own noise is left out. */
function collectorNoise(y: Matrices, c: Matrices, ohms: number): number {
  if (ohms === 0) return c[M22];
  const [g, b] = [y[M11] + 1 / ohms, y[M11 + 1]];
  const norm = g * g + b * b;
  const [re, im] = [(y[M21] * g + y[M21 + 1] * b) / norm, (y[M21 + 1] * g - y[M21] * b) / norm];
  return c[M22] + (re * re + im * im) * c[M11] - 2 * (re * c[M12] - im * c[M12 + 1]);
}
