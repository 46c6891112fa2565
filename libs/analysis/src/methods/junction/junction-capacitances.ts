import { fitLine, formatQuantity, mapNumbers, mean, sampleVariance } from '@waferline/rf-core';
import { z } from 'zod';
import { flag, type Flag } from '../../findings';
import { linearAxis } from '../charts';
import { bandMean, capacitanceBandOption, inBand } from '../frequency-options';
import { defineMethod } from '../method';
import { offStateCharts, substrateFlags, zeroBiasPoint } from '../bipolar/off-state';
import { BIPOLAR_KINDS, conditionsOf } from '../bipolar/operating-point';
import { JUNCTIONS, meterReadings } from './bipolar-junctions';
import { zeroBiasReading } from './zero-bias-reading';

/** The share by which the mean may lie from the low-frequency limit, beyond three standard errors. */
const FLAT = 0.05;

/** A series resistance R lowers an apparent capacitance by the factor 1 + (ωRC)². */
function rollOffFlags(frequency: Float64Array, values: Float64Array): Flag[] {
  if (values.length < 3) return [];
  const top = frequency[frequency.length - 1];
  const squares = mapNumbers(frequency, (f) => (f / top) ** 2);
  const ratios = mapNumbers(values, (c) => values[0] / c);
  const level = mean(ratios);
  // No slope exceeds the ratio of the two spreads, so a flat band needs no fit.
  const steepest = Math.sqrt(sampleVariance(ratios) / sampleVariance(squares));
  if (steepest * mean(squares) < FLAT * Math.abs(level)) return [];
  const trend = fitLine(squares, ratios);
  if (!(Math.abs(trend.values.intercept - level) > FLAT * Math.abs(level) + 3 * trend.errors.intercept))
    return [];
  const limit = formatQuantity(values[0] / trend.values.intercept, 'F', 3);
  return [
    flag(
      'not-flat',
      `It changes across capacitance_band, and tends to about ${limit} at DC. Lower the band.`,
    ),
  ];
}

export const junctionCapacitances = defineMethod({
  id: 'junction-capacitances',
  version: 3,
  title: 'Junction capacitances',
  kinds: BIPOLAR_KINDS,
  needs: 'Two-port data in the off state, or a capacitance meter’s readings',
  options: z.object({ capacitance_band: capacitanceBandOption }),
  outputs: [
    {
      parameter: 'cbe0',
      unit: 'F',
      label: 'Cbe0',
      description: 'Base-emitter capacitance at zero bias',
      padParameter: 'c_pad1',
    },
    { parameter: 'cbc0', unit: 'F', label: 'Cbc0', description: 'Base-collector capacitance at zero bias' },
    {
      parameter: 'ccs0',
      unit: 'F',
      label: 'Ccs0',
      description: 'Collector-substrate capacitance at zero bias',
      padParameter: 'c_pad2',
    },
  ],

  extract(setup, { capacitance_band }) {
    const zero = zeroBiasPoint(setup);
    if (!zero)
      return JUNCTIONS.flatMap((junction) =>
        zeroBiasReading(`c${junction.id}0`, meterReadings(setup, junction)),
      );
    const band = inBand(zero.point.y, capacitance_band);
    if ('skipped' in band) return [band];
    const [at, flags] = [conditionsOf(zero.point), [...zero.flags, ...band.flags]];
    return JUNCTIONS.map(({ id, figure }) => {
      const values = figure(band.y);
      return {
        parameter: `c${id}0`,
        value: mean(values),
        error: Math.sqrt(sampleVariance(values) / values.length),
        at,
        flags: [
          ...flags,
          ...rollOffFlags(band.y.frequency, values),
          ...(id === 'cs' ? substrateFlags(zero.point) : []),
        ],
      };
    });
  },

  charts: (setup, { capacitance_band }) =>
    JUNCTIONS.flatMap(({ id, voltage, figure }) =>
      offStateCharts(setup, linearAxis(`C${id}`, 'F'), voltage, figure, (y) =>
        bandMean(y, capacitance_band, figure),
      ),
    ),
});
