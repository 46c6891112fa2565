import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { Epilayer } from './epilayer';
import type { Intrinsic } from './main-current';
import type { MextramCard } from './parameters';
import { meanDecay } from './shapes';
import type { Heated } from './temperature';

/** Chynoweth's law in silicon at 300 K: a carrier ionises a·exp(−b/E) times a metre, in a field of E V/m. */
const ELECTRONS = { a: 7.03e7, b: 1.23e8 };
const HOLES = { a: 1.58e8, b: 2.04e8 };

/** The weak-avalanche current, from c2 to b2. */
export function avalancheCurrent(
  p: MextramCard,
  t: Heated,
  vb2c1: Real,
  core: Intrinsic,
  polarity: 1 | -1,
): Real {
  const { a, b } = polarity > 0 ? ELECTRONS : HOLES;
  // The parabola is held at its peak.
  const warmer = real`min(${t.kelvin}, 525) - 300`;
  const critical = real`${b} * (1 + ${warmer} * (7.2e-4 - 1.6e-6 * ${warmer}))`;

  const { current } = core.epi;
  const barrier = real`${t.vdc} - ${vb2c1}`;
  const { thickness, depleted, mean, peak } = fieldProfile(p, barrier, core.epi);
  // The exponent of the ionisation rate, taken as linear in the distance from the peak, falls by this over the layer.
  const fall = real`2 * ${critical} * (${peak} - ${mean}) / ${peak} ^ 2 * ${thickness} / ${depleted}`;
  const gain = real`${a} * ${thickness} * exp(-${critical} / ${peak}) * ${meanDecay(fall)}`;

  // The gain stays below one, and below that at which the reversed base current would make the device snap back.
  const rb = real`${t.rbc} + 3 * ${core.rb}`;
  const overLimit = real`${current} / ((${t.vt} + ${current} * ${t.re}) / ${rb} + ${current} * ${core.qB} / ${t.bf})`;
  return real`(${current} > 0) * (${barrier} > 0) ? ${current} * ${gain} / (1 + ${gain} * (1 + ${overLimit})) : 0`;
}

/** The thickness that can be depleted and that which is, in metres, and the mean and peak field in V/m. */
type FieldProfile = Record<'thickness' | 'depleted' | 'mean' | 'peak', Real>;

function fieldProfile(
  p: MextramCard,
  barrier: Real,
  { current, flooded, netDoping }: Epilayer,
): FieldProfile {
  const gradient = (2 * p.vavl) / p.wavl ** 2;
  const thickness = p.exavl ? real`${p.wavl} * (1 - ${flooded} / 2) ^ 2` : p.wavl;
  const depleted = real`1 / sqrt(${gradient / 2} * ${netDoping} / ${barrier} + 1 / ${thickness} ^ 2)`;
  const mean = real`${barrier} / ${depleted}`;
  const swing = real`${gradient / 2} * ${depleted}`;
  const atBase = real`${mean} + ${swing} * ${netDoping}`;
  if (!p.exavl) return { thickness, depleted, mean, peak: atBase };

  // At high current the peak moves to the buried layer (Kirk effect), later where the current spreads.
  const spreading = real`1 + ${2 * p.sfh} * (1 + 2 * ${flooded})`;
  const atBuried = real`${mean} + ${swing} * (${current} / (${p.ihc} * ${spreading}) - ${(1 + p.sfh) / (1 + 2 * p.sfh)})`;
  const rounding = real`0.1 * ${mean} ^ 2 * ${netDoping} * ${current} / ${p.ihc}`;
  return {
    thickness,
    depleted,
    mean,
    peak: real`${atBase} + positive(${atBuried} - ${atBase}, ${rounding})`,
  };
}
