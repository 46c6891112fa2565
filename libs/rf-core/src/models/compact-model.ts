import { ZERO_CELSIUS } from './constants';
import { Branches } from './solver/branches';
import { Circuit, TERMINAL_NODES, type Node, type Terminal } from './solver/circuit';

/** A parameter's default, and the closed range in which the equations hold. NaN as default means "not given". */
export type ParameterSpec = readonly [fallback: number, lowest?: number, highest?: number];

/** The lower end of a range that excludes zero. */
export const ABOVE_ZERO = Number.MIN_VALUE;
/** The upper end of a range that excludes one. */
export const BELOW_ONE = 1 - Number.EPSILON;

export const anyValue = (fallback: number): ParameterSpec => [fallback];
export const amount = (fallback: number, highest?: number): ParameterSpec => [fallback, 0, highest];
export const positive = (fallback: number, highest?: number): ParameterSpec => [
  fallback,
  ABOVE_ZERO,
  highest,
];

/** Where a device sits in a circuit. A diode's anode is `b` and its cathode `e`. */
export interface Placement extends Record<Terminal, Node> {
  /** The temperature rise, where a netlist brings it out. */
  thermal?: Node;
  /** Ambient. */
  kelvin: number;
  polarity: 1 | -1;
  /** SPICE's factor, for a model that `takesArea`. */
  area: number;
}

/** A model states its branches, and nothing of how they are solved. */
export interface CompactModel<Name extends string = string> {
  title: string;
  parameters: Record<Name, ParameterSpec>;
  /** Other names that cards give to parameters. */
  aliases?: Record<string, Name>;
  takesArea?: boolean;
  hasThermalPin?: boolean;
  describe(branches: Branches, parameters: Record<Name, number>, placement: Placement): void;
}

export class ParameterError extends Error {
  constructor(
    readonly parameter: string,
    reason: string,
  ) {
    super(`${parameter} ${reason}`);
  }
}

/** A card's values, by lower-case name, with the defaults filled in. Refuses what the model would otherwise ignore. */
export function resolveParameters<Name extends string>(
  { title, parameters, aliases = {} }: CompactModel<Name>,
  card: Readonly<Record<string, number>>,
): Record<Name, number> {
  const values = {} as Record<Name, number>;
  for (const name in parameters) values[name] = parameters[name][0];
  for (const [given, value] of Object.entries(card)) {
    const name = Object.hasOwn(aliases, given) ? aliases[given] : (given as Name);
    if (!Object.hasOwn(parameters, name))
      throw new ParameterError(given, `is not a parameter that the built-in ${title} model supports`);
    const [, lowest = -Infinity, highest = Infinity] = parameters[name];
    if (!(value >= lowest && value <= highest && Number.isFinite(value)))
      throw new ParameterError(given, `is ${value}, and ${title} needs it ${describeRange(lowest, highest)}`);
    values[name] = value;
  }
  return values;
}

function describeRange(lowest: number, highest: number): string {
  if (lowest === highest) return `to be ${lowest}`;
  const ends = [
    lowest === ABOVE_ZERO ? 'above 0' : lowest > -Infinity && `at least ${lowest}`,
    highest === BELOW_ONE ? 'below 1' : highest < Infinity && `at most ${highest}`,
  ];
  return `to be ${ends.filter(Boolean).join(' and ') || 'finite'}`;
}

/** One transistor on the four terminals, as `solveBiases` takes it. */
export function transistor<Name extends string>(
  model: CompactModel<Name>,
  card: Readonly<Record<string, number>>,
  polarity: 1 | -1 = 1,
): (tempC: number) => Circuit {
  const parameters = resolveParameters(model, card);
  return (tempC) => {
    const circuit = new Circuit();
    const placement = { ...TERMINAL_NODES, kelvin: tempC + ZERO_CELSIUS, polarity, area: 1 };
    model.describe(new Branches(circuit, polarity), parameters, placement);
    return circuit;
  };
}
