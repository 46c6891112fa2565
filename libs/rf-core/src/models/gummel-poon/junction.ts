import { K_OVER_Q } from '../constants';
import { real } from '../symbolic/real';
import type { Real } from '../symbolic/term';

export interface Junction {
  cj: number;
  vj: number;
  m: number;
}

/** SPICE's depletion charge: the classical law, whose capacitance goes on along its tangent above fc·vj. */
export function depletionCharge({ cj, vj, m }: Junction, fc: number, v: Real): Real {
  const below = real`min(${v}, ${fc * vj})`;
  const above = real`${v} - ${below}`;
  const classical = real`${vj / (1 - m)} * (1 - (1 - ${below} / ${vj}) ^ ${1 - m})`;
  return real`${cj} * (${classical} + ${(1 - fc) ** -m} * ${above} * (1 + ${m / (2 * vj * (1 - fc))} * ${above}))`;
}

/** SPICE's diode law. In reverse it nears saturation as a cube, which tells only where that current is large. */
export function diodeCurrent(saturation: number, nVt: number, v: Real): Real {
  return real`${saturation} * (${v} < ${-3 * nVt} ? -1 - (${(3 * nVt) / Math.E} / ${v}) ^ 3 : limexp(${v} / ${nVt}) - 1)`;
}

const REFERENCE_KELVIN = 300.15;

/** How far a built-in voltage lies from proportional to the temperature, by silicon's bandgap and intrinsic density. */
function builtInShift(kelvin: number): number {
  const ratio = kelvin / REFERENCE_KELVIN;
  const bandgap = 1.16 - (7.02e-4 * kelvin ** 2) / (kelvin + 1108);
  return bandgap - 1.1150877 * ratio - 3 * K_OVER_Q * kelvin * Math.log(ratio);
}

/** SPICE's scaling of a junction from the nominal temperature, by way of 27 °C. Both are in kelvin. */
export function heatJunction({ cj, vj, m }: Junction, nominal: number, kelvin: number): Junction {
  const atReference = ((vj - builtInShift(nominal)) * REFERENCE_KELVIN) / nominal;
  const heated = (atReference * kelvin) / REFERENCE_KELVIN + builtInShift(kelvin);
  const swelling = (at: number, volts: number): number =>
    1 + m * (4e-4 * (at - REFERENCE_KELVIN) - (volts / atReference - 1));
  return { cj: (cj * swelling(kelvin, heated)) / swelling(nominal, vj), vj: heated, m };
}
