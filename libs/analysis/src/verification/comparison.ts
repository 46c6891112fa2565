import type { SetupIdentity } from '../campaign/identity';
import type { FlagCode } from '../findings';
import type { LeftOut, QuantityId } from './quantities';

/** Where a point was measured, in the signs of an NPN. What is not known is NaN. */
export interface ComparedBias {
  vbe: number;
  vce: number;
  vcb: number;
  vcs: number;
  ib: number;
  ic: number;
  simulatedIc: number;
  /** As the instruments had them: volts to ground, and °C. */
  values: { vb: number; vc: number; ve: number; vs: number; temp_c: number };
  isCurrentDriven: boolean;
}

/** Values describe the whole structure, with its parallel copies, in the signs of an NPN. */
export interface ComparedPoint {
  quantity: QuantityId;
  /** An index into the setup's biases. */
  bias: number;
  /** Hz. */
  frequency?: number;
  /** W, available from the source. */
  power?: number;
  measured: number;
  simulated: number;
  /** Of a complex quantity: the measured and the simulated, in degrees. */
  phases?: [number, number];
  /** (simulated − measured)/measured, or for a complex quantity the magnitude of that. */
  error: number;
  leftOut?: LeftOut;
}

/** One setup of a device on one die, against the model. */
export interface SetupComparison extends SetupIdentity {
  polarity: 1 | -1;
  /** m², of all the structure's emitters, where devices.csv gives their size. */
  area?: number;
  biases: ComparedBias[];
  points: ComparedPoint[];
  /** Caveats on the measurement. */
  flags: FlagCode[];
}
