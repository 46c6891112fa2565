import type { Branches } from '../solver/branches';
import type { Node } from '../solver/circuit';
import { real } from '../symbolic/real';
import { depletion } from './depletion';
import type { Nodes } from './nodes';
import type { HicumCard } from './parameters';
import type { Heated } from './temperature';

/** The capacitances outside the intrinsic transistor, but for the emitter's perimeter. */
export function externalCharges(branches: Branches, p: HicumCard, { junctions, vt }: Heated, n: Nodes): void {
  branches.capacitor(n.b, n.e, (1 - p.fbepar) * p.cbepar);
  branches.capacitor(n.bp, n.e, p.fbepar * p.cbepar);

  // `fbcpar` of the whole BC capacitance lies behind the base resistance, and the junction is the first to go there.
  const outside = (1 - p.fbcpar) * (p.cjcx0 + p.cbcpar);
  const oxideOutside = Math.min(outside, p.cbcpar);
  const baseCollector = (base: Node, oxide: number, junction: number): void => {
    branches.capacitor(base, n.ci, oxide);
    const perFarad = depletion(junctions.cx, branches.voltage(base, n.ci), vt).charge;
    branches.charge(base, n.ci, real`${junction} * ${perFarad}`);
  };
  baseCollector(n.b, oxideOutside, outside - oxideOutside);
  baseCollector(n.bp, p.cbcpar - oxideOutside, p.cjcx0 - (outside - oxideOutside));

  branches.charge(n.si, n.ci, depletion(junctions.s, branches.voltage(n.si, n.ci), vt).charge);
  if (p.vdsp > 0) branches.charge(n.s, n.c, depletion(junctions.sp, branches.voltage(n.s, n.c), vt).charge);
  else branches.capacitor(n.s, n.c, p.cscp0);
  branches.capacitor(n.si, n.s, p.csu);
}
