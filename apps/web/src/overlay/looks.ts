import { COLOURS, INKS, type Scheme } from '../charts/inks';
import { viridis } from '../shared/viridis';
import type { Curve } from './use-curves';
import { STAGES } from './view';

/** Colour tells traces apart, and dashes tell stages apart. */
export const STAGE_LOOKS = {
  raw: { dashes: [2, 3], symbol: 'circle-open' },
  deembedded: { dashes: [], symbol: 'circle' },
  model: { dashes: [7, 4], symbol: 'x-thin-open' },
};

export function colourOf(place: number, traces: number, scheme: Scheme): string {
  if (traces <= COLOURS[scheme].length) return COLOURS[scheme][place];
  const [from, to] = INKS[scheme].ramp;
  return viridis(from + ((to - from) * place) / (traces - 1));
}

/** Data that no correction was applied to is not called de-embedded, unless its file says so. */
export function stageName({ stage, origin, byBias }: Curve): string {
  const sweeps = [...byBias.values()];
  const isAsMeasured = sweeps.some(({ flags }) => !flags.some(({ code }) => code === 'already-deembedded'));
  return stage === 'deembedded' && !origin && isAsMeasured ? 'Not de-embedded' : STAGES[stage];
}
