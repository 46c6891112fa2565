import { real } from '../symbolic/real';
import { select, type Real } from '../symbolic/term';
import type { Voltages } from './nodes';
import type { MextramCard } from './parameters';
import { boltzmann, injected } from './shapes';
import type { Heated } from './temperature';

/** What depends on the direction of the epilayer's current. */
interface Regime {
  /** The hole density at the base's end, over the doping. */
  p0: Real;
  /** The share of the thickness that holes flood. */
  flooded: Real;
  /** The bias that the BC junction itself has, and its Boltzmann factor. */
  junctionBias: Real;
  junctionFactor: Real;
  /** The drop across the epilayer without flooding, which adds to the depletion layer's bias. */
  drop: Real;
  /** The doping that the moving electrons leave uncompensated, as a share. */
  netDoping: Real;
  /** Volts over which the depletion capacitance levels off in forward bias. */
  rounding: Real;
}

export interface Epilayer extends Regime {
  /** From c1 to c2. */
  current: Real;
  /** The hole density at the buried layer's end, over the doping. */
  pw: Real;
}

/** The hole density over the doping that a BC bias injects into the epilayer. */
export const holesAt = (t: Heated, v: Real): Real => injected(boltzmann(real`${v} - ${t.vdc}`, t.vt));

/** Kull's model, which a forward current extends with velocity saturation. */
export function epilayer(p: MextramCard, t: Heated, v: Voltages): Epilayer {
  const [p0, pw] = [holesAt(t, v.b2c2), holesAt(t, v.b2c1)];
  // In the densities themselves, which keeps its digits however few the holes are.
  const diffusion = real`${t.vt} * (2 * (${p0} - ${pw}) - (ln1p(${p0}) - ln1p(${pw})))`;
  const ohmicDrop = real`${diffusion} + ${v.c1c2}`;
  const current = real`${ohmicDrop} / ${t.rcv}`;
  const reverse: Regime = {
    p0,
    // The ratio is 0/0 at zero current. Its limit is written with the mean density, so that the slope is right too.
    flooded: real`abs(${v.c1c2}) < 1e-4 * ${t.vt} ? (${p0} + ${pw}) / (${p0} + ${pw} + 2) : ${diffusion} / ${ohmicDrop}`,
    junctionBias: v.b2c2,
    junctionFactor: boltzmann(v.b2c2, t.vt),
    drop: v.c1c2,
    netDoping: real`1 - ${current} / ${p.ihc}`,
    rounding: real`0.1 * ${t.vdc}`,
  };
  const forward = forwardRegime(p, t, v, current, pw);
  const isForward = real`${current} > 0`;
  const pick = (name: keyof Regime): Real => select(isForward, forward[name], reverse[name]);
  return {
    current,
    pw,
    p0: pick('p0'),
    flooded: pick('flooded'),
    junctionBias: pick('junctionBias'),
    junctionFactor: pick('junctionFactor'),
    drop: pick('drop'),
    netDoping: pick('netDoping'),
    rounding: pick('rounding'),
  };
}

function forwardRegime(p: MextramCard, t: Heated, v: Voltages, current: Real, pw: Real): Regime {
  const { vt, vdc, rcv } = t;
  const drive = real`${current} * ${rcv} / (2 * ${vt})`;
  // The voltage and the current at which quasi-saturation sets in.
  const vqs = real`positive(${vdc} + 2 * ${vt} * ln1p(${drive}) - ${v.b2c1}, 0.04 * ${vdc} ^ 2)`;
  const iqs = real`${vqs} * (${vqs} / ${p.scrcv} + ${p.ihc}) / (${vqs} + ${p.ihc} * ${rcv})`;
  const flooded = floodedShare(p, real`${current} / ${iqs}`, real`${vqs} / ${p.ihc * p.scrcv}`, pw);

  // p0 is the positive root of p0² − (g − 1)·p0 = 2g + pw·(pw + g + 1).
  const g = real`${drive} * ${flooded}`;
  const p0 = real`positive(${g} - 1, 4 * (2 * ${g} + ${pw} * (${pw} + ${g} + 1)))`;
  const product = real`${p0} * (${p0} + 1)`;
  return {
    p0,
    flooded,
    // The product underflows in a device that is off, where the bias multiplies no current.
    junctionBias: real`${product} > 1e-200 ? ${vdc} + ${vt} * ln(${product}) : ${v.b2c2}`,
    junctionFactor: real`${product} * ${boltzmann(vdc, vt)}`,
    drop: real`positive(${p.scrcv} * (${current} - ${p.ihc}), ${4 * p.scrcv * p.ihc} * ${rcv} * ${current})`,
    netDoping: real`${p.ihc} / (${p.ihc} + ${current})`,
    rounding: real`${vdc} * (0.1 + 2 * ${current} / (${current} + ${iqs}))`,
  };
}

/** `load` is the current over that of quasi-saturation, and `u` that point's voltage over ihc·scrcv. */
function floodedShare({ axi }: MextramCard, load: Real, u: Real, pw: Real): Real {
  // α = 1 + excess is a smooth max(load, 1).
  const atRest = real`softplus(${-1 / axi})`;
  const excess = real`${axi} * (softplus(${load} / ${axi} - ${1 / axi}) - ${atRest}) / (1 + ${axi} * ${atRest})`;
  // The share y that stays free of holes solves α·(1 + u)·y² = y + u. That also gives 1 − y without cancelling.
  const a = real`(1 + ${excess}) * (1 + ${u})`;
  const y = real`positive(1, 4 * ${a} * ${u}) / ${a}`;
  const rest = real`${excess} * ${y} ^ 2 / (${y} + ${u} / (1 + ${u}))`;
  return real`(${rest} + ${pw} * ${y}) / (1 + ${pw} * ${y})`;
}
