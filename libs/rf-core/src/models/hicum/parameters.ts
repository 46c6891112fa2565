import { ABOVE_ZERO, amount, anyValue, BELOW_ONE, positive, type ParameterSpec } from '../compact-model';

const grading = (fallback: number): ParameterSpec => [fallback, ABOVE_ZERO, BELOW_ONE];
const exponent = (fallback: number): ParameterSpec => [fallback, -10, 10];

/** With the names, defaults and ranges of version 2.4.0, in SI units but for `tnom` (°C). */
// prettier-ignore
export const HICUM_PARAMETERS = {
  // Transfer current. An `ich` of zero is infinite.
  c10: amount(2e-30, 1), qp0: positive(2e-14, 1), ich: amount(0), mcf: positive(1, 10),
  hf0: amount(1), hfe: amount(1), hfc: amount(1),
  hjei: amount(1, 100), ahjei: amount(0, 100), rhjei: positive(1, 10), hjci: amount(1, 100),

  // Base currents
  ibeis: amount(1e-18, 1), mbei: positive(1, 10), ireis: amount(0, 1), mrei: positive(2, 10),
  ibeps: amount(0, 1), mbep: positive(1, 10), ireps: amount(0, 1), mrep: positive(2, 10),
  ibcis: amount(1e-16, 1), mbci: positive(1, 10), ibcxs: amount(0, 1), mbcx: positive(1, 10),
  tbhrec: amount(0),

  // Tunnelling and avalanche
  ibets: amount(0, 50), abet: amount(40), tunode: amount(1, 1),
  favl: amount(0), qavl: amount(0), kavl: amount(0, 3), alfav: anyValue(0), alqav: anyValue(0), alkav: anyValue(0),

  // Series resistances
  rbi0: amount(0), rbx: amount(0), re: amount(0), rcx: amount(0),
  fgeo: amount(0.6557), fdqr0: [0, -0.5, 100], fcrbi: amount(0, 1), fqi: amount(1, 1),

  // Substrate
  itss: amount(0, 1), msf: positive(1, 10), iscs: amount(0, 1), msc: positive(1, 10), tsf: amount(0),
  rsu: amount(0), csu: amount(0),

  // Depletion and parasitic capacitances. A punch-through voltage of 100 or more is infinite.
  cjei0: amount(1e-20), vdei: positive(0.9, 10), zei: grading(0.5), ajei: [2.5, 1],
  cjep0: amount(1e-20), vdep: positive(0.9, 10), zep: grading(0.5), ajep: [2.5, 1],
  cjci0: amount(1e-20), vdci: positive(0.7, 10), zci: grading(0.4), vptci: positive(100),
  cjcx0: amount(1e-20), vdcx: positive(0.7, 10), zcx: grading(0.4), vptcx: positive(100),
  cjs0: amount(0), vds: positive(0.6, 10), zs: grading(0.5), vpts: positive(100),
  cscp0: amount(0), vdsp: amount(0.6, 10), zsp: grading(0.5), vptsp: positive(100),
  cbepar: amount(0), fbepar: amount(1, 1), cbcpar: amount(0), fbcpar: amount(0, 1),

  // Minority charge
  t0: amount(0), dt0h: anyValue(0), tbvl: anyValue(0), tef0: amount(0), gtfe: positive(1, 10), tr: amount(0),
  thcs: amount(0), ahc: positive(0.1, 50), fthc: amount(0, 1), latb: amount(0), latl: amount(0),
  rci0: positive(150), vlim: positive(0.5, 10), vces: amount(0.1, 1), vpt: positive(100),
  aick: positive(1e-3, 10), delck: positive(2, 10),
  vcbar: amount(0, 1), icbar: amount(0, 1), acbar: positive(0.01, 10),

  // Non-quasi-static delays, and noise
  alqf: amount(0.167, 1), alit: amount(0.333, 1), flnqs: amount(0, 1),
  kf: amount(0), af: positive(2, 10), cfbe: [-1, -2, -1], flcono: amount(0, 1),
  kfre: amount(0), afre: positive(2, 10),

  // Temperature
  tnom: [27, -273], dt: anyValue(0),
  vgb: positive(1.17, 10), vge: positive(1.17, 10), vgc: positive(1.17, 10), vgs: positive(1.17, 10),
  f1vg: anyValue(-1.02377e-4), f2vg: anyValue(4.3215e-4), dvgbe: exponent(0),
  zetact: exponent(3), zetabet: exponent(3.5), zetaci: exponent(0), zetacx: exponent(1),
  zetarbi: exponent(0), zetarbx: exponent(0), zetarcx: exponent(0), zetare: exponent(0),
  zetahjei: exponent(1), zetavgbe: exponent(1),
  alt0: anyValue(0), kt0: anyValue(0), alvs: anyValue(0), alces: anyValue(0), alb: anyValue(0),
  flsh: amount(0, 2), rth: amount(0), cth: amount(0), zetarth: exponent(0), alrth: exponent(0),

  // The earliest version whose equations the card is for. Zero stands for 2.1.
  flcomp: amount(0),
} satisfies Record<string, ParameterSpec>;

export type HicumParameter = keyof typeof HICUM_PARAMETERS;
export type HicumCard = Record<HicumParameter, number>;

export const isVersion21 = ({ flcomp }: HicumCard): boolean => flcomp === 0 || flcomp === 2.1;
