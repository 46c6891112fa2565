import { BOLTZMANN, ELEMENTARY_CHARGE, K_OVER_Q } from '../constants';
import { real } from '../symbolic/real';
import { multiply, type Real } from '../symbolic/term';
import { GROUND, type Branch, type Circuit, type Node, type Stepping } from './circuit';

/** An unknown that is no voltage, such as a temperature rise or a delayed current. */
export interface State {
  node: Node;
  value: Real;
}

/** Kelvin. A millivolt on a junction does about as much as a kelvin. */
const TEMPERATURE_RISE: Stepping = { longestStep: 40, scale: 1000 };

/**
 * What a model writes its branches to. It is written as one NPN, in SI units: the signs of a PNP and the number of
 * parallel copies are applied here. A current or charge counts from the first node to the second.
 */
export class Branches {
  constructor(
    private readonly circuit: Circuit,
    private readonly polarity: 1 | -1 = 1,
    private readonly copies: number = 1,
  ) {}

  /** The same, for a device this many times as large. */
  times(factor: number): Branches {
    return new Branches(this.circuit, this.polarity, this.copies * factor);
  }

  /** The inner end of a series resistance, which is the outer end if there is none. */
  behind(outer: Node, hasResistance: boolean): Node {
    return hasResistance ? this.circuit.node() : outer;
  }

  /** `knee` is for a junction: the voltage at which it starts to conduct heavily. */
  voltage(plus: Node, minus: Node, knee?: number): Real {
    return this.polarity > 0
      ? this.circuit.difference(plus, minus, knee)
      : this.circuit.difference(minus, plus, knee);
  }

  current(from: Node, to: Node, amperes: Real): void {
    this.add(this.circuit.currents, from, to, multiply(this.polarity, amperes));
  }

  /** A current that a small signal does not see, for a model that defines its `transconductance`s itself. */
  biasCurrent(from: Node, to: Node, amperes: Real): void {
    this.add(this.circuit.biasCurrents, from, to, multiply(this.polarity, amperes));
  }

  /** For small signals only: a current of `siemens` times the voltage from `plus` to `minus`, `delay` seconds late. */
  transconductance(from: Node, to: Node, plus: Node, minus: Node, siemens: Real, delay: number = 0): void {
    this.circuit.transconductances.push({
      from,
      to,
      plus,
      minus,
      value: multiply(this.copies, siemens),
      delay,
    });
  }

  charge(from: Node, to: Node, coulombs: Real): void {
    this.add(this.circuit.charges, from, to, multiply(this.polarity, coulombs));
  }

  capacitor(from: Node, to: Node, farads: Real): void {
    if (farads !== 0) this.charge(from, to, multiply(farads, this.voltage(from, to)));
  }

  /** With its thermal noise. Gives the current, which is zero where the two nodes are one. */
  resistor(from: Node, to: Node, ohms: Real, kelvin: Real): Real {
    if (from === to) return 0;
    const current = real`${this.voltage(from, to)} / ${ohms}`;
    this.current(from, to, current);
    this.thermalNoise(from, to, ohms, kelvin);
    return current;
  }

  /** A²/Hz at 1 Hz, falling as the frequency to the power `flicker`. */
  noise(from: Node, to: Node, density: Real, flicker: number = 0): void {
    if (from !== to) this.correlatedNoise(density, [{ from, to, value: 1 }], flicker);
  }

  thermalNoise(from: Node, to: Node, ohms: Real, kelvin: Real): void {
    this.noise(from, to, real`${4 * BOLTZMANN} * ${kelvin} / abs(${ohms})`);
  }

  /** kf·|I|^af / f */
  flickerNoise(from: Node, to: Node, kf: Real, amperes: Real, af: number): void {
    this.noise(from, to, real`${kf} * abs(${amperes}) ^ ${af}`, 1);
  }

  shotNoise(from: Node, to: Node, amperes: Real): void {
    this.noise(from, to, shotDensity(amperes));
  }

  /** One source that drives (value + jω·rate) times its current through each branch. */
  correlatedNoise(density: Real, branches: (Branch & { rate?: Real })[], flicker: number = 0): void {
    if (density === 0) return;
    this.circuit.noise.push({
      density: multiply(this.copies, density),
      flicker,
      branches: branches.map(({ from, to, value, rate = 0 }) => ({ from, to, value, rate })),
    });
  }

  /** It starts at zero, and `balance` gives its equation. */
  state(stepping: Stepping): State {
    const node = this.circuit.node(stepping);
    return { node, value: this.circuit.difference(node, GROUND) };
  }

  /** The temperature above ambient, in kelvin. `pin` is the node on which a netlist has brought it out. */
  temperatureRise(pin?: Node): State {
    if (pin === undefined) return this.state(TEMPERATURE_RISE);
    if (pin !== GROUND) this.circuit.unknowns[pin] = TEMPERATURE_RISE;
    return { node: pin, value: this.circuit.difference(pin, GROUND) };
  }

  /** For a thermal pin of a device that does not heat. */
  holdAtZero(pin: Node): void {
    const rise = this.temperatureRise(pin);
    this.balance(rise, multiply(1e3, rise.value));
  }

  /** flow + d(stored)/dt = 0. Write it so that `flow` rises with the state. */
  balance({ node }: State, flow: Real, stored: Real = 0): void {
    this.add(this.circuit.currents, node, GROUND, flow);
    this.add(this.circuit.charges, node, GROUND, stored);
  }

  private add(branches: Branch[], from: Node, to: Node, value: Real): void {
    if (value !== 0 && from !== to) branches.push({ from, to, value: multiply(this.copies, value) });
  }
}

export const shotDensity = (amperes: Real): Real => real`${2 * ELEMENTARY_CHARGE} * abs(${amperes})`;

/**
 * Roughly the voltage at which a silicon junction carries 0.1 mA, as the `knee` of `Branches.voltage`. The saturation
 * current is that at room temperature; the voltage tends to the bandgap's as the junction cools.
 */
export function kneeVoltage(saturationCurrent: number, ideality: number, kelvin: number): number {
  if (saturationCurrent === 0) return Infinity;
  const atRoom = ideality * K_OVER_Q * 300 * Math.log1p(1e-4 / saturationCurrent);
  return Math.max(1.2 + ((atRoom - 1.2) * kelvin) / 300, 0.05);
}
