import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import { collectorDepletion } from './depletion';
import { epilayerChargeUnit } from './diffusion-charges';
import { holesAt } from './epilayer';
import type { Voltages } from './nodes';
import type { MextramCard } from './parameters';
import { boltzmann } from './shapes';
import type { Heated } from './temperature';

/** A part of the BC junction that lies beside the emitter. */
export interface Region {
  /** Of the extrinsic currents. */
  share: number;
  /** From the base to the collector. */
  current: Real;
  /** From the base to the substrate: the main current of the parasitic transistor. */
  substrate: Real;
  charge: Real;
}

/** `inner` lies between b1 and c4, and `outer` between b and c3. */
export type Extrinsic = Record<'inner' | 'outer', Region>;

type Injection = Record<'current' | 'substrate' | 'stored', Real>;

/**
 * `xext` always divides the depletion charge. An `exmod` of 1 divides the currents and the stored charge as well, and
 * one of 2 only the currents.
 */
export function extrinsic(p: MextramCard, t: Heated, v: Voltages): Extrinsic {
  const [inner, outer] = [injection(p, t, v.b1c4, v.sc4), injection(p, t, v.bc3, v.sc3)];
  const outerCurrent = p.exmod > 0 ? p.xext : 0;
  const outerCharge = p.exmod === 1 ? p.xext : 0;
  const depleted = (share: number, vbc: Real): Real =>
    real`${share * (1 - p.xcjc)} * ${t.cjc} * ${collectorDepletion(p, t, vbc)}`;
  const throttle = p.exmod === 1 ? outerThrottle(p, t, v.bc3, outer) : 1;
  return {
    inner: {
      share: 1 - outerCurrent,
      current: real`${1 - outerCurrent} * ${inner.current}`,
      substrate: real`${1 - outerCurrent} * ${inner.substrate}`,
      charge: real`${depleted(1 - p.xext, v.b1c4)} + ${1 - outerCharge} * ${inner.stored}`,
    },
    outer: {
      share: outerCurrent,
      current: real`${outerCurrent} * ${throttle} * ${outer.current}`,
      substrate: real`${outerCurrent} * ${throttle} * ${outer.substrate}`,
      charge: real`${depleted(p.xext, v.bc3)} + ${outerCharge} * ${throttle} * ${outer.stored}`,
    },
  };
}

/** What the whole extrinsic junction would inject at one bias. */
function injection(p: MextramCard, t: Heated, vbc: Real, vsc: Real): Injection {
  const factor = boltzmann(vbc, t.vt);
  const pastKnee = (knee: Real): Real => real`2 / (1 + sqrt(1 + 4 * ${t.is} / ${knee} * ${factor}))`;
  const electrons = real`${t.is} * (${factor} - 1) * ${pastKnee(t.ik)}`;
  const returned = p.exsub ? boltzmann(vsc, t.vt) : 1;
  const holes = real`${epilayerChargeUnit(t)} * ${holesAt(t, vbc)}`;
  return {
    current: real`${electrons} / ${t.bri}`,
    substrate: real`${t.iss} * (${factor} - ${returned}) * ${pastKnee(t.iks)}`,
    // `taur` scales with temperature as the sum of these two does.
    stored: real`${p.taur / (p.taub + p.tepi)} * (${t.taub} * ${electrons} + ${holes})`,
  };
}

/** The outer region has no base resistance in series. This factor limits it as a resistance of `rcc` would. */
function outerThrottle(p: MextramCard, t: Heated, vbc: Real, { current, substrate }: Injection): Real {
  const ohms = real`${p.xext} * ${t.rcc}`;
  const leakage = real`${ohms} * (${t.is} / ${t.bri} + ${t.iss})`;
  const overdrive = real`positive(${vbc} - ${t.vt} * (2 - ln(${leakage} / ${t.vt})), ${0.11 ** 2})`;
  const drop = real`${leakage} + ${ohms} * (${current} + ${substrate})`;
  // With `exsub`, a substrate junction in heavy forward bias makes the drop negative. The definition's factor then
  // passes through a pole, beyond which the device generates power. This departs from it by holding the factor at two.
  return real`${overdrive} / max(${overdrive} + ${drop}, ${overdrive} / 2)`;
}
