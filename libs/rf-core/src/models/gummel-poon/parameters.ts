import { amount, anyValue, BELOW_ONE, positive, type ParameterSpec } from '../compact-model';

/** Those with a first and a second temperature coefficient, by the stem of its name: `tbf1` and `tbf2` for `bf`. */
// prettier-ignore
export const DRIFTING = {
  bf: 'tbf', br: 'tbr', vaf: 'tvaf', var: 'tvar', ikf: 'tikf', ikr: 'tikr',
  nf: 'tnf', nr: 'tnr', ne: 'tne', nc: 'tnc', ns: 'tns',
  rb: 'trb', rbm: 'trm', irb: 'tirb', re: 'tre', rc: 'trc',
  tf: 'ttf', tr: 'ttr', itf: 'titf', mje: 'tmje', mjc: 'tmjc', mjs: 'tmjs',
} as const;

export type Drifting = keyof typeof DRIFTING;
type Coefficient = `${(typeof DRIFTING)[Drifting]}${1 | 2}`;

const coefficients = Object.values(DRIFTING).flatMap((stem) =>
  [1, 2].map((order) => [stem + order, anyValue(NaN)]),
);

/** As ngspice names them, in SI units but for `tnom` (°C) and `ptf` (degrees). Zero is infinite for a knee or an Early voltage. */
// prettier-ignore
export const GUMMEL_POON_PARAMETERS = {
  // Transfer current
  is: amount(1e-16), nf: positive(1), nr: positive(1),
  vaf: amount(0), var: amount(0), ikf: amount(0), ikr: amount(0), nkf: positive(0.5, 1),

  // Base current. `c2` and `c4` give `ise` and `isc` as multiples of `is`.
  bf: positive(100), ise: amount(NaN), c2: amount(0), ne: positive(1.5),
  br: positive(1), isc: amount(NaN), c4: amount(0), nc: positive(2),

  // Resistances
  rb: amount(0), rbm: amount(NaN), irb: amount(0), re: amount(0), rc: amount(0),

  // Charges
  cje: amount(0), vje: positive(0.75), mje: amount(0.33, BELOW_ONE),
  cjc: amount(0), vjc: positive(0.75), mjc: amount(0.33, BELOW_ONE), xcjc: amount(1, 1), fc: amount(0.5, BELOW_ONE),
  tf: amount(0), xtf: amount(0), vtf: amount(0), itf: amount(0), ptf: anyValue(0), tr: amount(0),

  // Substrate. `subs` is 1 for a vertical transistor and −1 for a lateral one.
  subs: [NaN, -1, 1], cjs: amount(0), vjs: positive(0.75), mjs: amount(0, BELOW_ONE), iss: amount(0), ns: positive(1),

  // Flicker noise
  kf: amount(0), af: positive(1),

  // Temperature. `tlevc` = 1 makes the junctions drift linearly, by `cte`, `tvje` and their like.
  tnom: [27, -273], eg: positive(1.11), xti: anyValue(3), xtb: anyValue(0), tlev: amount(0, 1), tlevc: amount(0, 1),
  cte: anyValue(0), ctc: anyValue(0), cts: anyValue(0), tvje: anyValue(0), tvjc: anyValue(0), tvjs: anyValue(0),
  ...(Object.fromEntries(coefficients) as Record<Coefficient, ParameterSpec>),
} satisfies Record<string, ParameterSpec>;

export type GummelPoonParameter = keyof typeof GUMMEL_POON_PARAMETERS;
export type GummelPoonCard = Record<GummelPoonParameter, number>;

// prettier-ignore
export const GUMMEL_POON_ALIASES: Record<string, GummelPoonParameter> = {
  va: 'vaf', vb: 'var', ik: 'ikf', nk: 'nkf', pe: 'vje', me: 'mje', pc: 'vjc', mc: 'mjc', ps: 'vjs', ms: 'mjs',
  ccs: 'cjs', csub: 'cjs', tref: 'tnom', trb: 'trb1', trc: 'trc1', tre: 'tre1',
};
