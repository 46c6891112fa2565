import type { Place } from '../library/statements';
import type { Value } from './scope';

export interface Parameter extends Place {
  value: number;
}

export interface Card extends Place {
  /** As the library has it, for messages. */
  name: string;
  type: string;
  level: number;
  version?: string;
  parameters: Map<string, Parameter>;
}

export interface Element extends Place {
  /** With the instances that it lies in, for messages. */
  name: string;
  /** Its SPICE letter and a number. */
  id: string;
  nodes: string[];
  /** A resistance, gain or source level. */
  value?: Value;
  /** What a behavioural source sets: `v` or `i`. */
  sets?: string;
  /** The ids of the sources whose current controls it, or of the inductors that it couples. */
  refers?: string[];
  card?: Card;
  parameters: Map<string, Parameter>;
}

/**
 * A device with every subcircuit and expression worked out, at one temperature. Its nodes are the terminals b, c, e and
 * s, ground as 0, and n1, n2 and so on. Nothing in it but the messages' names is text from the library.
 */
export interface Netlist {
  elements: Element[];
  /** Those of `.option` that change a device. */
  options: Map<string, Parameter>;
  /** What a user should know of how the library was read. */
  notes: string[];
  /** How many random values it draws for itself alone. These are its mismatch. */
  draws: number;
}

export const letterOf = ({ id }: Element): string => id[0];

export type Family = 'Gummel-Poon' | 'VBIC' | 'HICUM' | 'Mextram';

/** By the levels of ngspice, HSPICE and Xyce, where they do not clash. */
// prettier-ignore
const FAMILIES: Partial<Record<number, Family>> = {
  1: 'Gummel-Poon', 2: 'Gummel-Poon', 4: 'VBIC', 9: 'VBIC', 8: 'HICUM', 234: 'HICUM', 6: 'Mextram', 504: 'Mextram',
};

export const isBipolar = ({ type }: Card): boolean => type === 'npn' || type === 'pnp';

export const familyOf = (card: Card): Family | undefined =>
  isBipolar(card) ? FAMILIES[card.level] : undefined;

/** Every number of a netlist, by its element's name and the parameter's. */
export function statedValues({ elements }: Netlist): Record<string, number> {
  return Object.fromEntries(
    elements.flatMap(({ name, value, card, parameters }) => [
      ...(typeof value === 'number' ? [[name, value]] : []),
      ...[...(card?.parameters ?? []), ...parameters].map(([key, parameter]) => [
        `${name}.${key}`,
        parameter.value,
      ]),
    ]),
  );
}

export const cardsOf = ({ elements }: Netlist): Card[] => [
  ...new Set(elements.flatMap(({ card }) => card ?? [])),
];
