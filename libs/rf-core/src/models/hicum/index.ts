import type { CompactModel, Placement } from '../compact-model';
import { GMIN } from '../constants';
import { kneeVoltage, type Branches } from '../solver/branches';
import type { Node } from '../solver/circuit';
import { real } from '../symbolic/real';
import { add, type Real } from '../symbolic/term';
import { internalBase } from './base-resistance';
import { avalancheCurrent, tunnellingCurrent } from './breakdown';
import { delayed } from './delays';
import { depletion } from './depletion';
import { externalCharges } from './external-charges';
import { LEAST_RESISTANCE, nodesOf } from './nodes';
import { currentNoise } from './noise';
import { HICUM_PARAMETERS, type HicumCard, type HicumParameter } from './parameters';
import { heat, type Heated } from './temperature';
import { intrinsic } from './transfer-current';

/** Michael Schröter's HICUM Level 2, version 2.4.0. */
export const HICUM: CompactModel<HicumParameter> = {
  title: 'HICUM/L2 2.4',
  parameters: HICUM_PARAMETERS,
  aliases: { tref: 'tnom', alhc: 'ahc', aljei: 'ajei', aljep: 'ajep' },
  hasThermalPin: true,
  describe(branches, p, placement) {
    const ambient = placement.kelvin + p.dt;
    const isHeated = p.flsh !== 0 && p.rth >= LEAST_RESISTANCE;
    const rise = isHeated ? branches.temperatureRise(placement.thermal) : undefined;
    const t = heat(p, add(ambient, rise?.value ?? 0));
    const power = connect(branches, p, t, placement);
    if (rise)
      branches.balance(rise, real`${rise.value} / ${t.rth} - ${power}`, real`${p.cth} * ${rise.value}`);
    else if (placement.thermal !== undefined) branches.holdAtZero(placement.thermal);
  },
};

/** The equivalent circuit. Gives the power that heats it. */
function connect(branches: Branches, p: HicumCard, t: Heated, placement: Placement): Real {
  const n = nodesOf(branches, p, placement);
  const { vt, kelvin } = t;
  const knee = (saturation: number, m: number): number => kneeVoltage(saturation, m, placement.kelvin);
  const transferKnee = knee(p.c10 / p.qp0, 1);
  const vbei = branches.voltage(n.bi, n.ei, transferKnee);
  const vbci = branches.voltage(n.bi, n.ci, transferKnee);

  const losses: Real[] = [];
  type Saturation = 'ibeis' | 'ireis' | 'ibeps' | 'ireps' | 'ibcis' | 'ibcxs' | 'iscs';
  const diode = (anode: Node, cathode: Node, saturation: Saturation, m: number): Real => {
    const v = branches.voltage(anode, cathode, knee(p[saturation], m));
    const current = real`${t[saturation]} * (limexp(${v} / (${m} * ${vt})) - 1)`;
    branches.current(anode, cathode, current);
    // The definition leaves the recombination currents out of the heating.
    if (!saturation.startsWith('ire')) losses.push(real`${v} * ${current}`);
    return current;
  };
  const resistor = (from: Node, to: Node, ohms: Real): Real => {
    const current = branches.resistor(from, to, ohms, kelvin);
    losses.push(real`${branches.voltage(from, to)} * ${current}`);
    return current;
  };

  const core = intrinsic(branches, p, t, vbei, vbci);
  const late = delayed(branches, p, core);
  const it = real`${core.itf} - ${core.itr}`;
  const iavl = avalancheCurrent(p, t, core.itf, vbci, core.collectorJunction.capacitance);
  branches.current(n.ci, n.ei, real`${late.itf} - ${core.itr} + ${GMIN} * (${vbei} - ${vbci})`);
  branches.current(
    n.bi,
    n.ei,
    real`${GMIN} * ${vbei} + ${core.forward.excessInBase} / ${p.tbhrec || Infinity}`,
  );
  branches.current(n.bi, n.ci, real`${GMIN} * ${vbci} - ${iavl}`);
  branches.charge(n.bi, n.ei, real`${core.emitterJunction.charge} + ${late.qf}`);
  branches.charge(n.bi, n.ci, real`${core.collectorJunction.charge} + ${p.tr} * ${core.itr}`);

  const ibei = diode(n.bi, n.ei, 'ibeis', p.mbei);
  const ibep = diode(n.bp, n.ei, 'ibeps', p.mbep);
  const ibci = diode(n.bi, n.ci, 'ibcis', p.mbci);
  const ibcx = diode(n.bp, n.ci, 'ibcxs', p.mbcx);
  const isc = diode(n.si, n.ci, 'iscs', p.msc);
  diode(n.bi, n.ei, 'ireis', p.mrei);
  diode(n.bp, n.ei, 'ireps', p.mrep);

  const vbep = branches.voltage(n.bp, n.ei);
  const perimeter = depletion(t.junctions.ep, vbep, vt);
  branches.charge(n.bp, n.ei, perimeter.charge);
  const [base, v, { capacitance }] =
    p.tunode === 1 ? [n.bp, vbep, perimeter] : [n.bi, vbei, core.emitterJunction];
  branches.current(n.ei, base, tunnellingCurrent(p, t, v, capacitance, real`min(${vbei}, ${vbep})`));
  externalCharges(branches, p, t, n);

  // The parasitic transistor of base, collector and substrate.
  const [injected, returned] = [n.bp, n.si].map((emitter) => {
    const forward = branches.voltage(emitter, n.ci, knee(p.itss, p.msf));
    return real`${t.itss} * limexp(${forward} / (${p.msf} * ${vt}))`;
  });
  branches.current(n.bp, n.si, real`${injected} - ${returned}`);
  branches.charge(n.bp, n.ci, real`${t.tsf} * ${injected}`);

  const internal = internalBase(p, t, core, ibei);
  resistor(n.bp, n.bi, internal.resistance);
  branches.capacitor(n.bp, n.bi, internal.capacitance);
  resistor(n.b, n.bp, t.rbx);
  resistor(n.ci, n.c, t.rcx);
  const ie = resistor(n.ei, n.e, t.re);
  branches.resistor(n.si, n.s, p.rsu, kelvin);
  currentNoise(branches, p, n, { it, ibei, ibep, ibci, ibcx, isc, iavl, ie }, core.forward.transitTime);

  const power = real`(${vbei} - ${vbci}) * ${it} + (${t.junctions.ci.vd} - ${vbci}) * ${iavl}`;
  return p.flsh === 2 ? losses.reduce(add, power) : power;
}
