import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import type { HicumCard } from './parameters';
import type { Heated } from './temperature';
import type { Intrinsic } from './transfer-current';

/** The internal base resistance, and the capacitance across it that stands for current crowding at high frequency. */
export function internalBase(
  p: HicumCard,
  t: Heated,
  { emitterJunction, collectorJunction, forward, tf0, itf, itr }: Intrinsic,
  ibei: Real,
): { resistance: Real; capacitance: Real } {
  const [qjei, qf] = [emitterJunction.charge, forward.stored];
  const holes = real`1 + (${qjei} + ${collectorJunction.charge} + ${qf}) / (${1 + p.fdqr0} * ${t.qp0})`;
  const modulated = real`${t.rbi0} / positive(${holes}, 0.01)`;
  const eta = real`${p.fgeo} * ${modulated} * max(${ibei}, 0) / ${t.vt}`;
  const crowding = real`${eta} < 1e-6 ? 1 - ${eta} / 2 : ln1p(${eta}) / ${eta}`;
  // The definition's ratio has a pole where the two charges cancel, just below zero bias. It is 1 on either side.
  const periphery = real`${qjei} > 0 ? 1 - ${1 - p.fqi} * max(${qf}, 0) / (${qjei} + max(${qf}, 0)) : 1`;
  const diffusion = real`(${tf0} * ${itf} + ${p.tr} * ${itr}) / ${t.vt}`;
  return {
    resistance: real`${modulated} * ${crowding} * ${periphery}`,
    capacitance: real`${p.fcrbi} * (${emitterJunction.capacitance} + ${collectorJunction.capacitance} + ${diffusion})`,
  };
}
