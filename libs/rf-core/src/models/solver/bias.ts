import type { Matrices } from '../../network/two-port';
import type { Terminal } from './circuit';

/** What an instrument holds a terminal at: volts to ground, or amperes into the device. */
export type Drive = { volts: number } | { amperes: number };

export type Drives = Record<Terminal, Drive>;

/** One condition at which a transistor is simulated. */
export interface Bias {
  tempC: number;
  drives: Drives;
  /** Hz, at which the two-port is wanted. Zero gives the conductances. */
  frequencies: readonly number[];
  withNoise?: boolean;
}

/** What any simulator gives for a bias. Port 1 is the base and port 2 the collector; the others are grounded for signals. */
export interface Solution {
  volts: Record<Terminal, number>;
  /** Into the device. */
  amperes: Record<Terminal, number>;
  /** At each frequency. */
  y: Matrices;
  /** Likewise the one-sided correlation matrix ⟨i·iᴴ⟩ of the ports' short-circuit noise currents, in A²/Hz. */
  noise?: Matrices;
}

export const levelOf = (drive: Drive): number => ('volts' in drive ? drive.volts : drive.amperes);

export const voltageDrives = (vb: number, vc: number, ve: number = 0, vs: number = 0): Drives => ({
  b: { volts: vb },
  c: { volts: vc },
  e: { volts: ve },
  s: { volts: vs },
});
