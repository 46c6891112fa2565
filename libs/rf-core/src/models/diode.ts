import {
  amount,
  anyValue,
  BELOW_ONE,
  positive,
  type CompactModel,
  type ParameterSpec,
} from './compact-model';
import { GMIN, K_OVER_Q, ZERO_CELSIUS } from './constants';
import { depletionCharge, diodeCurrent, heatJunction } from './gummel-poon/junction';
import { kneeVoltage } from './solver/branches';
import { real } from './symbolic/real';

// prettier-ignore
const PARAMETERS = {
  is: amount(1e-14), n: positive(1), rs: amount(0), tt: amount(0),
  cjo: amount(0), vj: positive(1), m: amount(0.5, 0.9), fc: amount(0.5, BELOW_ONE),
  kf: amount(0), af: positive(1), tnom: [27, -273], eg: positive(1.11), xti: anyValue(3),
} satisfies Record<string, ParameterSpec>;

/** SPICE's junction diode without breakdown, for the substrate networks that subcircuits put round a transistor. */
export const DIODE: CompactModel<keyof typeof PARAMETERS> = {
  title: 'diode',
  parameters: PARAMETERS,
  aliases: { js: 'is', cj0: 'cjo', cj: 'cjo', pb: 'vj', mj: 'm', tref: 'tnom' },
  takesArea: true,
  describe(unscaled, p, { b: anode, e: cathode, kelvin, area }) {
    const branches = unscaled.times(area);
    const nominal = p.tnom + ZERO_CELSIUS;
    const [ratio, nVt] = [kelvin / nominal, p.n * K_OVER_Q * kelvin];
    const saturation = p.is * ratio ** (p.xti / p.n) * Math.exp((p.eg * (ratio - 1)) / nVt);
    const junction = heatJunction({ cj: p.cjo, vj: p.vj, m: p.m }, nominal, kelvin);

    const inner = branches.behind(anode, p.rs > 0);
    const v = branches.voltage(inner, cathode, kneeVoltage(p.is * area, p.n, kelvin));
    const current = real`${diodeCurrent(saturation, nVt, v)} + ${GMIN / area} * ${v}`;
    branches.resistor(anode, inner, p.rs, kelvin);
    branches.current(inner, cathode, current);
    branches.charge(inner, cathode, real`${depletionCharge(junction, p.fc, v)} + ${p.tt} * ${current}`);
    branches.shotNoise(inner, cathode, current);
    unscaled.flickerNoise(inner, cathode, p.kf, real`${area} * ${current}`, p.af);
  },
};
