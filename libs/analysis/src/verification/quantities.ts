/** What a quantity is plotted against. */
export type Abscissa = 'vbe' | 'vce' | 'vcb' | 'vcs' | 'jc' | 'frequency' | 'power';

export interface VerifiedQuantity {
  label: string;
  /** SI, in ASCII. */
  unit: string;
  description: string;
  /** It is plotted against each of these that the setup sweeps. */
  against: Abscissa[];
  log?: boolean;
  /** It is complex: its value is the magnitude, and its error that of the complex difference. */
  complex?: boolean;
  /** It takes the sign of the device's polarity. */
  signed?: boolean;
}

const Y_NAMES = ['y11', 'y12', 'y21', 'y22'] as const;

const admittances = <Suffix extends string>(
  suffix: Suffix,
  describe: (name: string) => Pick<VerifiedQuantity, 'label' | 'description' | 'against'>,
): Record<`${(typeof Y_NAMES)[number]}${Suffix}`, VerifiedQuantity> =>
  Object.fromEntries(
    Y_NAMES.map((name) => [name + suffix, { unit: 'S', log: true, complex: true, ...describe(name) }]),
  ) as ReturnType<typeof admittances<Suffix>>;

const harmonic = (label: string, which: string): VerifiedQuantity => ({
  label,
  unit: 'W',
  description: `Power into the load at ${which}`,
  against: ['power', 'jc'],
  log: true,
});

/** All that a verification compares, in the order in which it is shown. */
// prettier-ignore
const VERIFIED = {
  ic: { label: 'Ic', unit: 'A', description: 'Collector current, where voltages set the bias', against: ['vbe', 'vce'], log: true, signed: true },
  ic_at_ib: { label: 'Ic(Ib)', unit: 'A', description: 'Collector current, where a current sets the bias', against: ['vbe', 'vce'], log: true, signed: true },
  ib: { label: 'Ib', unit: 'A', description: 'Base current', against: ['vbe', 'vce'], log: true, signed: true },
  beta: { label: 'β', unit: '', description: 'Ic/Ib, along a sweep of Vbe', against: ['jc'] },
  vbe: { label: 'Vbe', unit: 'V', description: 'Where a current sets the bias', against: ['vce', 'jc'], signed: true },
  vce: { label: 'Vce', unit: 'V', description: 'Where the collector is driven by a current', against: ['vbe'], signed: true },
  gm: { label: 'gm', unit: 'S', description: 'dIc/dVbe, along a sweep of Vbe', against: ['jc'], log: true },
  go: { label: 'go', unit: 'S', description: 'dIc/dVce, along an output curve', against: ['vce'] },
  cbe: { label: 'Cbe', unit: 'F', description: 'In the off state', against: ['vbe', 'vcb'] },
  cbc: { label: 'Cbc', unit: 'F', description: 'In the off state', against: ['vcb'] },
  ccs: { label: 'Ccs', unit: 'F', description: 'In the off state, as Im(y22 + y12)/ω', against: ['vcs'] },
  ft: { label: 'fT', unit: 'Hz', description: 'f·|y21/y11| at the spot frequency', against: ['jc', 'vce'] },
  fmax: { label: 'fmax', unit: 'Hz', description: 'f·√U at the spot frequency', against: ['jc', 'vce'] },
  ...admittances('', (label) => ({ label, description: 'At the spot frequency', against: ['jc'] })),
  ...admittances('_f', (name) => ({ label: `${name}(f)`, description: 'Over all frequencies, at three biases of each setup', against: ['frequency'] })),
  nfmin: { label: 'NFmin', unit: 'dB', description: 'Minimum noise figure', against: ['frequency', 'jc'] },
  rn: { label: 'Rn', unit: 'ohm', description: 'Noise resistance', against: ['frequency', 'jc'] },
  yopt: { label: 'Yopt', unit: 'S', description: 'Optimum source admittance', against: ['frequency', 'jc'], complex: true },
  sib: { label: 'Sib', unit: 'A^2/Hz', description: 'Low-frequency noise of the base current', against: ['frequency', 'jc'], log: true },
  sic: { label: 'Sic', unit: 'A^2/Hz', description: 'Low-frequency noise of the collector current', against: ['frequency', 'jc'], log: true },
  pout1: harmonic('P(f)', 'the fundamental'),
  pout2: harmonic('P(2f)', 'the second harmonic'),
  pout3: harmonic('P(3f)', 'the third harmonic'),
} satisfies Record<string, VerifiedQuantity>;

export type QuantityId = keyof typeof VERIFIED;

export const QUANTITY_IDS = Object.keys(VERIFIED) as QuantityId[];

export const quantityOf = (id: QuantityId): VerifiedQuantity => VERIFIED[id];

/** Why a point is left out of the errors. Only the last counts against the model. */
export const LEFT_OUT = {
  'at-compliance': 'A source was at its compliance limit.',
  'noise-floor': 'The reading, or its slope, is lost in the noise.',
  'outside-window': 'The bias lies outside verify_vbe or verify_vce.',
  'near-zero': 'Ib or go is close to changing sign, where a relative error says nothing.',
  'not-measured': 'The measurement gives no value, as when U is negative.',
  'not-simulated': 'The simulator found no operating point, or the model gives no value.',
} as const;

export type LeftOut = keyof typeof LEFT_OUT;
