import { factor, inStep, linear, type ProcessParameter } from './parameter';

const end = (what: string, ...needs: ProcessParameter['needs']): ReturnType<typeof linear> =>
  linear(`Length that a finger's ends add to ${what}`, 'um', [0, -0.4, 4, 0.5], 'lengths', ...needs);

/** The parameters of layout, resistances, junctions and low currents, which every model is built on. */
// prettier-ignore
export const SHARED_PARAMETERS: Record<string, ProcessParameter> = {
  ...inStep('rules', {
    dwe: linear('Emitter window less its drawn width', 'um', [0, -1, 1, 0.01], 'layout'),
    dle: linear('Emitter window less its drawn length', 'um', [0, -1, 1, 0.01], 'layout'),
    b_sp: factor('Width of the base under the spacer', 'um', [0.05, 1e-3, 10, 0.3], 'layout'),
    b_pm: factor('Width of the base poly on mono', 'um', [0.1, 1e-3, 10, 0.3], 'layout'),
    b_sil: factor('Silicided base between that and its contact', 'um', [0.2, 1e-3, 10, 0.3], 'layout'),
    b_kb: factor('Width of a base contact', 'um', [0.2, 1e-2, 10, 0.3], 'layout'),
    b_kc: factor('Width of a collector contact and sinker', 'um', [0.4, 1e-2, 20, 0.3], 'layout'),
    b_bl: factor('Buried layer between the base and a sinker', 'um', [0.3, 1e-2, 20, 0.3], 'layout'),
    b_iso: factor("The collector island's overlap of the base", 'um', [0.3, 1e-2, 20, 0.3], 'layout'),
    w_c: factor('Thickness of the collector', 'um', [0.1, 1e-2, 20, 0.3], 'layout'),
    nc_per_finger: linear('Collector stripes per finger, beyond the first stripe', '', [1, 0, 1, 0.1], 'layout'),
    tnom: linear('Temperature at which the parameters hold', 'degC', [27, -200, 300, 1], 'layout'),
  }),
  ...inStep('structures', {
    rspm: factor('Sheet resistance of the base poly on mono', 'ohm', [300, 1, 1e5, 0.5], 'baseChains'),
    rsil: factor('Sheet resistance of the silicided base', 'ohm', [10, 0.1, 1e4, 0.5], 'baseChains'),
    rkb: factor('Specific resistance of the base contact', 'ohm um^2', [2, 0.01, 1e4, 0.5], 'baseChains'),
    rsbl: factor('Sheet resistance of the buried layer', 'ohm', [25, 0.5, 1e4, 0.5], 'collectorChains'),
  }),
  ...inStep('capacitances', {
    cjei: factor('Emitter junction, bottom', 'F/um^2', [4e-15, 1e-17, 1e-13, 0.5], 'capacitive'),
    vdei: factor('Its built-in voltage', 'V', [0.9, 0.55, 1.3, 0.1], 'emitterBias'),
    zei: factor('Its grading', '', [0.3, 0.05, 0.7, 0.4], 'emitterBias'),
    cjep: factor('Emitter junction, perimeter', 'F/um', [1e-16, 1e-19, 1e-14, 0.7], 'capacitive'),
    vdep: factor('Its built-in voltage', 'V', [0.9, 0.55, 1.3, 0.1], 'emitterBias'),
    zep: factor('Its grading', '', [0.3, 0.05, 0.7, 0.4], 'emitterBias'),
    ceox: factor('Base-emitter oxide', 'F/um', [1e-16, 1e-19, 1e-14, 1], 'emitterBias'),
    dl_be: end("the emitter's perimeter", 'capacitive'),
    cjci: factor('Collector junction under the emitter', 'F/um^2', [1e-15, 1e-18, 3e-14, 0.5], 'capacitive'),
    vdci: factor('Its built-in voltage', 'V', [0.7, 0.4, 1.1, 0.12], 'collectorBias'),
    zci: factor('Its grading', '', [0.3, 0.05, 0.7, 0.4], 'collectorBias'),
    cjcp: factor('External collector junction', 'F/um', [1e-16, 1e-19, 1e-14, 0.7], 'capacitive'),
    vdcx: factor('Its built-in voltage', 'V', [0.7, 0.4, 1.1, 0.12], 'collectorBias'),
    zcx: factor('Its grading', '', [0.3, 0.05, 0.7, 0.4], 'collectorBias'),
    ccox: factor('Base-collector oxide', 'F/um', [1e-16, 1e-19, 1e-14, 1], 'collectorBias'),
    dl_bc: end("the base's perimeter", 'capacitive'),
    dn_c: linear('Fingers that the outer edges add to those two capacitances', '', [0, -0.5, 2, 0.1], 'capacitive', 'fingers'),
    cjsb: factor('Substrate junction, bottom', 'F/um^2', [5e-17, 1e-19, 3e-15, 1], 'capacitive'),
    cjsp: factor('Substrate junction, perimeter', 'F/um', [1e-16, 1e-19, 1e-14, 1], 'capacitive'),
    dp_cs: linear("Width that a finger adds to the collector's island, beyond the design rules", 'um', [0, -0.8, 20, 1], 'capacitive', 'fingers'),
    vds: factor("The substrate junction's built-in voltage", 'V', [0.6, 0.3, 1.1, 0.2], 'substrateBias'),
    zs: factor('Its grading', '', [0.3, 0.02, 0.7, 0.6], 'substrateBias'),
    rsu: factor("Substrate resistance, times the root of the island's perimeter", 'ohm um^0.5', [3000, 1, 1e6, 1.5], 'coldSweep'),
    tau_su: factor("The substrate's time constant", 's', [5e-12, 1e-14, 2e-10, 1.5], 'coldSweep'),
  }),
  ...inStep('currents', {
    js: factor('Saturation current density of Ic', 'A/um^2', [1e-18, 1e-30, 1e-10, 2], 'gummel'),
    gamma_c: linear("γC: Ic's perimeter part over its bottom part", 'um', [0, 0, 20, 1], 'gummel', 'widths'),
    dl_ic: end('Ic', 'gummel'),
    dn_i: linear('Fingers that the outer edges add to the currents', '', [0, -0.5, 1, 0.05], 'gummel', 'fingers'),
    jbe: factor('Saturation current density of Ib', 'A/um^2', [1e-20, 1e-32, 1e-10, 2], 'base'),
    gamma_b: linear("γB: Ib's perimeter part over its bottom part", 'um', [0, 0, 20, 1], 'base', 'widths'),
    dl_ib: end('Ib', 'base'),
    jre: factor('Saturation current density of recombination', 'A/um^2', [1e-17, 1e-26, 1e-7, 3], 'base'),
    mre: factor('Its ideality', '', [2, 1.2, 4, 0.15], 'base'),
  }),
  ...inStep('resistances', {
    rke: factor('Specific emitter resistance', 'ohm um^2', [10, 0.05, 1e4, 1], 'gummel'),
    dl_re: end("the emitter's contact", 'gummel'),
    re0: linear('Emitter wiring of a device', 'ohm', [0, 0, 100, 0.3], 'gummel', 'sizes'),
    rsbi: factor('Sheet resistance of the pinched base', 'ohm', [4000, 50, 2e5, 1], 'base'),
    rssp: factor('Sheet resistance of the base link', 'ohm', [1500, 1, 1e6, 1], 'gummel'),
    dl_rb: end('the external base', 'base'),
    rb_metal: linear("Base metal along a finger", 'ohm/um', [0, 0, 20, 0.3], 'rf', 'lengths'),
    // De-embedding should leave little wiring. Given more room, it takes up the scatter of fmax between test structures.
    rb0: linear('Base wiring of a device', 'ohm', [0, 0, 2000, 0.15], 'base', 'sizes'),
    rkc: factor('Specific resistance of collector contact and sinker', 'ohm um^2', [20, 0.05, 1e5, 1.2], 'gummel'),
    rc0: linear('Collector wiring of a device', 'ohm', [0, 0, 200, 0.3], 'rf', 'sizes'),
    f_ox: linear('Share of the base-collector oxide capacitance that lies between the wiring', '', [0.3, 0.01, 0.95, 0.3], 'rf'),
    tau_ox: factor("That capacitance's time constant, from the wiring's resistance", 's', [1e-13, 1e-16, 1e-11, 1.5], 'rf'),
    fbc: linear('Share of the external Cbc that lies behind the base resistance', '', [0.5, 0, 1, 0.3], 'rf'),
  }),
  ...inStep('transit-time', {
    tau_p: factor("τp0/τi0: the perimeter's transit time over the bottom's", '', [1, 0.2, 10, 0.4], 'rf', 'shapes'),
    delta_c: linear("δC: the collector current's spreading angle", 'deg', [20, 0, 70, 20], 'rf', 'widths'),
    dl_ck: end('the critical current', 'rf'),
  }),
  ...inStep('noise', {
    kf: factor('Flicker noise of one µm² at 1 A', 'A^2', [1e-9, 1e-24, 1, 5], 'flicker'),
    af: linear('Its exponent', '', [2, 0.8, 3, 0.5], 'flicker'),
  }),
};

/** For the models that heat themselves. */
// prettier-ignore
export const THERMAL_PARAMETERS = inStep('resistances', {
  rth1: factor('Thermal resistance of one base-collector window of 1 × 1 µm²', 'K/W', [4000, 10, 2e5, 0.7], 'output'),
  rth_l: linear('Exponent of its fall with length', '', [0.75, 0.2, 1.1, 0.2], 'output', 'lengths'),
  rth_w: linear('Exponent of its fall with width', '', [0.3, 0, 1, 0.2], 'output', 'widths'),
  rth_n: linear('Exponent of its fall with the number of fingers', '', [0.8, 0.2, 1.1, 0.2], 'output', 'fingers'),
  tau_th: factor('Thermal time constant', 's', [1e-8, 1e-10, 1e-4, 1.5], 'rfLow'),
});
