import { shotDensity, type Branches } from '../solver/branches';
import type { Node } from '../solver/circuit';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { BaseCurrents } from './base-currents';
import type { Extrinsic } from './extrinsic';
import type { Intrinsic } from './main-current';
import type { Nodes } from './nodes';
import type { MextramCard } from './parameters';

/** The shot noise of the main current, which avalanche multiplies and the charge in transit carries to the base. */
export function mainNoise(
  branches: Branches,
  p: MextramCard,
  n: Nodes,
  core: Intrinsic,
  avalanche: Real,
  inTransit: Real,
): void {
  const crossing = real`${core.forward} + ${core.reverse}`;
  // Both currents underflow under a large reverse bias.
  const perAmpere = real`${crossing} > 1e-200 ? 1 / ${crossing} : 0`;
  const gain = real`${p.kavl} * ${avalanche} * ${perAmpere}`;
  const delay = real`${[0, p.xqb, p.ftaun][p.kc]} * ${inTransit} * ${perAmpere}`;
  branches.correlatedNoise(shotDensity(crossing), [
    { from: n.c2, to: n.e1, value: 1 },
    { from: n.c2, to: n.b2, value: gain },
    { from: n.b2, to: n.e1, value: 0, rate: delay },
  ]);
  branches.shotNoise(n.c2, n.b2, real`${avalanche} * (1 + ${gain})`);
}

/** Shot and flicker noise of the base and substrate currents. */
export function junctionNoise(
  branches: Branches,
  p: MextramCard,
  n: Nodes,
  i: BaseCurrents,
  { inner, outer }: Extrinsic,
): void {
  /** `kf` is for a whole junction, of which this current has a share. */
  const diode = (from: Node, to: Node, amperes: Real, share: number): void => {
    branches.shotNoise(from, to, amperes);
    if (share > 0) branches.flickerNoise(from, to, p.kf * share ** (1 - p.af), amperes, p.af);
  };
  diode(n.b2, n.e1, i.ideal, 1 - p.xibi);
  diode(n.b1, n.e1, i.sidewall, p.xibi);
  diode(n.b1, n.c4, i.nonIdealReverse, 1);
  diode(n.b1, n.c4, inner.current, inner.share);
  diode(n.b, n.c3, outer.current, outer.share);
  branches.shotNoise(n.b2, n.e1, real`abs(${i.nonIdeal}) + abs(${i.zener})`);
  branches.flickerNoise(n.b2, n.e1, p.kfn, i.nonIdeal, 2 * (p.mlf - 1) + p.af * (2 - p.mlf));
  branches.shotNoise(n.b1, n.s, inner.substrate);
  branches.shotNoise(n.b, n.s, outer.substrate);
}

/** The resistance that is as noisy as the pinched base. `crowding` is the Boltzmann factor of the drop across it. */
export const noisyBaseResistance = (rb: Real, crowding: Real): Real =>
  real`9 * ${rb} / (5 + 4 * ${crowding})`;
