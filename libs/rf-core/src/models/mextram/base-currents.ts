import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { Intrinsic } from './main-current';
import type { Voltages } from './nodes';
import type { MextramCard } from './parameters';
import { boltzmann, meanDecay } from './shapes';
import type { Heated } from './temperature';

export interface BaseCurrents {
  /** From b2 to e1, with recombination in the neutral base. */
  ideal: Real;
  /** From b2 to e1. */
  nonIdeal: Real;
  /** From e1 to b2. */
  zener: Real;
  /** From b1 to e1. */
  sidewall: Real;
  /** From b1 to c4. */
  nonIdealReverse: Real;
  /** From b1 to b2, through the pinched base with its current crowding. */
  lateral: Real;
}

export function baseCurrents(p: MextramCard, t: Heated, v: Voltages, core: Intrinsic): BaseCurrents {
  const { vt } = t;
  const saturation = real`${t.is} / ${t.bf}`;
  // The definition has one gmin for all the parallel copies.
  const gmin = p.gmin / p.mult;
  const intoEmitter = real`${core.emitterFactor} - 1`;
  const inBase = real`(${intoEmitter} + ${core.epi.junctionFactor} - 1) * (1 + ${core.vtc} / ${t.vef})`;
  const root = boltzmann(real`${v.b1c4} / 2`, vt);
  return {
    ideal: real`${1 - p.xibi} * ${saturation} * (${1 - p.xrec} * ${intoEmitter} + ${p.xrec} * ${inBase})`,
    nonIdeal: real`${t.ibf} * (${boltzmann(real`${v.b2e1} / ${p.mlf}`, vt)} - 1) + ${gmin} * ${v.b2e1}`,
    zener: zenerCurrent(p, t, v.b2e1, core.emitter.field),
    sidewall: real`${p.xibi} * ${saturation} * (${boltzmann(v.b1e1, vt)} - 1)`,
    nonIdealReverse: real`${t.ibr} * (${root} ^ 2 - 1) / (${root} + ${boltzmann(p.vlr / 2, vt)}) + ${gmin} * ${v.b1c4}`,
    lateral: real`(2 * ${vt} * (${boltzmann(v.b1b2, vt)} - 1) + ${v.b1b2}) / (3 * ${core.rb})`,
  };
}

/** Band-to-band tunnelling in the reverse-biased BE junction. `field` is its peak field over that at zero bias. */
function zenerCurrent({ izeb, nzeb, pe }: MextramCard, t: Heated, vbe: Real, field: Real): Real {
  if (izeb === 0 || nzeb === 0) return 0;
  const scale = 2 ** (1 - pe);
  const u = real`-${vbe} / ${t.vde}`;
  // The field as the window of open states sees it. It grows without bound towards zero bias, so the current starts smoothly.
  const cubic = real`${(pe * (1 - pe * pe)) / 6} + ${u} * (${1 - pe} * (${u} - ${pe / 2}) + ${u} ^ 2)`;
  const windowField = real`${cubic} / ${u} ^ ${2 + pe}`;
  const z = real`-${vbe} * ${2 * scale} * ${t.nzeb} / (${t.vgzeb} * ${windowField})`;
  const transmission = real`exp(${t.nzeb} * (1 - ${scale} / ${field}))`;
  // Within a nanovolt of zero bias the current is far below rounding, and its factors would overflow.
  return real`${vbe} < -1e-9 ? ${t.izeb} / ${scale} * ${u} * (1 - ${meanDecay(z)}) * ${field} * ${transmission} : 0`;
}
