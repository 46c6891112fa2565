import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import { spreading } from './current-spreading';
import { SMOOTHING, withoutPunchThrough } from './depletion';
import type { HicumCard } from './parameters';
import type { Heated } from './temperature';

/** τf0: the transit time at low current, which follows the width of the BC depletion layer. */
export function lowCurrentTransitTime(p: HicumCard, t: Heated, vbci: Real): Real {
  if (p.cjci0 === 0) return t.t0;
  const narrowing = withoutPunchThrough({ ...t.junctions.ci, c0: 1 }, vbci, t.vt).capacitance;
  return real`${t.t0} + ${p.dt0h} * (1 / ${narrowing} - 1) + ${p.tbvl} * (${narrowing} - 1)`;
}

/** ICK: the current at which high-current effects set in. */
export function criticalCurrent(p: HicumCard, { vt, vces, vlim, rci0 }: Heated, vcei: Real): Real {
  const v = real`${vt} * (1 + positive((${vcei} - ${vces}) / ${vt} - 1, ${SMOOTHING}))`;
  const saturation = real`(1 + (${v} / ${vlim}) ^ ${p.delck}) ^ ${1 / p.delck}`;
  return real`${v} / ${rci0} / ${saturation} * (1 + positive((${v} - ${vlim}) / ${p.vpt}, ${p.aick}))`;
}

export interface MinorityCharge {
  /** Qf. */
  stored: Real;
  /** QfT: as the transfer current weighs it. */
  weighted: Real;
  /** ΔQBf: the part that high current adds to the base. */
  excessInBase: Real;
  /** τf = dQf/diTf. */
  transitTime: Real;
}

/** Of iTf to ICK. Below it the definition has no high-current charge. */
const ONSET = 1e-6;

export function minorityCharge(p: HicumCard, t: Heated, itf: Real, tf0: Real, ick: Real): MinorityCharge {
  const { vt, thcs } = t;
  const x = real`max(${itf} / ${ick}, ${ONSET / 2})`;
  // The definition steps there, which would leave some base currents without a solution. This takes 0.1 % of the current.
  const isOn = real`min(max(1000 * (${x} / ${ONSET} - 1), 0), 1)`;
  const emitterTime = real`${isOn} * ${t.tef0} * ${x} ^ ${p.gtfe}`;
  const inEmitter = real`${emitterTime} * ${itf} / ${1 + p.gtfe}`;

  // The injection width, over the collector's, and its derivative by ln iTf.
  const i = real`1 - 1 / ${x}`;
  const smoothed = real`positive(${i}, ${p.ahc})`;
  const w = real`${smoothed} * ${2 / (1 + Math.sqrt(1 + p.ahc))}`;
  const wSlope = real`${w} / (${x} * (2 * ${smoothed} - ${i}))`;

  const barrier = barrierVoltage(p, itf, ick);
  const piling = real`exp(${barrier.volts} / ${vt})`;
  const passing = real`${piling} * exp(${-p.vcbar} / ${vt})`;
  const barrierSlope = real`${barrier.slope} * ${itf} / ${vt}`;
  const collector = spreading(p, w);

  const baseTime = real`${1 - p.fthc} * ${thcs} * ${isOn}`;
  const collectorTime = real`${p.fthc} * ${thcs} * ${passing}`;
  const baseShape = real`${piling} - 1 + ${w} ^ 2 * ${passing}`;
  const inBase = real`${baseTime} * ${itf} * ${baseShape}`;
  const inCollector = real`${collectorTime} * ${itf}`;
  const low = real`${tf0} * ${itf}`;
  return {
    stored: real`${low} + ${inEmitter} + ${inBase} + ${inCollector} * ${collector.stored}`,
    weighted: real`${t.hf0} * ${low} + ${t.hfe} * ${inEmitter} + ${inBase}
      + ${t.hfc} * ${inCollector} * ${collector.weighted}`,
    excessInBase: inBase,
    transitTime: real`${tf0} + ${emitterTime}
      + ${baseTime} * (${baseShape} + (${baseShape} + 1) * ${barrierSlope} + 2 * ${w} * ${wSlope} * ${passing})
      + ${collectorTime} * (${collector.stored} * (1 + ${barrierSlope}) + ${collector.slope} * ${wSlope})`,
  };
}

/** The barrier that a heterojunction raises at high current, and its derivative by iTf. */
function barrierVoltage(p: HicumCard, itf: Real, ick: Real): { volts: Real; slope: Real } {
  if (p.icbar < (0.05 * p.vlim) / p.rci0) return { volts: 0, slope: 0 };
  const excess = real`(${itf} - ${ick}) / ${p.icbar}`;
  const onset = real`positive(${excess}, ${p.acbar})`;
  const volts = real`${p.vcbar} * exp(-1 / ${onset})`;
  return { volts, slope: real`${volts} / (${onset} * (2 * ${onset} - ${excess}) * ${p.icbar})` };
}
