import { GMIN } from '../constants';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';
import { diodeCurrent } from './junction';
import type { GummelPoonCard } from './parameters';
import type { Heated } from './temperature';

export interface Currents {
  /** The ideal diode currents of the two junctions. */
  forward: Real;
  reverse: Real;
  /** The base charge, over its value at zero bias. */
  qb: Real;
  transfer: Real;
  toEmitter: Real;
  toCollector: Real;
}

/** For an area of one. */
export function currents(p: GummelPoonCard, t: Heated, area: number, vbe: Real, vbc: Real): Currents {
  const forward = diodeCurrent(t.is, t.nf * t.vt, vbe);
  const reverse = diodeCurrent(t.is, t.nr * t.vt, vbc);
  const early = real`1 - ${vbc} / ${t.vaf || Infinity} - ${vbe} / ${t.var || Infinity}`;
  const injection = real`${forward} / ${t.ikf || Infinity} + ${reverse} / ${t.ikr || Infinity}`;
  const qb = real`(1 + max(1 + 4 * ${injection}, 1e-20) ^ ${p.nkf}) / (2 * ${early})`;
  const gmin = GMIN / area;
  return {
    forward,
    reverse,
    qb,
    transfer: real`(${forward} - ${reverse}) / ${qb}`,
    toEmitter: real`${forward} / ${t.bf} + ${diodeCurrent(t.ise, t.ne * t.vt, vbe)} + ${gmin} * ${vbe}`,
    toCollector: real`${reverse} / ${t.br} + ${diodeCurrent(t.isc, t.nc * t.vt, vbc)} + ${gmin} * ${vbc}`,
  };
}

/** It falls from `rb` to `rbm`: by current crowding if `irb` is given, else with the base charge. */
export function baseResistance({ rb, rbm, irb }: Heated, ib: Real, qb: Real): Real {
  if (irb === 0) return real`${rbm} + ${rb - rbm} / ${qb}`;
  const x = real`max(${ib} / ${irb}, 1e-9)`;
  // SPICE's roundings of 144/π² and 24/π².
  const z = real`${14.59025 / 2.4317} * sqrt(${x}) / (1 + sqrt(1 + 14.59025 * ${x}))`;
  const tangent = real`tan(${z})`;
  const crowding = real`${z} < 0.01 ? 1 - ${4 / 15} * ${z} ^ 2 : 3 * (${tangent} - ${z}) / (${z} * ${tangent} ^ 2)`;
  return real`${rbm} + ${rb - rbm} * ${crowding}`;
}
