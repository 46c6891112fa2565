import type { Equations } from './parameter';

/** Lee and Schröter's nine process monitors. A shift is a fraction of the base-line value, unless it is in µm. */
export const MONITORS = {
  be0: { description: 'Emitter width', inMicrons: true },
  rsbi: { description: 'Sheet resistance of the pinched base', inMicrons: false },
  rho_ci: { description: 'Resistivity of the internal collector', inMicrons: false },
  ncx: { description: 'Doping of the external collector', inMicrons: false },
  wc: { description: 'Thickness of the internal collector', inMicrons: true },
  rspm: { description: 'Sheet resistance of the base poly on mono', inMicrons: false },
  rsbl: { description: 'Sheet resistance of the buried layer', inMicrons: false },
  re: { description: 'Emitter resistance', inMicrons: false },
  rho_su: { description: 'Resistivity of the substrate', inMicrons: false },
} as const;

export type Monitor = keyof typeof MONITORS;
export type Shifts = Partial<Record<Monitor, number>>;

export const MONITOR_NAMES = Object.keys(MONITORS) as Monitor[];

/** In equations a monitor's shift is `d_` and its name. */
export const shiftName = (monitor: Monitor): string => `d_${monitor}`;

/** The base's dose goes as one over its sheet resistance, and the collector's doping as one over its resistivity. */
export const BASE_DOSE = '1/(1+d_rsbi)';
export const COLLECTOR_DOPING = '1/(1+d_rho_ci)';
export const COLLECTOR_WIDTH = '(1+d_wc/w_c)';

/** First-order device physics: an abrupt junction's capacitance goes as the root of the lighter doping. */
export const SHARED_SHIFTS: Equations = {
  rsbi: '1+d_rsbi',
  js: '1+d_rsbi',
  cjei: `sqrt(${BASE_DOSE})`,
  cjci: `sqrt(${COLLECTOR_DOPING})`,
  cjcp: 'sqrt(1+d_ncx)',
  rspm: '1+d_rspm',
  rsbl: '1+d_rsbl',
  rke: '1+d_re',
  rsu: '1+d_rho_su',
  tau_su: '1+d_rho_su',
  cjsb: '1/sqrt(1+d_rho_su)',
  cjsp: '1/sqrt(1+d_rho_su)',
};
