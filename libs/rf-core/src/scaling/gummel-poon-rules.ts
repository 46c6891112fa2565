import { blended, SUBSTRATE_NETWORK, WIRING } from './layout';
import { BASE_DOSE, COLLECTOR_DOPING, COLLECTOR_WIDTH } from './monitors';
import { asTheyAre, factor, inStep, linear, type ScalingRules } from './parameter';

const EMITTER: [string, string] = ['c_jei', 'c_jep'];
const COLLECTOR: [string, string] = ['c_jci', 'c_jcx'];

// prettier-ignore
export const GUMMEL_POON_RULES: ScalingRules = {
  title: 'Gummel-Poon',
  level: 1,
  spectre: 'bjt',
  parameters: {
    ...inStep('capacitances', {
      fc: linear('Share of the built-in voltage above which a capacitance is linear', '', [0.8, 0.2, 0.97, 0.2], 'rf'),
    }),
    ...inStep('currents', {
      mf: factor('Ideality of Ic and Ib (NF)', '', [1.005, 0.95, 1.3, 0.03], 'gummel'),
      vaf: factor('Forward Early voltage', 'V', [60, 2, 5000, 1.5], 'output'),
      v_ar: factor('Reverse Early voltage', 'V', [10, 1.3, 500, 1.2], 'gummel', 'base'),
    }),
    ...inStep('resistances', {
      jkf: factor('Knee current density', 'A/um^2', [3e-3, 1e-8, 10, 2], 'gummel'),
      nkf: linear('Its exponent', '', [0.5, 0.2, 1, 0.15], 'gummel', 'base'),
      jrb: factor('Base current density at which the internal base resistance has halved', 'A/um^2', [1e-3, 1e-8, 1, 2], 'base'),
    }),
    ...inStep('transit-time', {
      t0: factor('Transit time at low current (TF)', 's', [2e-12, 1e-14, 1e-6, 0.7], 'rf'),
      xtf: factor('Its rise at high current', '', [10, 0.01, 1e4, 2], 'rf'),
      jtf: factor('The current density of that', 'A/um^2', [3e-2, 1e-7, 100, 1.5], 'rf'),
      vtf: factor('Its voltage', 'V', [3, 0.1, 100, 1.5], 'rfCollector'),
      ptf: linear('Excess phase', 'deg', [20, 0, 90, 20], 'rf'),
    }),
    ...inStep('breakdown', {
      br: factor('Reverse current gain', '', [2, 1e-5, 1e3, 3], 'saturation'),
    }),
    ...inStep('temperature', {
      eg: linear('Bandgap voltage', 'V', [1.15, 0.7, 1.4, 0.07], 'temperatures'),
      xti: linear('Temperature exponent of Ic', '', [3.5, 0, 8, 0.7], 'temperatures'),
      xtb: linear('The same of the current gain', '', [0, -5, 5, 1.5], 'temperatures', 'base'),
      tre1: linear('Temperature coefficient of the emitter resistance', '1/K', [0, -5e-3, 5e-3, 2e-3], 'temperatures'),
      ttf1: linear('The same of the transit time', '1/K', [0, -3e-3, 6e-3, 2e-3], 'rfTemperatures'),
    }),
  },
  shifts: {
    vaf: `${BASE_DOSE}/sqrt(${COLLECTOR_DOPING})`,
    v_ar: `sqrt(${BASE_DOSE})`,
    jkf: BASE_DOSE,
    jtf: COLLECTOR_DOPING,
    xtf: `pow(${COLLECTOR_WIDTH},2)`,
  },
  card: {
    subs: '1',
    ...asTheyAre('tnom fc vaf nkf xtf vtf ptf br eg xti xtb tre1 ttf1 af'),
    is: 'js*a_ic', nf: 'mf', nr: 'mf', var: 'v_ar', ikf: 'jkf*a_ic',
    bf: 'js*a_ic/(jbe*(a_ib+a_ibp))', ise: 'jre*(a_ib+a_ibp)', ne: 'mre',
    re: 'r_e', rb: 'r_bi+r_bx', rbm: 'r_bx', irb: 'jrb*ae', rc: 'r_cx',
    cje: 'c_jei+c_jep', vje: blended('vdei', 'vdep', EMITTER), mje: blended('zei', 'zep', EMITTER),
    cjc: 'c_jci+c_jcx', vjc: blended('vdci', 'vdcx', COLLECTOR), mjc: blended('zci', 'zcx', COLLECTOR),
    xcjc: blended('1', 'fbc', COLLECTOR), cjs: 'c_js', vjs: 'vds', mjs: 'zs',
    tf: 't0*k_tau', itf: 'jtf*a_ck', kf: 'k_f',
  },
  passives: [
    { name: 'cbe', from: 'b', to: 'e', value: 'c_eox' },
    { name: 'cbc', from: 'b', to: 'c', value: 'c_cox' },
    ...WIRING,
    ...SUBSTRATE_NETWORK,
  ],
};
