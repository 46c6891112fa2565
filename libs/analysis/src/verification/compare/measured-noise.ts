import {
  complex,
  deembedNoise,
  noiseCorrelation,
  noiseParameters,
  resample,
  ZERO_CELSIUS,
  type Matrices,
  type NoiseParameters,
  type TwoPort,
} from '@waferline/rf-core';
import type { MeasurementFile } from '../../campaign/identity';
import { biasPoints } from '../../measurement/bias-points';
import { terminalQuantities } from '../../measurement/terminals';
import type { SetupInput } from '../../pipeline/gather-setups';
import type { Recipe } from '../../pipeline/recipe';
import { ASSUMED_TEMPERATURE } from './bench';

/** At the device's plane. A frequency beyond the S-parameters' has NaN. */
export interface MeasuredNoise extends NoiseParameters {
  frequency: Float64Array;
}

/** The noise parameters of each of a file's bias points, in the order of `biasPoints`, or why they cannot be used. */
export function measuredNoise(
  { measurement, dummies }: SetupInput<MeasurementFile>,
  { kind, calibration, deembedding }: Recipe,
): (MeasuredNoise | undefined)[] | string {
  const { noise, y, deembedded, portsSwapped } = measurement;
  if (!noise || !y) return [];
  const method = deembedded ? undefined : deembedding?.id;
  if (portsSwapped) return 'its port 1 is at the collector';
  if (calibration && !deembedded) return 'noise is not corrected by a calibration';
  if (method && method !== 'open' && method !== 'open-short')
    return `noise is de-embedded by open and open-short, not ${method}`;
  const points = biasPoints(measurement, y, []);
  const conditions = terminalQuantities(noise.conditions ?? [], kind, () => undefined).values;
  if (conditions.size === 0 && points.length > 1) return 'they do not say which of its biases they belong to';

  return points.map(({ values, y: raw }) => {
    const rows = [...noise.frequency.keys()].filter((row) =>
      [...conditions].every(
        ([name, column]) => Math.abs(column[row] - (values[name] ?? 0)) <= 1e-6 * Math.abs(column[row]),
      ),
    );
    if (rows.length === 0) return undefined;
    const pick = (column: Float64Array): Float64Array => Float64Array.from(rows, (row) => column[row]);
    const frequency = pick(noise.frequency);
    const gamma = Float64Array.from(
      rows.flatMap((row) => [noise.gammaOpt[2 * row], noise.gammaOpt[2 * row + 1]]),
    );
    const yOpt = complex.divide(
      complex.affine(1, -1, gamma),
      complex.affine(noise.reference, noise.reference, gamma),
    );
    const atProbes = {
      fMin: pick(noise.nfMin).map((decibels) => 10 ** (decibels / 10)),
      rn: pick(noise.rn),
      yOpt,
    };
    if (!method) return { frequency, ...atProbes };
    const at = (sweep: TwoPort | undefined): Matrices => resample(sweep as TwoPort, frequency).values;
    const dummy = (role: string): Matrices => {
      const { measurement: own } = dummies[role] as SetupInput<MeasurementFile>;
      return at(biasPoints(own, own.y, [])[0].y);
    };
    const kelvin = (values.temp_c ?? ASSUMED_TEMPERATURE) + ZERO_CELSIUS;
    const short = method === 'open-short' ? dummy('short') : undefined;
    const device = deembedNoise(at(raw), noiseCorrelation(at(raw), atProbes), kelvin, dummy('open'), short);
    return { frequency, ...noiseParameters(device.y, device.correlation) };
  });
}
