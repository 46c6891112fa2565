import { CLASSIC_K_OVER_Q, ZERO_CELSIUS } from '../constants';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { MextramCard } from './parameters';
import { softMax } from './shapes';

/** The parameters that depend on temperature, at the device's. */
export type Heated = Record<'kelvin' | 'vt' | Scaled, Real>;

type Scaled =
  | ('vde' | 'vdc' | 'vds' | 'cje' | 'cjc' | 'cjs' | 'xp' | 'vef' | 'ver' | 'deg')
  | ('re' | 'rbv' | 'rbc' | 'rcc' | 'rcblx' | 'rcbli' | 'rcv')
  | ('is' | 'ik' | 'bf' | 'bri' | 'ibf' | 'ibr' | 'iss' | 'icss' | 'iks')
  | ('taue' | 'taub' | 'tepi' | 'vgzeb' | 'nzeb' | 'izeb');

/** Volts. Neither a built-in voltage nor the tunnelling bandgap falls below this. */
const LEAST_BARRIER = 0.05;
/** Kelvin. */
const LARGEST_RISE = 200;

/** The rise that the parameters follow. The definition compresses it below zero and above `LARGEST_RISE`. */
export const effectiveRise = (rise: Real): Real =>
  real`${rise} < 0 ? -ln1p(-${rise}) : ${rise} < ${LARGEST_RISE} ? ${rise} : ${LARGEST_RISE} + ln1p(${rise} - ${LARGEST_RISE})`;

/** K/W. It follows the ambient, and not the device's own heat. */
export const thermalResistance = (p: MextramCard, ambient: number): number =>
  p.rth * (ambient / (p.tref + ZERO_CELSIUS)) ** p.ath;

export function heat(p: MextramCard, kelvin: Real): Heated {
  const nominal = p.tref + ZERO_CELSIUS;
  const vt = real`${CLASSIC_K_OVER_Q} * ${kelvin}`;
  const ratio = real`${kelvin} / ${nominal}`;
  const logRatio = real`ln(${ratio})`;
  const warming = real`(${ratio} - 1) / ${vt}`;
  /** A power of the temperature, and an activation energy in eV. */
  const scaled = (value: number, exponent: number, energy = 0): Real =>
    real`${value} * exp(${exponent} * ${logRatio} + ${energy} * ${warming})`;
  const builtIn = (vd: number, gap: number): Real =>
    softMax(real`${gap} + ${vd - gap} * ${ratio} - 3 * ${vt} * ${logRatio}`, LEAST_BARRIER, vt);

  const [vde, vdc, vds] = [builtIn(p.vde, p.vgb), builtIn(p.vdc, p.vgc), builtIn(p.vds, p.vgs)];
  const cjeGrowth = real`(${p.vde} / ${vde}) ^ ${p.pe}`;
  const cjcGrowth = real`${p.xp} + ${1 - p.xp} * (${p.vdc} / ${vdc}) ^ ${p.pc}`;
  const baseCharge = scaled(1, p.aqbo);
  const isExponent = 4 - p.ab - p.aqbo + p.dais;
  const iss = scaled(p.iss, 4 - p.as, p.vgs);
  return {
    kelvin,
    vt,
    vde,
    vdc,
    vds,
    cje: real`${p.cje} * ${cjeGrowth}`,
    cjc: real`${p.cjc} * ${cjcGrowth}`,
    cjs: real`${p.cjs} * (${p.vds} / ${vds}) ^ ${p.ps}`,
    xp: real`${p.xp} / ${cjcGrowth}`,
    vef: real`${p.vef} * ${baseCharge} / ${cjcGrowth}`,
    ver: real`${p.ver} * ${baseCharge} / ${cjeGrowth}`,
    deg: real`${p.deg} * ${baseCharge}`,
    re: scaled(p.re, p.ae),
    rbv: scaled(p.rbv, p.ab - p.aqbo),
    rbc: scaled(p.rbc, p.aex),
    rcc: scaled(p.rcc, p.ac),
    rcblx: scaled(p.rcblx, p.acbl),
    rcbli: scaled(p.rcbli, p.acbl),
    rcv: scaled(p.rcv, p.aepi),
    is: scaled(p.is, isExponent, p.vgb),
    ik: scaled(p.ik, 1 - p.ab),
    bf: scaled(p.bf, p.ae - p.ab - p.aqbo, p.dvgbf),
    bri: scaled(p.bri, 0, p.dvgbr),
    ibf: scaled(p.ibf, 6 - 2 * p.mlf, p.vgj / p.mlf),
    ibr: scaled(p.ibr, 2, p.vgc / 2),
    iss,
    icss: p.icss < 0 ? iss : scaled(p.icss, 3.5 - p.asub / 2, p.vgs),
    // The knee is stated against `is`, so it carries the drift of `is` over `iss`.
    iks: scaled(p.iks, isExponent - 3, p.vgb - p.vgs),
    taue: scaled(p.taue, p.ab - 2, p.dvgte),
    taub: scaled(p.taub, p.aqbo + p.ab - 1),
    tepi: scaled(p.tepi, p.aepi - 1),
    ...tunnelling(p, kelvin, real`${vde} / ${p.vde}`),
  };
}

/** The bandgap follows Varshni's law. `barrier` is the BE built-in voltage over its nominal value. */
function tunnelling(p: MextramCard, kelvin: Real, barrier: Real): Pick<Heated, 'vgzeb' | 'nzeb' | 'izeb'> {
  const narrowing = (at: Real): Real => real`${p.avgeb} * ${at} ^ 2 / (${at} + ${p.tvgeb})`;
  const floored = (gap: Real): Real => softMax(gap, LEAST_BARRIER, 0.1);
  const atZero = floored(real`${p.vgzeb} + ${narrowing(p.tref + ZERO_CELSIUS)}`);
  const vgzeb = floored(real`${atZero} - ${narrowing(kelvin)}`);
  const gap = real`${vgzeb} / ${p.vgzeb}`;
  const nzeb = real`${p.nzeb} * ${gap} ^ 1.5 * ${barrier} ^ ${p.pe - 1}`;
  const izeb = real`${p.izeb} * ${barrier} ^ ${2 - p.pe} / sqrt(${gap}) * exp(${p.nzeb} - ${nzeb})`;
  return { vgzeb, nzeb, izeb };
}
