import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { HicumCard } from './parameters';
import type { Heated } from './temperature';

/** From the collector into the base. `cjci` is the internal BC capacitance. */
export function avalancheCurrent(p: HicumCard, t: Heated, itf: Real, vbci: Real, cjci: Real): Real {
  if (p.favl === 0 || p.cjci0 === 0) return 0;
  const { c0, vd } = t.junctions.ci;
  const v = real`${vd} - ${vbci}`;
  const critical = real`${t.qavl} / ${cjci}`;
  // Above this voltage the multiplication goes on along its tangent.
  const bend = real`${t.qavl} / ${c0}`;
  const atBend = real`${c0} / ${cjci}`;
  const weak = real`${t.favl} * (${v} > ${bend}
    ? exp(-${atBend}) * (${bend} + (1 + ${atBend}) * (${v} - ${bend}))
    : ${v} * exp(-${critical} / ${v}))`;
  const multiplication = p.kavl > 0 ? real`${weak} / positive(1 - ${t.kavl} * ${weak}, 0.01)` : weak;
  return real`${v} > 0 ? ${itf} * ${multiplication} : 0`;
}

/**
 * From the emitter into the base, through the junction that `tunode` names. `v` and `capacitance` are that junction's;
 * `leastVoltage` is the lower of the two BE voltages.
 */
export function tunnellingCurrent(
  p: HicumCard,
  t: Heated,
  v: Real,
  capacitance: Real,
  leastVoltage: Real,
): Real {
  const [junction, c0, vd] =
    p.tunode === 1 ? [t.junctions.ep, p.cjep0, p.vdep] : [t.junctions.ei, p.cjei0, p.vdei];
  if (p.ibets === 0 || c0 === 0) return 0;
  const vdRatio = real`${junction.vd} / ${vd}`;
  const fieldRatio = real`${vdRatio} * ${junction.c0} / ${c0}`;
  const ibets = real`${p.ibets} * ${fieldRatio} * ${vdRatio} * sqrt(${t.bandgapRatio})`;
  const abet = real`${p.abet} / ${fieldRatio} * ${t.bandgapRatio} ^ -1.5`;
  const field = real`(${capacitance} / ${junction.c0}) ^ ${1 - 1 / junction.z}`;
  return real`${leastVoltage} < 0 ? -${v} / ${junction.vd} * ${ibets} * ${field} * exp(-${abet} / ${field}) : 0`;
}
