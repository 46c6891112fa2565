import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import { isVersion21, type HicumCard } from './parameters';

/** What stands for w² in the collector's minority charge when the current spreads sideways. */
export interface Spreading {
  stored: Real;
  /** As the transfer current weighs it. Only version 2.1 tells the two apart. */
  weighted: Real;
  /** Of `stored`, by w. */
  slope: Real;
}

/** Below this spreading the closed forms cancel, and their series stand in. */
const SLIGHT = 0.01;

/** `w` is the injection width without spreading, over the collector's width. */
export function spreading(p: HicumCard, w: Real): Spreading {
  const { stored, weighted, slope } = (p.latb > p.latl ? rectangular : square)(p, w);
  return { stored, weighted: isVersion21(p) && (p.latb > 0 || p.latl > 0) ? weighted : stored, slope };
}

function square({ latb }: HicumCard, w: Real): Spreading {
  const spread = real`1 + ${latb} * (1 - ${w})`;
  const isSlight = latb <= SLIGHT;
  const u = isSlight ? real`${w} - ${latb} * (1 - ${w})` : real`${w} / ${spread}`;
  const uSlope = isSlight ? 1 + latb : real`${1 + latb} / ${spread} ^ 2`;
  const z = real`${latb} * ${u}`;
  return {
    stored: real`${u} ^ 2 * (1 + ${z} / 3) / (1 + ${z})`,
    weighted: real`${z} > 0.001
      ? 2 * (ln1p(${z}) - ${z} / (1 + ${z})) / ${latb ** 2}
      : ${u} ^ 2 * (1 - ${z} / 3) / (1 + ${z})`,
    slope: real`2 * ${u} * (1 + ${z} + ${z} ^ 2 / 3) / (1 + ${z}) ^ 2 * ${uSlope}`,
  };
}

function rectangular({ latb, latl }: HicumCard, w: Real): Spreading {
  const gap = latb - latl;
  const growth = Math.log((1 + latb) / (1 + latl));
  const kappa = real`exp(${-growth} * ${w})`;
  const spread = real`1 + ${latb} * (1 - ${w})`;
  const isSlight = latb <= SLIGHT;
  const u = isSlight ? real`${w} / ${spread}` : real`(${kappa} - 1) / (${latl} - ${latb} * ${kappa})`;
  const uSlope = isSlight
    ? real`${1 + latb} / ${spread} ^ 2`
    : real`${gap * growth} * ${kappa} / (${latl} - ${latb} * ${kappa}) ^ 2`;
  const logRatio = isSlight ? real`${gap} * ${u}` : real`ln1p(${latb} * ${u}) - ln1p(${latl} * ${u})`;
  // The current's cross-section, over the emitter's area, and its integral into the collector.
  const section = real`(1 + ${latb} * ${u}) * (1 + ${latl} * ${u})`;
  const volume = real`${u} + ${(latb + latl) / 2} * ${u} ^ 2 + ${(latb * latl) / 3} * ${u} ^ 3`;
  const moments = real`${logMoment(latb, latl, u)} - ${logMoment(latl, latb, u)}`;
  return {
    stored: real`${2 / gap} * (${logRatio} * ${volume} - ${moments})`,
    weighted: real`${2 / gap} * (${logDeficit(latb, u)} - ${logDeficit(latl, u)})`,
    slope: real`2 * ${volume} / ${section} * ${uSlope}`,
  };
}

/** The integral of (1 + a·x)(1 + b·x)·ln(1 + a·x) from zero to u. */
function logMoment(a: number, b: number, u: Real): Real {
  if (a === 0) return 0;
  const z = real`${a} * ${u}`;
  const log = real`ln1p(${z})`;
  const second = real`((1 + ${z}) ^ 2 * (2 * ${log} - 1) + 1) / 4`;
  const third = real`((1 + ${z}) ^ 3 * (3 * ${log} - 1) + 1) / 9`;
  return real`${z} > 0.001
    ? (${1 - b / a} * ${second} + ${b / a} * ${third}) / ${a}
    : (${a} * (3 + ${z} - ${z} ^ 2 / 4) + ${b} * (2 * ${z} + 0.75 * ${z} ^ 2)) * ${u} ^ 2 / 6`;
}

function logDeficit(a: number, u: Real): Real {
  if (a === 0) return 0;
  const z = real`${a} * ${u}`;
  return real`${z} > 1e-6 ? (${z} - ln1p(${z})) / ${a} : ${z} * ${u} / 2`;
}
