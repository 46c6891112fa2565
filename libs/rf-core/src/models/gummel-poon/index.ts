import type { CompactModel } from '../compact-model';
import { GMIN } from '../constants';
import { kneeVoltage } from '../solver/branches';
import { derivative } from '../symbolic/gradient';
import { real } from '../symbolic/real';
import { baseResistance, currents } from './currents';
import { diffusionCharge } from './diffusion-charge';
import { depletionCharge, diodeCurrent } from './junction';
import { GUMMEL_POON_ALIASES, GUMMEL_POON_PARAMETERS, type GummelPoonParameter } from './parameters';
import { heat } from './temperature';

/** The Gummel-Poon model of SPICE, without ngspice's quasi-saturation. */
export const GUMMEL_POON: CompactModel<GummelPoonParameter> = {
  title: 'Gummel-Poon',
  parameters: GUMMEL_POON_PARAMETERS,
  aliases: GUMMEL_POON_ALIASES,
  takesArea: true,
  describe(unscaled, p, { b, c, e, s, kelvin, polarity, area }) {
    const branches = unscaled.times(area);
    const t = heat(p, kelvin);
    const [bi, ci, ei] = [
      branches.behind(b, p.rb > 0),
      branches.behind(c, p.rc > 0),
      branches.behind(e, p.re > 0),
    ];
    const knee = (ideal: number, n: number): number => kneeVoltage(ideal * area, n, kelvin);
    const vbe = branches.voltage(bi, ei, knee(p.is, p.nf));
    const vbc = branches.voltage(bi, ci, knee(p.is / Math.min(p.br, 1), p.nr));

    const i = currents(p, t, area, vbe, vbc);
    branches.current(bi, ei, i.toEmitter);
    branches.current(bi, ci, i.toCollector);
    // SPICE delays only the response to vBE.
    branches.biasCurrent(ci, ei, i.transfer);
    branches.transconductance(ci, ei, bi, ei, derivative(i.transfer, vbe), (p.ptf * p.tf * Math.PI) / 180);
    branches.transconductance(ci, ei, bi, ci, derivative(i.transfer, vbc));

    // SPICE holds the base resistance at its bias value for small signals, and cards are fitted that way.
    const ib = real`${i.toEmitter} + ${i.toCollector}`;
    if (b !== bi) {
      const rb = baseResistance(t, ib, i.qb);
      branches.biasCurrent(b, bi, real`${branches.voltage(b, bi)} / ${rb}`);
      branches.transconductance(b, bi, b, bi, real`1 / ${rb}`);
      branches.thermalNoise(b, bi, rb, kelvin);
    }
    branches.resistor(c, ci, t.rc, kelvin);
    branches.resistor(e, ei, t.re, kelvin);

    const [inner, outer] = [vbc, branches.voltage(b, ci)].map((v) => depletionCharge(t.collector, p.fc, v));
    branches.charge(
      bi,
      ei,
      real`${depletionCharge(t.emitter, p.fc, vbe)} + ${diffusionCharge(p, t, i, vbe, vbc)}`,
    );
    branches.charge(bi, ci, real`${p.xcjc} * ${inner} + ${t.tr} * ${i.reverse}`);
    branches.charge(b, ci, real`${1 - p.xcjc} * ${outer}`);

    // Unless the card says otherwise, ngspice takes an NPN to be vertical and a PNP to be lateral.
    const [anode, cathode] = (p.subs || polarity) > 0 ? [s, ci] : [bi, s];
    const vs = branches.voltage(anode, cathode, knee(p.iss, p.ns));
    branches.current(anode, cathode, diodeCurrent(t.iss, t.ns * t.vt, vs));
    branches.biasCurrent(anode, cathode, real`${GMIN / area} * ${vs}`);
    branches.charge(anode, cathode, depletionCharge(t.substrate, 0, vs));

    branches.shotNoise(ci, ei, real`${i.transfer} - ${i.toCollector}`);
    branches.shotNoise(bi, ei, ib);
    unscaled.flickerNoise(bi, ei, p.kf, real`${area} * ${ib}`, p.af);
  },
};
