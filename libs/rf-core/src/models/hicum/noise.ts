import { shotDensity, type Branches } from '../solver/branches';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { Nodes } from './nodes';
import type { HicumCard } from './parameters';

export type NoisyCurrents = Record<'it' | 'ibei' | 'ibep' | 'ibci' | 'ibcx' | 'isc' | 'iavl' | 'ie', Real>;

/** Shot and flicker noise. The resistors bring their own thermal noise. */
export function currentNoise(branches: Branches, p: HicumCard, n: Nodes, i: NoisyCurrents, tf: Real): void {
  branches.flickerNoise(p.cfbe === -1 ? n.bi : n.bp, n.ei, p.kf, real`${i.ibei} + ${i.ibep}`, p.af);
  branches.flickerNoise(n.ei, n.e, p.kfre, i.ie, p.afre);
  branches.shotNoise(n.ci, n.bi, i.iavl);
  branches.shotNoise(n.bi, n.ci, i.ibci);
  branches.shotNoise(n.bp, n.ei, i.ibep);
  branches.shotNoise(n.bp, n.ci, i.ibcx);
  branches.shotNoise(n.si, n.ci, i.isc);

  // The transfer current's noise is stored in the base before it arrives, which correlates the two.
  const isCorrelated = p.flcono === 1 && p.alit > 0 && p.alqf > 0;
  const spread = real`${i.ibei} > 0 ? ${2 * p.alqf - p.alit ** 2} * ${i.it} / ${i.ibei} : 0`;
  const [baseRate, collectorRate] = isCorrelated
    ? [real`${tf} * sqrt(max(${spread}, 0))`, real`${p.alit} * ${tf}`]
    : [0, 0];
  branches.correlatedNoise(shotDensity(i.ibei), [{ from: n.bi, to: n.ei, value: 1, rate: baseRate }]);
  branches.correlatedNoise(shotDensity(i.it), [
    { from: n.ci, to: n.ei, value: 1 },
    { from: n.bi, to: n.ei, value: 0, rate: collectorRate },
  ]);
}
