import type { Branches } from '../solver/branches';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import { depletion, SMOOTHING, type Depletion } from './depletion';
import {
  criticalCurrent,
  lowCurrentTransitTime,
  minorityCharge,
  type MinorityCharge,
} from './minority-charge';
import type { HicumCard } from './parameters';
import type { Heated } from './temperature';

/** The transistor under the emitter. */
export interface Intrinsic {
  itf: Real;
  itr: Real;
  emitterJunction: Depletion;
  collectorJunction: Depletion;
  forward: MinorityCharge;
  tf0: Real;
}

/** The hole charge is kept above this share of its zero-bias value, short of base punch-through. */
const LEAST_CHARGE = 0.05;
const NEGLIGIBLE = 1e-5;

/** The generalised integral charge-control relation: iT = c10·(exp(vBE/VT) − exp(vBC/VT))/QpT. */
export function intrinsic(branches: Branches, p: HicumCard, t: Heated, vbei: Real, vbci: Real): Intrinsic {
  const emitterJunction = depletion(t.junctions.ei, vbei, t.vt);
  const collectorJunction = depletion(t.junctions.ci, vbci, t.vt);
  const depleted = real`${t.qp0} + ${emitterWeight(p, t, vbei)} * ${emitterJunction.charge}
    + ${p.hjci} * ${collectorJunction.charge}`;
  const floor = real`${LEAST_CHARGE} * ${t.qp0}`;
  const q0 = real`${floor} * (1 + positive(${depleted} / ${floor} - 1, ${SMOOTHING}))`;

  const tf0 = lowCurrentTransitTime(p, t, vbci);
  const forwardDrive = real`${t.c10} * limexp(${vbei} / (${p.mcf} * ${t.vt}))`;
  const reverseDrive = real`${t.c10} * limexp(${vbci} / ${t.vt})`;

  // At low current the hole charge has a closed form, which the definition keeps while the minority charge is negligible.
  const closedForm = (hf0: Real): Real =>
    real`${q0} / 2 + sqrt(${q0} ^ 2 / 4 + ${hf0} * max(${tf0}, 0) * ${forwardDrive} + ${p.tr} * ${reverseDrive})`;
  const qp = closedForm(1);
  const isLow = real`${forwardDrive} / ${qp} * max(${tf0} / ${qp}, ${1 / (p.ich || Infinity)}) < ${NEGLIGIBLE}`;
  // Above, QpT depends on the current that it sets, and is solved for.
  const logFactor = branches.state({ longestStep: 1, scale: 40 });
  const qpT = real`${isLow} ? ${qp} : ${closedForm(t.hf0)} * exp(${logFactor.value})`;
  const oneDimensional = real`${forwardDrive} / ${qpT}`;
  const itf = real`${oneDimensional} * (1 + ${oneDimensional} / ${p.ich || Infinity})`;
  const itr = real`${reverseDrive} / ${qpT}`;
  const forward = minorityCharge(p, t, itf, tf0, criticalCurrent(p, t, real`${vbei} - ${vbci}`));
  const excess = real`ln(${qpT} / (${q0} + ${forward.weighted} + ${p.tr} * ${itr}))`;
  branches.balance(logFactor, real`${isLow} ? ${logFactor.value} : ${excess}`);
  return { itf, itr, emitterJunction, collectorJunction, forward, tf0 };
}

/** hjEi, which rises with vBE where the base's bandgap is graded. */
function emitterWeight(p: HicumCard, t: Heated, vbei: Real): Real {
  if (p.ahjei === 0) return p.hjei;
  const { vt } = t;
  const { vd } = t.junctions.ei;
  const width = real`${p.rhjei} * ${vt}`;
  const belowVd = real`${vd} - ${width} * positive((${vd} - ${vbei}) / ${width}, ${SMOOTHING})`;
  const vj = real`${vt} * (1 + positive(${belowVd} / ${vt} - 1, ${SMOOTHING}))`;
  const u = real`${t.ahjei} * (1 - (1 - ${vj} / ${vd}) ^ ${p.zei})`;
  return real`${t.hjei} * (exp(${u}) - 1) / ${u}`;
}
