import { K_OVER_Q, ZERO_CELSIUS } from '../constants';
import { heatJunction, type Junction } from './junction';
import { DRIFTING, type Drifting, type GummelPoonCard } from './parameters';

/** The parameters that depend on temperature, at the device's. */
export type Heated = Record<Drifting | 'is' | 'ise' | 'isc' | 'iss' | 'vt', number> &
  Record<'emitter' | 'collector' | 'substrate', Junction>;

export function heat(p: GummelPoonCard, kelvin: number): Heated {
  const nominal = p.tnom + ZERO_CELSIUS;
  const [rise, ratio, vt] = [kelvin - nominal, kelvin / nominal, K_OVER_Q * kelvin];
  const growth = (p.eg * (ratio - 1)) / vt + p.xti * Math.log(ratio);
  const gain = p.tlev === 0 ? ratio ** p.xtb : 1 + p.xtb * rise;

  const drifted = {} as Record<Drifting, number>;
  for (const name of Object.keys(DRIFTING) as Drifting[]) {
    const [first, second] = [p[`${DRIFTING[name]}1`], p[`${DRIFTING[name]}2`]];
    const value = name === 'rbm' && Number.isNaN(p.rbm) ? p.rb : p[name];
    // A gain's own coefficients replace `xtb`.
    const byXtb = (name === 'bf' || name === 'br') && Number.isNaN(first) && Number.isNaN(second);
    drifted[name] = value * (byXtb ? gain : 1 + (first || 0) * rise + (second || 0) * rise ** 2);
  }

  const leakage = (given: number, multiple: number, n: number): number =>
    ((Number.isNaN(given) ? multiple * p.is : given) * Math.exp(growth / n)) / gain;
  const junction = (cj: number, vj: number, m: number, cjDrift: number, vjDrift: number): Junction =>
    p.tlevc === 0
      ? heatJunction({ cj, vj, m }, nominal, kelvin)
      : { cj: cj * (1 + cjDrift * rise), vj: vj - vjDrift * rise, m };
  return Object.assign(drifted, {
    vt,
    is: p.is * Math.exp(growth),
    iss: p.iss * Math.exp(growth),
    ise: leakage(p.ise, p.c2, p.ne),
    isc: leakage(p.isc, p.c4, p.nc),
    emitter: junction(p.cje, p.vje, drifted.mje, p.cte, p.tvje),
    collector: junction(p.cjc, p.vjc, drifted.mjc, p.ctc, p.tvjc),
    substrate: junction(p.cjs, p.vjs, drifted.mjs, p.cts, p.tvjs),
  });
}
