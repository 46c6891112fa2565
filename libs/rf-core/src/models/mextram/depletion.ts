import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { Epilayer } from './epilayer';
import type { MextramCard } from './parameters';
import { softMin } from './shapes';
import type { Heated } from './temperature';

/** The limit on each capacitance in forward bias, over its zero-bias value. */
const CEILING = { emitter: 3, collector: 2, substrate: 2 };

export interface Depletion {
  /** The charge over the zero-bias capacitance, in volts. */
  volts: Real;
  /** The peak field, over that at zero bias. */
  field: Real;
}

/** `modulation` is the factor by which a current changes the capacitance. */
function depletion(
  v: Real,
  vd: Real,
  grading: number,
  ceiling: Real,
  rounding: Real = real`0.1 * ${vd}`,
  modulation: Real = 1,
): Depletion {
  const held = softMin(v, real`${vd} * (1 - ${ceiling} ^ ${-1 / grading})`, rounding);
  const field = real`(1 - ${held} / ${vd}) ^ ${1 - grading}`;
  const graded = real`${vd} / ${1 - grading} * (1 - ${modulation} * ${field})`;
  return { field, volts: real`${graded} + ${modulation} * ${ceiling} * (${v} - ${held})` };
}

export const emitterDepletion = (p: MextramCard, t: Heated, v: Real): Depletion =>
  depletion(v, t.vde, p.pe, CEILING.emitter);

export const substrateDepletion = (p: MextramCard, t: Heated, v: Real): Real =>
  depletion(v, t.vds, p.ps, CEILING.substrate).volts;

/** In volts. The share `xp` of the capacitance is constant. Under the emitter, the epilayer's current acts on the rest. */
export function collectorDepletion(p: MextramCard, t: Heated, v: Real, epi?: Epilayer): Real {
  const ceiling = real`(${CEILING.collector} - ${t.xp}) / (1 - ${t.xp})`;
  const { volts } = epi
    ? depletion(
        real`${v} + ${epi.drop}`,
        t.vdc,
        p.pc,
        ceiling,
        epi.rounding,
        real`${epi.netDoping} ^ ${p.mc}`,
      )
    : depletion(v, t.vdc, p.pc, ceiling);
  return real`(1 - ${t.xp}) * ${volts} + ${t.xp} * ${v}`;
}
