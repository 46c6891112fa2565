import type { CompactModel, Placement } from '../compact-model';
import type { Branches } from '../solver/branches';
import type { Node } from '../solver/circuit';
import { real } from '../symbolic/real';
import { add, type Real } from '../symbolic/term';
import { avalancheCurrent } from './avalanche';
import { baseCurrents } from './base-currents';
import { emitterDepletion, substrateDepletion } from './depletion';
import { intrinsicCharges } from './diffusion-charges';
import { extrinsic } from './extrinsic';
import { intrinsic } from './main-current';
import { nodesOf, voltagesOf } from './nodes';
import { junctionNoise, mainNoise, noisyBaseResistance } from './noise';
import { checkSwitches, MEXTRAM_PARAMETERS, type MextramCard, type MextramParameter } from './parameters';
import { boltzmann } from './shapes';
import { effectiveRise, heat, thermalResistance, type Heated } from './temperature';

/** Mextram, version 504.12, of NXP, Delft University of Technology and Auburn University. */
export const MEXTRAM: CompactModel<MextramParameter> = {
  title: 'Mextram 504',
  parameters: MEXTRAM_PARAMETERS,
  hasThermalPin: true,
  describe(single, p, placement) {
    checkSwitches(p, placement.polarity);
    const branches = single.times(p.mult);
    const ambient = placement.kelvin + p.dta;
    const rise = p.rth > 0 ? branches.temperatureRise(placement.thermal) : undefined;
    const t = heat(p, add(ambient, effectiveRise(rise?.value ?? 0)));
    const power = connect(branches, p, t, { ...placement, kelvin: ambient });
    if (rise) {
      const outflow = real`${rise.value} / ${thermalResistance(p, ambient)}`;
      branches.balance(rise, real`${outflow} - ${power}`, real`${p.cth} * ${rise.value}`);
    } else if (placement.thermal !== undefined) branches.holdAtZero(placement.thermal);
  },
};

/** The equivalent circuit. Gives the power that heats it. */
function connect(branches: Branches, p: MextramCard, t: Heated, placement: Placement): Real {
  const n = nodesOf(branches, p, placement);
  const v = voltagesOf(branches, p, n, placement.kelvin);
  const core = intrinsic(p, t, v);
  const base = baseCurrents(p, t, v, core);
  const sides = extrinsic(p, t, v);
  const avalanche = avalancheCurrent(p, t, v.b2c1, core, placement.polarity);
  const charges = intrinsicCharges(p, t, v, core);

  const losses: Real[] = [];
  const conduct = (from: Node, to: Node, amperes: Real, volts = branches.voltage(from, to)): void => {
    branches.current(from, to, amperes);
    losses.push(real`${volts} * ${amperes}`);
  };
  const resistor = (from: Node, to: Node, ohms: Real): void => {
    losses.push(real`${branches.voltage(from, to)} * ${branches.resistor(from, to, ohms, t.kelvin)}`);
  };

  // Node c2 only sets the epilayer's current. The heat follows the bias that the junction really has.
  const { junctionBias } = core.epi;
  conduct(n.c1, n.c2, core.epi.current, real`${junctionBias} - ${v.b2c1}`);
  conduct(n.c2, n.e1, real`${core.forward} - ${core.reverse}`, real`${v.b2e1} - ${junctionBias}`);
  conduct(n.c2, n.b2, avalanche, real`-${junctionBias}`);

  conduct(n.b2, n.e1, real`${base.ideal} + ${base.nonIdeal} - ${base.zener}`);
  conduct(n.b1, n.e1, base.sidewall);
  conduct(n.b1, n.b2, base.lateral);
  conduct(n.b1, n.c4, real`${base.nonIdealReverse} + ${sides.inner.current}`);
  conduct(n.b, n.c3, sides.outer.current);
  conduct(n.b1, n.s, sides.inner.substrate);
  conduct(n.b, n.s, sides.outer.substrate);
  conduct(n.s, n.c1, real`${t.icss} * (${boltzmann(v.sc1, t.vt)} - 1)`);
  resistor(n.e, n.e1, t.re);
  resistor(n.b, n.b1, t.rbc);
  resistor(n.c, n.c3, t.rcc);
  resistor(n.c3, n.c4, t.rcblx);
  resistor(n.c4, n.c1, t.rcbli);

  branches.charge(n.b2, n.e1, charges.emitterSide);
  branches.charge(n.b2, n.c2, charges.collectorSide);
  branches.charge(n.b1, n.b2, charges.lateral);
  branches.charge(n.b1, n.e1, real`${p.xcje} * ${t.cje} * ${emitterDepletion(p, t, v.b1e1).volts}`);
  branches.charge(n.b1, n.c4, sides.inner.charge);
  branches.charge(n.b, n.c3, sides.outer.charge);
  branches.charge(n.s, n.c1, real`${t.cjs} * ${substrateDepletion(p, t, v.sc1)}`);
  branches.capacitor(n.b, n.e, p.cbeo);
  branches.capacitor(n.b, n.c, p.cbco);

  mainNoise(branches, p, n, core, avalanche, charges.inTransit);
  junctionNoise(branches, p, n, base, sides);
  branches.thermalNoise(n.b1, n.b2, noisyBaseResistance(core.rb, boltzmann(v.b1b2, t.vt)), t.kelvin);
  return losses.reduce(add);
}
