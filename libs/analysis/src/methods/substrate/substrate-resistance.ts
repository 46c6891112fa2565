import { substrateBranch, type TwoPort } from '@waferline/rf-core';
import { z } from 'zod';
import { flag, type Flag } from '../../findings';
import { linearAxis } from '../charts';
import { atSpot, spotFrequencyOption } from '../frequency-options';
import { defineMethod } from '../method';
import { spotError } from '../spot-error';
import { offStateCharts, substrateFlags, zeroBiasPoint } from '../bipolar/off-state';
import { BIPOLAR_KINDS, conditionsOf } from '../bipolar/operating-point';
import { LARGEST_SHIFT } from './network-flags';

const rsub = (y: TwoPort): Float64Array => substrateBranch(y).rsub;

/** Below this share of the spot frequency Re Z is a sliver of |Z|, and its noise would set a chart's scale. */
const LOWEST_CHARTED = 0.1;

/**
 * Harker's Rsub assumes no other series resistance. To first order a base resistance gives
 * Re y12 = −ω²·Rb·Cbc·(Cbe + Cbc), and takes the share Cbe/(Cbe + Cbc) of that from Re(y22 + y12).
 */
function baseResistanceFlags({ values }: TwoPort): Flag[] {
  const [, imY11, reY12, imY12, , , reY22] = values;
  const shift = Math.abs((reY12 * (imY11 + imY12)) / imY11 / (reY22 + reY12));
  const note = `The base resistance may lower Rsub by ${Math.round(100 * shift)} % of this value.`;
  return shift > LARGEST_SHIFT ? [flag('series-resistance', note)] : [];
}

export const substrateResistance = defineMethod({
  id: 'substrate-resistance',
  version: 2,
  title: 'Substrate resistance',
  kinds: BIPOLAR_KINDS,
  needs: 'Two-port data in the off state',
  options: z.object({ spot_frequency: spotFrequencyOption }),
  outputs: [
    {
      parameter: 'rsub',
      unit: 'ohm',
      label: 'Rsub',
      description: 'Substrate resistance at zero bias and the spot frequency',
    },
  ],

  extract(setup, { spot_frequency }) {
    const zero = zeroBiasPoint(setup);
    if (!zero) return [];
    const { y, flags } = atSpot(zero.point.y, spot_frequency);
    const at = Object.assign(conditionsOf(zero.point), { freq: y.frequency[0] });
    const noise = spotError(zero.point.y, y, rsub);
    return [
      {
        parameter: 'rsub',
        value: rsub(y)[0],
        error: noise.error,
        at,
        flags: [
          ...zero.flags,
          ...flags,
          ...substrateFlags(zero.point),
          ...baseResistanceFlags(y),
          ...noise.flags,
        ],
      },
    ];
  },

  charts: (setup, { spot_frequency }) =>
    offStateCharts(
      setup,
      linearAxis('Rsub', 'ohm'),
      'vcs',
      (y) =>
        rsub(y).map((ohms, i) =>
          y.frequency[i] < LOWEST_CHARTED * Math.min(spot_frequency, y.frequency[y.frequency.length - 1])
            ? NaN
            : ohms,
        ),
      (y) => rsub(atSpot(y, spot_frequency).y)[0],
    ),
});
