import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { Currents } from './currents';
import type { GummelPoonCard } from './parameters';
import type { Heated } from './temperature';

/** The forward minority charge, whose transit time rises with the current and with vBC. */
export function diffusionCharge(
  p: GummelPoonCard,
  t: Heated,
  { forward, qb }: Currents,
  vbe: Real,
  vbc: Real,
): Real {
  const onset = t.itf === 0 ? 1 : real`(${forward} / (${forward} + ${t.itf})) ^ 2`;
  const slowing = real`1 + ${p.xtf} * ${onset} * limexp(${vbc} / ${1.44 * p.vtf || Infinity})`;
  return real`${t.tf} * ${forward} * (${vbe} > 0 ? ${slowing} / ${qb} : 1)`;
}
