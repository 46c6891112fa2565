import {
  largestWaveGain,
  M21,
  nonReciprocity,
  sFromAdmittance,
  STRIDE,
  Z0,
  type Matrices,
  type TwoPort,
} from '@waferline/rf-core';
import { DIAGONAL, lowestRows, lumpedRows, magnitude, meanMatrix, PORTS } from './port-figures';

export type Termination = 'open' | 'short' | 'load' | 'thru';

/** A port as it is near DC. */
export interface PortReading {
  termination: Termination;
  resistance: number;
  /** Of an open port: it conducts more than it charges. */
  leaks: boolean;
  /** Meaningful for an open port. */
  capacitance: number;
  /** Meaningful for a shorted port. */
  inductance: number;
}

export interface Worst {
  value: number;
  frequency: number;
}

/** What a dummy's data say of it, whatever it is meant to be. */
export interface Examination {
  gain: Worst;
  nonReciprocity: Worst;
  /** Of each port, in siemens, at the lowest frequency. Absent if the fixture may have resonated below that. */
  susceptances?: number[];
  /** Absent if the sweep starts too high for the fixture to be lumped. */
  lumped?: {
    ports: PortReading[];
    /** In series between the ports of a thru. */
    thruResistance: number;
    /** What the analyser's noise may leave in a capacitance and an inductance. */
    doubt: { capacitance: number; inductance: number };
  };
}

/** Three standard deviations of a mediocre analyser, in S. */
const S_DOUBT = 3e-3;
/** In S: about 5 kΩ across an open. */
const LEAKAGE = 0.02;
/** Hz. A pad of 40 fF resonates with a lead of 100 pH here. */
const UNRESONANT_BELOW = 8e10;

const examinations = new WeakMap<TwoPort, Examination>();

/** Every file of a die asks about the same few dummies, so the answers are kept. */
export function examine(y: TwoPort): Examination {
  const known = examinations.get(y);
  if (known) return known;
  const s = { frequency: y.frequency, values: sFromAdmittance(y.values) };
  const examination = {
    gain: worstOf(largestWaveGain(s), y.frequency),
    nonReciprocity: worstOf(nonReciprocity(s), y.frequency),
    susceptances: lowestSusceptances(y),
    lumped: readLumped(y, s.values),
  };
  examinations.set(y, examination);
  return examination;
}

function lowestSusceptances({ frequency, values }: TwoPort): number[] | undefined {
  let lowest = UNRESONANT_BELOW;
  for (let i = 0; i < frequency.length; i++) lowest = Math.min(lowest, frequency[i]);
  const row = frequency.indexOf(lowest);
  return row < 0 ? undefined : DIAGONAL.map((at) => values[row * STRIDE + at + 1]);
}

function worstOf(figure: Float64Array, frequency: Float64Array): Worst {
  let worst = { value: 0, frequency: NaN };
  for (let i = 0; i < figure.length; i++)
    if (figure[i] > worst.value) worst = { value: figure[i], frequency: frequency[i] };
  return worst;
}

function readLumped({ frequency, values }: TwoPort, s: Matrices): Examination['lumped'] {
  const rows = lumpedRows(frequency, s);
  if (rows.length === 0) return undefined;
  const lowest = lowestRows(frequency, rows);
  const [nearDc, yNearDc] = [meanMatrix(s, lowest), meanMatrix(values, lowest)];
  const transmission = magnitude(nearDc, M21);
  const omega = (row: number): number => 2 * Math.PI * frequency[row];
  const sumOfSquares = rows.reduce((sum, row) => sum + omega(row) ** 2, 0);
  const slopeOverOmega = (of: (row: number) => number): number =>
    rows.reduce((sum, row) => sum + omega(row) * of(row), 0) / sumOfSquares;

  const ports = PORTS.map((port): PortReading => {
    const at = DIAGONAL[port];
    const [re, im] = [nearDc[at], nearDc[at + 1]];
    return {
      termination: terminationOf(re, im, transmission),
      resistance: impedanceOf(nearDc, at).re,
      leaks: 2 * Z0 * yNearDc[at] > LEAKAGE && yNearDc[at] > Math.abs(yNearDc[at + 1]),
      capacitance: slopeOverOmega((row) => values[row * STRIDE + at + 1]),
      inductance: slopeOverOmega((row) => impedanceOf(s, row * STRIDE + at).im),
    };
  });
  const seconds = S_DOUBT / 2 / Math.sqrt(sumOfSquares);
  return {
    ports,
    thruResistance: 2 * Z0 * (1 / transmission - 1),
    doubt: { capacitance: seconds / Z0, inductance: seconds * Z0 },
  };
}

/** A load is what lies between 17 Ω and 350 Ω. */
function terminationOf(re: number, im: number, transmission: number): Termination {
  if (transmission > 0.5) return 'thru';
  if (re < -0.5) return 'short';
  return re > 0 && Math.hypot(re, im) > 0.75 ? 'open' : 'load';
}

/** Z0·(1 + Γ)/(1 − Γ) */
function impedanceOf(s: Matrices, at: number): { re: number; im: number } {
  const scale = Z0 / ((1 - s[at]) ** 2 + s[at + 1] ** 2);
  return { re: scale * (1 - s[at] ** 2 - s[at + 1] ** 2), im: scale * 2 * s[at + 1] };
}
