import { Op, Term, type Real } from '../symbolic/term';

/** The index of an unknown and of its equation. For a node these are its voltage and the sum of the currents that leave it. */
export type Node = number;

export const GROUND: Node = -1;

export const TERMINALS = ['b', 'c', 'e', 's'] as const;
export type Terminal = (typeof TERMINALS)[number];

/** Every circuit has these four, on which the instruments sit. */
export const TERMINAL_NODES: Record<Terminal, Node> = { b: 0, c: 1, e: 2, s: 3 };

/** How an unknown is searched for, in its own unit. */
export interface Stepping {
  /** The most that one Newton step may change it, unless that is less than a quarter of it. */
  longestStep: number;
  /** A change of this size matters as much as one of a volt. */
  scale: number;
}

const VOLTAGE: Stepping = { longestStep: Infinity, scale: 1 };

/** What formulas depend on: one unknown less another. */
export interface Difference {
  input: Term;
  plus: Node;
  minus: Node;
  /** Of a junction: the voltage above which its current is large enough to need small steps. */
  knee: number;
}

export interface Branch {
  from: Node;
  to: Node;
  value: Real;
}

export interface Transconductance extends Branch {
  plus: Node;
  minus: Node;
  /** Seconds. */
  delay: number;
}

/** A noise source drives the current (value + jω·rate) times its own through each of its branches. */
export interface NoiseSource {
  /** One-sided, in A²/Hz at 1 Hz. */
  density: Real;
  /** The density falls as the frequency to this power. */
  flicker: number;
  branches: (Branch & { rate: Real })[];
}

/** The branches of a device under test, at one ambient temperature. */
export class Circuit {
  readonly unknowns: Stepping[] = TERMINALS.map(() => VOLTAGE);
  readonly currents: Branch[] = [];
  readonly biasCurrents: Branch[] = [];
  readonly transconductances: Transconductance[] = [];
  readonly charges: Branch[] = [];
  readonly noise: NoiseSource[] = [];
  readonly differences = new Map<string, Difference>();

  node(stepping: Stepping = VOLTAGE): Node {
    return this.unknowns.push(stepping) - 1;
  }

  difference(plus: Node, minus: Node, knee: number = Infinity): Real {
    if (plus === minus) return 0;
    const key = `${plus} ${minus}`;
    const difference = this.differences.get(key) ?? { input: new Term(Op.input), plus, minus, knee };
    difference.knee = Math.min(difference.knee, knee);
    this.differences.set(key, difference);
    return difference.input;
  }
}
