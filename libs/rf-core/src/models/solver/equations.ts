import { gradientOf } from '../symbolic/gradient';
import { runStage, TapeWriter } from '../symbolic/tape';
import {
  GROUND,
  type Branch,
  type Circuit,
  type Difference,
  type Node,
  type Stepping,
  type Transconductance,
} from './circuit';

/** Triples: an index into a vector or matrix, the register whose value is added there, and its sign. */
type Stamps = Int32Array;

/** A noise source, by the registers of its values. */
export interface PlacedNoise {
  density: number;
  flicker: number;
  branches: { from: Node; to: Node; value: number; rate: number }[];
}

export interface PlacedTransconductance extends Transconductance {
  /** A register. */
  value: number;
}

/** A circuit's equations and their exact derivatives, ready to be evaluated. Matrices are flat, row by row. */
export class Equations {
  readonly size: number;
  readonly unknowns: readonly Stepping[];
  readonly junctions: readonly Difference[];
  /** The current that leaves each node through the circuit. */
  readonly currents: Float64Array;
  readonly conductances: Float64Array;
  readonly capacitances: Float64Array;
  readonly transconductances: readonly PlacedTransconductance[];
  readonly noise: readonly PlacedNoise[];
  readonly registers: Float64Array;

  private readonly inputs: { register: number; plus: Node; minus: Node }[];
  private readonly stages: Record<'currents' | 'charges' | 'noise', Int32Array>;
  private readonly stamps: Record<
    'currents' | 'conductances' | 'signalConductances' | 'capacitances',
    Stamps
  >;
  private hasRun = false;

  constructor(circuit: Circuit) {
    const size = circuit.unknowns.length;
    const differences = [...circuit.differences.values()];
    const differenceOf = new Map(differences.map((difference) => [difference.input, difference]));
    const tape = new TapeWriter();
    const slopesOf = (branches: readonly Branch[]): Stamps => {
      const stamps: number[] = [];
      for (const { from, to, value } of branches) {
        for (const [input, slope] of gradientOf(value)) {
          const { plus, minus } = differenceOf.get(input) as Difference;
          const register = tape.place(slope);
          for (const [row, rowSign] of ends(from, to))
            for (const [column, sign] of ends(plus, minus))
              stamps.push(row * size + column, register, rowSign * sign);
        }
      }
      return Int32Array.from(stamps);
    };

    this.inputs = differences.map(({ input, plus, minus }) => ({ register: tape.place(input), plus, minus }));
    const currents = Int32Array.from(
      [...circuit.currents, ...circuit.biasCurrents].flatMap(({ from, to, value }) =>
        ends(from, to).flatMap(([row, sign]) => [row, tape.place(value), sign]),
      ),
    );
    const signalConductances = slopesOf(circuit.currents);
    const conductances = Int32Array.from([...signalConductances, ...slopesOf(circuit.biasCurrents)]);
    const currentStage = tape.endStage();
    const capacitances = slopesOf(circuit.charges);
    this.transconductances = circuit.transconductances.map((one) => ({
      ...one,
      value: tape.place(one.value),
    }));
    const chargeStage = tape.endStage();
    this.noise = circuit.noise.map(({ density, flicker, branches }) => ({
      density: tape.place(density),
      flicker,
      branches: branches.map(({ from, to, value, rate }) => ({
        from,
        to,
        value: tape.place(value),
        rate: tape.place(rate),
      })),
    }));
    this.stages = { currents: currentStage, charges: chargeStage, noise: tape.endStage() };
    this.stamps = { currents, conductances, signalConductances, capacitances };
    this.registers = tape.registers();
    this.size = size;
    this.unknowns = circuit.unknowns;
    this.junctions = differences.filter(({ knee }) => knee < Infinity);
    this.currents = new Float64Array(size);
    this.conductances = new Float64Array(size * size);
    this.capacitances = new Float64Array(size * size);
  }

  /** Fills `currents` and `conductances`. */
  evaluate(x: Float64Array): void {
    this.runCurrents(x);
    stamp(this.currents, this.stamps.currents, this.registers);
    stamp(this.conductances, this.stamps.conductances, this.registers);
  }

  /** Fills `conductances` and `capacitances` as a small signal sees them, and if asked the registers of `noise`. */
  linearise(x: Float64Array, withNoise: boolean): void {
    this.runCurrents(x);
    stamp(this.conductances, this.stamps.signalConductances, this.registers);
    runStage(this.stages.charges, this.registers);
    stamp(this.capacitances, this.stamps.capacitances, this.registers);
    if (withNoise) runStage(this.stages.noise, this.registers);
  }

  private runCurrents(x: Float64Array): void {
    // A sweep's next point starts where the last was linearised.
    let isKnown = this.hasRun;
    for (const { register, plus, minus } of this.inputs) {
      const value = across(x, plus, minus);
      isKnown &&= this.registers[register] === value;
      this.registers[register] = value;
    }
    if (!isKnown) runStage(this.stages.currents, this.registers);
    this.hasRun = true;
  }
}

export const across = (x: Float64Array, plus: Node, minus: Node): number =>
  (plus === GROUND ? 0 : x[plus]) - (minus === GROUND ? 0 : x[minus]);

function ends(first: Node, second: Node): [Node, number][] {
  const both: [Node, number][] = [
    [first, 1],
    [second, -1],
  ];
  return both.filter(([node]) => node !== GROUND);
}

function stamp(target: Float64Array, stamps: Stamps, registers: Float64Array): void {
  target.fill(0);
  for (let at = 0; at < stamps.length; at += 3)
    target[stamps[at]] += stamps[at + 2] * registers[stamps[at + 1]];
}
