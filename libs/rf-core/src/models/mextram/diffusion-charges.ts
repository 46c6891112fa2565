import { derivative } from '../symbolic/gradient';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { Intrinsic } from './main-current';
import type { Voltages } from './nodes';
import type { MextramCard } from './parameters';
import type { Heated } from './temperature';

/** The charges of the intrinsic transistor, with those of its depletion layers. */
export interface IntrinsicCharges {
  /** From b2 to e1. */
  emitterSide: Real;
  /** From b2 to c2. */
  collectorSide: Real;
  /** From b1 to b2: the crowding of an alternating current. */
  lateral: Real;
  /** The part that the main current has to cross, which gives the delay of its noise. */
  inTransit: Real;
}

/** Coulombs of holes in the epilayer, when their density equals the doping throughout. */
export const epilayerChargeUnit = (t: Heated): Real => real`4 * ${t.tepi} * ${t.vt} / ${t.rcv}`;

export function intrinsicCharges(p: MextramCard, t: Heated, v: Voltages, core: Intrinsic): IntrinsicCharges {
  const { epi } = core;
  const perDensity = real`${t.taub} * ${t.ik} * ${core.width} / 2`;
  const qe = real`${t.taue} * ${t.ik} * exp((ln(${t.is} / ${t.ik}) + ${v.b2e1} / ${t.vt}) / ${p.mtau})`;
  const qepi = real`${epilayerChargeUnit(t)} * ${epi.flooded} * (1 + (${epi.p0} + ${epi.pw}) / 2)`;
  const qte = real`${1 - p.xcje} * ${t.cje} * ${core.emitter.volts}`;
  const qtc = real`${p.xcjc} * ${t.cjc} * ${core.vtc}`;

  // Excess phase comes from supplying part of the forward charge through the collector.
  const [ke, xqb] = p.exphi ? [p.ke, p.xqb] : [0, 0];
  const forward = real`${perDensity} * ${core.n0} + ${ke} * ${qe}`;
  const reverse = real`${perDensity} * ${core.nB}`;
  const slope = (value: Real): Real => derivative(value, v.b2e1);
  // The definition holds the base's width still in this capacitance.
  const cbe = real`${slope(qte)} + ${slope(qe)} + ${perDensity} * ${slope(core.n0)}`;
  return {
    emitterSide: real`${qte} + ${1 - ke} * ${qe} + ${1 - xqb} * ${forward}`,
    collectorSide: real`${qtc} + ${qepi} + ${reverse} + ${xqb} * ${forward}`,
    lateral: real`${p.exphi / 5} * ${cbe} * ${v.b1b2}`,
    inTransit: real`${forward} + ${reverse}`,
  };
}
