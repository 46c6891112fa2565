import { CLASSIC_K_OVER_Q, ZERO_CELSIUS } from '../constants';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { Junction } from './depletion';
import { isVersion21, type HicumCard } from './parameters';

/** The parameters that depend on temperature, at the device's. */
export type Heated = Record<Scaled, Real> & {
  kelvin: Real;
  vt: Real;
  /** The BE junction's bandgap at the nominal temperature, over that at the device's. */
  bandgapRatio: Real;
  /** `cx` is for one farad, as the external BC junction is split between two nodes. */
  junctions: Record<'ei' | 'ep' | 'ci' | 'cx' | 's' | 'sp', Junction>;
};

type Saturation = 'ibeis' | 'ireis' | 'ibeps' | 'ireps' | 'ibcis' | 'ibcxs' | 'itss' | 'iscs';
type ByVersion = Saturation | 'qp0' | 'vlim' | 'tef0';
type Scaled =
  | ByVersion
  | ('c10' | 'hjei' | 'ahjei' | 'hf0' | 'hfe' | 'hfc' | 't0' | 'thcs' | 'tsf' | 'rci0' | 'vces')
  | ('favl' | 'qavl' | 'kavl' | 'rbi0' | 'rbx' | 'rcx' | 're' | 'rth');

/** The model is held between these, in kelvin. */
const [COLDEST, HOTTEST] = [173.15, 600];
/** The limit on the collector's junction capacitances in forward bias, over their zero-bias value. */
const COLLECTOR_AJ = 2.4;
const NO_PUNCH_THROUGH = 100;

interface Temperature {
  vt: Real;
  /** T/Tnom. */
  ratio: Real;
  /** T − Tnom. */
  rise: Real;
  /** The exponent of the temperature in the square of the intrinsic density. */
  mg: number;
}

export function heat(p: HicumCard, unlimited: Real): Heated {
  const nominal = p.tnom + ZERO_CELSIUS;
  const kelvin = real`min(max(${unlimited}, ${COLDEST}), ${HOTTEST})`;
  const t: Temperature = {
    vt: real`${CLASSIC_K_OVER_Q} * ${kelvin}`,
    ratio: real`${kelvin} / ${nominal}`,
    rise: real`${kelvin} - ${nominal}`,
    mg: 3 - p.f1vg / CLASSIC_K_OVER_Q,
  };
  const { vt, ratio, rise } = t;
  const bandgap = (at: Real): Real =>
    real`${(p.vgb + p.vge) / 2} + ${at} * (${p.f1vg} * ln(${at}) + ${p.f2vg})`;
  const powerLaw = (value: number, zeta: number): Real => real`${value} * ${ratio} ^ ${zeta}`;
  const drifting = (value: number, rate: number): Real => real`${value} * exp(${rate} * ${rise})`;
  const weight = (value: number, gap: number): Real => activated(t, value, 0, p.flcomp >= 2.3 ? gap : 0);
  const junctions = heatJunctions(p, t);
  const vdeiRatio = real`${junctions.ei.vd} / ${p.vdei}`;
  return {
    kelvin,
    vt,
    junctions,
    bandgapRatio: real`${bandgap(nominal)} / ${bandgap(kelvin)}`,
    c10: activated(t, p.c10, p.zetact, p.vgb),
    hjei: real`${p.hjei} * exp(${p.dvgbe} * (${ratio} ^ ${p.zetavgbe} - 1) / ${vt})`,
    ahjei: powerLaw(p.ahjei, p.zetahjei),
    hf0: activated(t, p.hf0, 0, p.dvgbe),
    hfe: weight(p.hfe, p.vgb - p.vge),
    hfc: weight(p.hfc, p.vgb - p.vgc),
    t0: real`${p.t0} * (1 + ${p.alt0} * ${rise} + ${p.kt0} * ${rise} ^ 2)`,
    thcs: powerLaw(p.thcs, p.zetaci - 1),
    tsf: powerLaw(p.tsf, p.zetacx - 1),
    rci0: powerLaw(p.rci0, p.zetaci),
    vces: real`${p.vces} * (1 + ${p.alces} * ${rise})`,
    favl: drifting(p.favl, p.alfav),
    qavl: drifting(p.qavl, p.alqav),
    kavl: drifting(p.kavl, p.alkav),
    rbi0: powerLaw(p.rbi0, p.zetarbi),
    rbx: powerLaw(p.rbx, p.zetarbx),
    rcx: powerLaw(p.rcx, p.zetarcx),
    re: powerLaw(p.re, p.zetare),
    rth: real`${powerLaw(p.rth, p.zetarth)} * (1 + ${p.alrth} * ${rise})`,
    ...(isVersion21(p) ? asVersion21 : asVersion22)(p, t, vdeiRatio),
  };
}

/** value · (T/Tnom)^ζ · exp(Vg/VT · (T/Tnom − 1)) */
function activated({ ratio, vt }: Temperature, value: number, zeta: number, gap: number): Real {
  return real`${value} * exp(${zeta} * ln(${ratio}) + ${gap} * ((${ratio} - 1) / ${vt}))`;
}

