import { amount, anyValue, BELOW_ONE, ParameterError, positive, type ParameterSpec } from '../compact-model';

const atLeast = (lowest: number, fallback: number): ParameterSpec => [fallback, lowest];
const resistance = (fallback: number): ParameterSpec => atLeast(1e-3, fallback);
const kneeCurrent = (fallback: number): ParameterSpec => atLeast(1e-12, fallback);
const builtIn = (fallback: number): ParameterSpec => atLeast(0.05, fallback);
const bandgap = (fallback: number): ParameterSpec => atLeast(0.1, fallback);
const grading = (fallback: number): ParameterSpec => [fallback, 0.01, 0.99];

/** With the names, defaults and ranges of version 504.12, in SI units but for `tref` (°C). */
// prettier-ignore
export const MEXTRAM_PARAMETERS = {
  // The device as a whole. `type` may only repeat the card's polarity: 1 for NPN, −1 for PNP.
  mult: positive(1), type: [NaN, -1, 1], gmin: positive(1e-13, 1e-10),
  exmod: amount(1, 2), exphi: amount(1, 1), exavl: amount(0, 1), exsub: amount(0, 1),

  // Main current and epilayer
  is: positive(22e-18), ik: kneeCurrent(0.1), ver: atLeast(0.01, 2.5), vef: atLeast(0.01, 44), deg: anyValue(0),
  rcv: resistance(150), scrcv: resistance(1250), ihc: kneeCurrent(4e-3), axi: atLeast(0.02, 0.3),

  // Base currents
  bf: atLeast(1e-4, 215), xibi: amount(0, 1), xrec: amount(0), ibf: amount(2.7e-15), mlf: atLeast(0.1, 2),
  bri: atLeast(1e-4, 7), ibr: amount(1e-15), vlr: anyValue(0.2), xext: amount(0.63, 1),

  // Tunnelling and avalanche
  izeb: amount(0), nzeb: amount(22), wavl: atLeast(1e-9, 1.1e-6), vavl: atLeast(0.01, 3), sfh: amount(0.3),

  // Series resistances
  re: resistance(5), rbc: resistance(23), rbv: resistance(18), rcc: resistance(12), rcblx: amount(0), rcbli: amount(0),

  // Substrate. A negative `icss` stands for `iss`.
  iss: amount(48e-18), icss: anyValue(-1), iks: kneeCurrent(250e-6),

  // Depletion and overlap capacitances
  cje: amount(73e-15), vde: builtIn(0.95), pe: grading(0.4), xcje: amount(0.4, 1), cbeo: amount(0),
  cjc: amount(78e-15), vdc: builtIn(0.68), pc: grading(0.5), xcjc: amount(0.032, 1), cbco: amount(0),
  xp: amount(0.35, 0.99), mc: amount(0.5, BELOW_ONE),
  cjs: amount(315e-15), vds: builtIn(0.62), ps: grading(0.34),

  // Diffusion charges and excess phase
  taue: amount(2e-12), mtau: atLeast(0.1, 1), taub: positive(4.2e-12), tepi: amount(41e-12), taur: amount(520e-12),
  xqb: amount(1 / 3, 1), ke: amount(0, 1),

  // Noise
  af: atLeast(0.01, 2), kf: amount(20e-12), kfn: amount(20e-12), kavl: amount(0, 1), kc: amount(0, 2), ftaun: amount(0, 1),

  // Temperature
  tref: atLeast(-273, 25), dta: anyValue(0),
  aqbo: anyValue(0.3), ae: anyValue(0), ab: anyValue(1), aex: anyValue(0.62), aepi: anyValue(2.5),
  ac: anyValue(2), acbl: amount(2), as: anyValue(1.58), asub: anyValue(2), dais: anyValue(0),
  vgb: bandgap(1.17), vgc: bandgap(1.18), vgj: bandgap(1.15), vgs: bandgap(1.2),
  dvgbf: anyValue(0.05), dvgbr: anyValue(0.045), dvgte: anyValue(0.05),
  vgzeb: bandgap(1.15), avgeb: anyValue(4.73e-4), tvgeb: amount(636),

  // Mextram is published with and without self-heating, and the former's `rth` defaults to 300 K/W. Here a card
  // chooses by giving `rth`, so that one written for the isothermal variant does not heat.
  rth: amount(0), cth: amount(3e-9), ath: anyValue(0),
} satisfies Record<string, ParameterSpec>;

export type MextramParameter = keyof typeof MEXTRAM_PARAMETERS;
export type MextramCard = Record<MextramParameter, number>;

const SWITCHES = ['exmod', 'exphi', 'exavl', 'exsub', 'kavl', 'kc'] as const;

/** Refuses what a range cannot. */
export function checkSwitches(p: MextramCard, polarity: 1 | -1): void {
  for (const name of SWITCHES)
    if (!Number.isInteger(p[name]))
      throw new ParameterError(name, `is ${p[name]}, and Mextram 504 needs it to be a whole number`);
  if (!Number.isNaN(p.type) && p.type !== polarity)
    throw new ParameterError(
      'type',
      `is ${p.type}, and ${polarity > 0 ? 'an NPN' : 'a PNP'} needs it to be ${polarity}`,
    );
}
