import { levelOf, TERMINALS, type Bias, type Drive, type Drives, type Solution } from '@waferline/rf-core';
import { settleServos, type SimulatedDevice } from '@waferline/spice';
import type { OperatingPoint } from '../../methods/bipolar/operating-point';

/** °C, where a measurement does not say. */
export const ASSUMED_TEMPERATURE = 27;

/** What the instruments did at a point. */
export interface Stimulus extends Bias {
  /** Amperes into the collector, where the base was adjusted to give them and its own drive is not known. */
  servo?: number;
}

/** Undefined if the point does not say how base and collector were driven. Emitter and substrate default to ground. */
export function drivesOf({ values, forced }: OperatingPoint): Pick<Stimulus, 'drives' | 'servo'> | undefined {
  const known = (name: string): boolean => Number.isFinite(values[name]);
  const drive = (terminal: string): Drive | undefined => {
    const [v, i] = [`v${terminal}`, `i${terminal}`];
    const isByCurrent = known(i) && (forced.has(i) ? !forced.has(v) : terminal === 'b' && !known(v));
    return isByCurrent
      ? { amperes: values[i] as number }
      : known(v)
        ? { volts: values[v] as number }
        : undefined;
  };
  const grounded = (terminal: string): Drive =>
    (forced.has(`i${terminal}`) || known(`v${terminal}`) ? drive(terminal) : undefined) ?? { volts: 0 };
  const [b, c, e, s] = [drive('b'), drive('c'), grounded('e'), grounded('s')];
  if (b && c) return { drives: { b, c, e, s } };
  const canServo = c && 'volts' in c && 'volts' in e && known('ic') && values.ic !== 0;
  return canServo ? { drives: { b: e, c, e, s }, servo: values.ic } : undefined;
}

/** The measured structure: `parallel` copies of a library's device. */
export class Bench<Device extends Pick<SimulatedDevice, 'solve'> = SimulatedDevice> {
  /** Dies are mostly measured alike, so each setup's last answer is kept. */
  private readonly latest = new Map<string, { key: string; solutions: Promise<(Solution | undefined)[]> }>();

  constructor(
    readonly device: Device,
    readonly parallel: number,
  ) {}

  solve(setup: string, stimuli: readonly Stimulus[]): Promise<(Solution | undefined)[]> {
    const key = JSON.stringify(stimuli);
    let known = this.latest.get(setup);
    if (known?.key !== key) this.latest.set(setup, (known = { key, solutions: this.solveAnew(stimuli) }));
    return known.solutions;
  }

  private async solveAnew(stimuli: readonly Stimulus[]): Promise<(Solution | undefined)[]> {
    const servos = stimuli.flatMap((bias) =>
      bias.servo ? { bias, terminal: 'c' as const, amperes: bias.servo } : [],
    );
    const settled = await settleServos((biases) => this.solveCopies(biases), servos);
    const biases = stimuli.map((bias) => (bias.servo ? settled.shift() : bias));
    const solved = await this.solveCopies(biases.filter((bias) => bias !== undefined));
    let next = 0;
    return biases.map((bias) => bias && solved[next++]);
  }

  private async solveCopies(biases: readonly Bias[]): Promise<(Solution | undefined)[]> {
    const { parallel } = this;
    const each = <T>(value: (terminal: keyof Drives) => T): Record<keyof Drives, T> =>
      Object.fromEntries(TERMINALS.map((terminal) => [terminal, value(terminal)])) as Record<keyof Drives, T>;
    const shares = biases.map(({ drives, ...bias }) => ({
      drives: each((t): Drive =>
        'volts' in drives[t] ? drives[t] : { amperes: levelOf(drives[t]) / parallel },
      ),
      ...bias,
    }));
    return (await this.device.solve(shares)).map(
      (one) =>
        one && {
          volts: one.volts,
          amperes: each((terminal) => parallel * one.amperes[terminal]),
          y: one.y.map((value) => parallel * value),
          noise: one.noise?.map((value) => parallel * value),
        },
    );
  }
}