function asVersion22(p: HicumCard, t: Temperature, vdeiRatio: Real): Record<ByVersion, Real> {
  const { mg } = t;
  const recombining = (value: number, ideality: number): Real => {
    const m = p.flcomp >= 2.3 ? ideality : 2;
    return activated(t, value, mg / m, (p.vgb + p.vge) / 2 / m);
  };
  return {
    ibeis: activated(t, p.ibeis, p.zetabet, p.vge),
    ibeps: activated(t, p.ibeps, p.zetabet, p.vge),
    ireis: recombining(p.ireis, p.mrei),
    ireps: recombining(p.ireps, p.mrep),
    ibcis: activated(t, p.ibcis, mg + 1 - p.zetaci, p.vgc),
    ibcxs: activated(t, p.ibcxs, mg + 1 - p.zetacx, p.vgc),
    itss: activated(t, p.itss, mg - 1.5, p.vgc),
    iscs: activated(t, p.iscs, mg - 1.5, p.vgs),
    qp0: real`${p.qp0} * (2 - ${vdeiRatio} ^ ${p.zei})`,
    vlim: activated(t, p.vlim, p.zetaci - p.alvs * (p.tnom + ZERO_CELSIUS), 0),
    tef0: p.flcomp >= 2.3 ? p.tef0 : activated(t, p.tef0, p.zetabet - p.zetact - 0.5, p.vge - p.vgb),
  };
}

function asVersion21(p: HicumCard, t: Temperature, vdeiRatio: Real): Record<ByVersion, Real> {
  const { vt, ratio, rise } = t;
  const diode = (value: number, m: number): Real => activated(t, value, 3 / m, p.vgb / m);
  const emitterDiode = (value: number, m: number): Real =>
    real`${diode(value, m / p.mcf)} * exp(${-p.alb} * ${rise})`;
  const vlim = real`${p.vlim} * (1 - ${p.alvs} * ${rise}) * ${ratio} ^ ${p.zetaci}`;
  return {
    ibeis: emitterDiode(p.ibeis, p.mbei),
    ireis: emitterDiode(p.ireis, p.mrei),
    ibeps: emitterDiode(p.ibeps, p.mbep),
    ireps: emitterDiode(p.ireps, p.mrep),
    ibcis: diode(p.ibcis, p.mbci),
    ibcxs: diode(p.ibcxs, p.mbcx),
    itss: diode(p.itss, p.msf),
    iscs: diode(p.iscs, p.msc),
    qp0: real`${p.qp0} * (1 + ${p.zei / 2} * (1 - ${vdeiRatio}))`,
    vlim: real`${vt} * (1 + softplus(${vlim} / ${vt} - 1))`,
    tef0: real`${p.tef0} * ${ratio} / positive(1 + ${p.alb} * ${rise}, 0.01)`,
  };
}

function heatJunctions(p: HicumCard, { vt, ratio, mg }: Temperature): Heated['junctions'] {
  const vt0 = CLASSIC_K_OVER_Q * (p.tnom + ZERO_CELSIUS);
  const scaled = (c0: number, vd0: number, z: number, gap: number): Omit<Junction, 'aj'> => {
    if (c0 === 0 || vd0 === 0) return { c0, vd: vd0, z };
    // The auxiliary voltage may go negative when hot; the built-in voltage may not.
    const nominal = vd0 + 2 * vt0 * Math.log1p(-Math.exp(-vd0 / vt0));
    const auxiliary = real`${nominal} * ${ratio} + ${gap} * (1 - ${ratio}) - ${mg} * ${vt} * ln(${ratio})`;
    const vd = real`${auxiliary} + 2 * ${vt} * ln((1 + sqrt(1 + 4 * exp(-${auxiliary} / ${vt}))) / 2)`;
    return { c0: real`${c0} * (${vd} / ${vd0}) ^ ${-z}`, vd, z };
  };
  const emitter = (c0: number, vd0: number, z: number, aj: number): Junction => {
    const junction = scaled(c0, vd0, z, (p.vgb + p.vge) / 2);
    return { aj: real`${aj} * (${junction.vd} / ${vd0})`, ...junction };
  };
  const collector = (c0: number, vd0: number, z: number, vpt: number, otherGap: number): Junction => ({
    aj: COLLECTOR_AJ,
    vpt: vpt < NO_PUNCH_THROUGH ? vpt : undefined,
    ...scaled(c0, vd0, z, (p.vgc + otherGap) / 2),
  });
  return {
    ei: emitter(p.cjei0, p.vdei, p.zei, p.ajei),
    ep: emitter(p.cjep0, p.vdep, p.zep, p.ajep),
    ci: collector(p.cjci0, p.vdci, p.zci, p.vptci, p.vgb),
    cx: collector(1, p.vdcx, p.zcx, p.vptcx, p.vgb),
    s: collector(p.cjs0, p.vds, p.zs, p.vpts, p.vgs),
    sp: collector(p.cscp0, p.vdsp, p.zsp, p.vptsp, p.vgs),
  };
}
