import { blended, SUBSTRATE_NETWORK, THERMAL_RESISTANCE, WIRING } from './layout';
import { BASE_DOSE, COLLECTOR_DOPING, COLLECTOR_WIDTH } from './monitors';
import { asTheyAre, factor, inStep, linear, type ScalingRules } from './parameter';
import { THERMAL_PARAMETERS } from './shared-parameters';

const EMITTER: [string, string] = ['c_jei', 'c_jep'];
const COLLECTOR: [string, string] = ['c_jci', 'c_jcx'];

// prettier-ignore
export const MEXTRAM_RULES: ScalingRules = {
  title: 'Mextram 504',
  level: 504,
  spectre: 'bjt504t',
  parameters: {
    ...inStep('capacitances', {
      xp: linear("Constant share of the collector junction's capacitance", '', [0.3, 0.01, 0.9, 0.2], 'collectorBias'),
    }),
    ...inStep('currents', {
      ver: factor('Reverse Early voltage', 'V', [4, 0.3, 200, 1.2], 'gummel'),
      vef: factor('Forward Early voltage', 'V', [50, 1, 5000, 1.5], 'output'),
      deg: linear("The base's bandgap grading", 'V', [0.01, 0, 0.2, 0.04], 'gummel', 'rf'),
      xrec: linear('Recombination in the neutral base', '', [0, 0, 2, 0.2], 'base', 'output'),
    }),
    ...THERMAL_PARAMETERS,
    ...inStep('resistances', {
      jk: factor('Knee current density', 'A/um^2', [2e-2, 1e-8, 10, 2], 'gummel'),
    }),
    ...inStep('transit-time', {
      t0: factor("The base's transit time (TAUB)", 's', [2e-12, 1e-14, 1e-6, 1], 'rf'),
      taue: factor("The emitter's", 's', [5e-13, 1e-16, 1e-6, 1.5], 'rf'),
      mtau: factor('Its ideality', '', [1, 0.3, 2.5, 0.3], 'rf'),
      tepi: factor("The epilayer's", 's', [3e-11, 1e-14, 1e-5, 1.5], 'rf'),
      rci0: factor("The epilayer's specific resistance (RCV)", 'ohm um^2', [100, 0.1, 1e6, 1.2], 'rf'),
      jhc: factor('Current density of velocity saturation', 'A/um^2', [3e-3, 1e-7, 10, 1.2], 'rf'),
      scr: factor('Space-charge resistance, over RCV', '', [6, 0.3, 300, 1.2], 'rfCollector'),
      axi: factor('Smoothing of the onset of quasi-saturation', '', [0.3, 0.03, 2, 0.7], 'rf'),
      mc: linear("The current's modulation of the collector capacitance", '', [0.35, 0, 0.95, 0.25], 'rf'),
      xqb: linear('Excess phase', '', [0.333, 0, 1, 0.25], 'rf'),
    }),
    ...inStep('breakdown', {
      wavl: factor('Width of the avalanche region', 'm', [1e-6, 1e-8, 1e-5, 1.5], 'avalanche'),
      vavl: factor('Voltage that sets its curvature', 'V', [3, 0.05, 100, 1.2], 'avalanche'),
      jzeb: factor('Zener current per perimeter', 'A/um', [1e-16, 1e-18, 10, 5], 'tunnelling'),
      nzeb: factor('Its exponent', '', [22, 1, 120, 1], 'tunnelling'),
      bri: factor('Reverse current gain', '', [5, 1e-3, 1e3, 3], 'saturation'),
      jss: factor("Saturation current density of the substrate's transistor", 'A/um^2', [1e-20, 1e-26, 1e-12, 3], 'unmeasured'),
    }),
    ...inStep('temperature', {
      vgb: linear('Bandgap voltage of the base', 'V', [1.15, 0.7, 1.3, 0.04], 'heating'),
      dvgbf: linear('Bandgap difference of the current gain', 'V', [0, -0.3, 0.3, 0.07], 'heating', 'base'),
      ab: linear("Temperature exponent of the base's resistivity", '', [1, -1, 3, 0.7], 'temperatures'),
      a_e: linear("The same of the emitter's", '', [0, -3, 3, 0.5], 'heating'),
      aepi: linear("The same of the epilayer's", '', [1.5, -1, 3, 0.7], 'rfTemperatures'),
    }),
  },
  shifts: {
    ver: `sqrt(${BASE_DOSE})`,
    vef: `${BASE_DOSE}/sqrt(${COLLECTOR_DOPING})`,
    jk: BASE_DOSE,
    rci0: `(1+d_rho_ci)*${COLLECTOR_WIDTH}`,
    jhc: COLLECTOR_DOPING,
    scr: `${COLLECTOR_DOPING}*${COLLECTOR_WIDTH}`,
    tepi: `pow(${COLLECTOR_WIDTH},2)`,
    wavl: COLLECTOR_WIDTH,
  },
  card: {
    tref: 'tnom', ae: 'a_e',
    ...asTheyAre('xp ver vef deg xrec taue mtau tepi axi mc xqb wavl vavl nzeb bri vgb dvgbf ab aepi vds af'),
    is: 'js*a_ic', ik: 'jk*a_ic', bf: 'js*a_ic/(jbe*(a_ib+a_ibp))', xibi: 'a_ibp/(a_ib+a_ibp)',
    ibf: 'jre*(a_ib+a_ibp)', mlf: 'mre', ibr: '0', izeb: 'jzeb*p_be', iss: 'jss*nf*wbc*lbc', iks: 'jk*a_ic',
    re: 'r_e', rbc: 'r_bx', rbv: 'r_bi', rcc: 'r_cx', rcv: 'rci0/a_ck', scrcv: 'scr*rci0/a_ck', ihc: 'jhc*a_ck',
    cje: 'c_jei+c_jep', xcje: 'c_jep/(c_jei+c_jep)', vde: blended('vdei', 'vdep', EMITTER), pe: blended('zei', 'zep', EMITTER),
    cjc: 'c_jci+c_jcx', xcjc: 'c_jci/(c_jci+c_jcx)', vdc: blended('vdci', 'vdcx', COLLECTOR), pc: blended('zci', 'zcx', COLLECTOR),
    xext: '1-fbc', cbeo: 'c_eox', cbco: 'c_cox', cjs: 'c_js', ps: 'zs',
    taub: 't0*k_tau', taur: 't0+tepi',
    rth: THERMAL_RESISTANCE, cth: `tau_th/(${THERMAL_RESISTANCE})`, kf: 'k_f', kfn: '0',
  },
  passives: [...WIRING, ...SUBSTRATE_NETWORK],
};
