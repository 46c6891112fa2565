/** The steps of an extraction that own parameters, in their order. */
export const PARAMETER_STEPS = [
  'rules',
  'structures',
  'capacitances',
  'currents',
  'temperature',
  'resistances',
  'transit-time',
  'breakdown',
  'noise',
] as const;
export type ParameterStep = (typeof PARAMETER_STEPS)[number];

/** What a campaign may hold, each as the measurement that a user would have to add. */
export const EVIDENCE = {
  widths: 'transistors of at least two emitter widths',
  lengths: 'transistors of at least two emitter lengths',
  fingers: 'transistors with at least two numbers of fingers',
  sizes: 'transistors of at least three sizes',
  shapes: 'transistors of at least two emitter widths or lengths',
  cold: 'S-parameters or C-V of transistors in the off state',
  capacitive: 'S-parameters or C-V of transistors, best in the off state',
  emitterBias: 'the off state at five or more values of Vbe',
  collectorBias: 'the off state at five or more values of Vcb',
  substrateBias: 'the off state at five or more values of Vcs',
  coldSweep: 'S-parameters in the off state, up to the spot frequency',
  gummel: 'a forward Gummel plot of Ic',
  base: 'a forward Gummel plot of Ib',
  output: 'output curves, or Gummel plots at two collector voltages',
  saturation: 'output curves down into saturation, or a reverse Gummel plot',
  avalanche: 'Ib up to a Vcb at which avalanche lowers it by a tenth',
  tunnelling: 'Ib with the emitter junction reverse biased by over 0.5 V',
  rf: 'S-parameters against Vbe, through the peak of fT',
  rfCollector: 'S-parameters against Vbe at two or more collector voltages',
  rfLow: 'S-parameters at high current below 500 MHz',
  temperatures: 'Gummel plots at temperatures 20 K or more apart',
  heating:
    'Gummel plots at temperatures 20 K or more apart, or output curves of Ic and Ib that show self-heating',
  rfTemperatures: 'S-parameters at temperatures 20 K or more apart',
  flicker: 'low-frequency noise (sib) at two or more currents',
  baseChains: 'base_chain structures of two lengths each, that differ in poly, silicide and contact width',
  collectorChains: 'collector_chain structures of two lengths',
  layout: "the design manual's value, given as a fixed value",
  unmeasured: 'a measurement that the flow does not read; give it as a fixed value',
} as const;
export type Evidence = keyof typeof EVIDENCE;

/** One value of a process. It does not depend on a transistor's size, which is in µm; all else is SI. */
export interface ProcessParameter {
  step: ParameterStep;
  description: string;
  unit: string;
  fallback: number;
  lower: number;
  upper: number;
  /** It is varied by factors, and `spread` is in e-folds. */
  log: boolean;
  /** How far from its starting value it may be expected to lie. It holds what the data leave open. */
  spread: number;
  /** It stays at its default unless the campaign has all of these. */
  needs: Evidence[];
}

export type ProcessValues = Record<string, number>;

type Spec = Omit<ProcessParameter, 'step'>;
type Bounds = [fallback: number, lower: number, upper: number, spread: number];

const spec =
  (log: boolean) =>
  (
    description: string,
    unit: string,
    [fallback, lower, upper, spread]: Bounds,
    ...needs: Evidence[]
  ): Spec => ({
    description,
    unit,
    fallback,
    lower,
    upper,
    log,
    spread,
    needs,
  });

export const linear = spec(false);
export const factor = spec(true);

export const inStep = (step: ParameterStep, specs: Record<string, Spec>): Record<string, ProcessParameter> =>
  Object.fromEntries(Object.entries(specs).map(([name, one]) => [name, { step, ...one }]));

/** Named expressions in the grammar of SPICE, each of the process's parameters and of those before it. */
export type Equations = Record<string, string>;

/** How a compact model's card follows from a process and a size. */
export interface ScalingRules {
  title: string;
  /** Its `level` in a SPICE library, and its name in Spectre. */
  level: number;
  spectre: string;
  /** Beside those that all models share. */
  parameters: Record<string, ProcessParameter>;
  /** By parameter, the factor that the process monitors put on it. */
  shifts: Equations;
  card: Equations;
  /** What the model lacks and the subcircuit adds. The node `si` lies between the transistor and the substrate. */
  passives: { name: string; from: string; to: string; value: string }[];
}

/** Card parameters that are the process's of the same names. */
export const asTheyAre = (names: string): Equations =>
  Object.fromEntries(names.split(' ').map((name) => [name, name]));
