import { Deck, type Printed } from './deck';

/** One tone on the base, between a source and a load of equal resistance. Bias tees hold the mean voltages. */
export interface Tone {
  tempC: number;
  volts: { b: number; c: number; e: number; s: number };
  /** Hz. */
  frequency: number;
  /** W, available from the source. */
  power: number;
  ohms: number;
}

export const HARMONICS = 3;

const SAMPLES = 64;
/** The chokes' reactance over the terminations. Their time constant is this over 2π, in periods. */
const CHOKE = 50;
const PERIODS = 70;

export interface DistortionDeck {
  text: string;
  /** Watts into the load at the fundamental and its harmonics. */
  read(printed: Printed[]): number[] | undefined;
}

/** By a transient, which also holds where the device compresses. Each side's DC lies on both ends of its resistor, so it needs no blocking capacitor. */
export function distortionDeck(
  device: readonly string[],
  { volts, frequency, power, ohms }: Tone,
): DistortionDeck {
  const period = 1 / frequency;
  const choke = (CHOKE * ohms) / (2 * Math.PI * frequency);
  const deck = new Deck([
    ...device,
    `ve e 0 ${volts.e}`,
    `vs s 0 ${volts.s}`,
    `vb fb 0 ${volts.b}`,
    `vc fc 0 ${volts.c}`,
    `lb fb b ${choke}`,
    `lc fc c ${choke}`,
    `vtone tone fb dc 0 sin(0 ${Math.sqrt(8 * ohms * power)} ${frequency})`,
    `rsource tone b ${ohms}`,
    `rload c fc ${ohms}`,
  ]);
  // The steps that ngspice takes are uneven, and the samples are interpolated between them.
  const sweep = `tran ${period / SAMPLES} ${PERIODS * period} ${(PERIODS - 2) * period} ${period / SAMPLES / 4}`;
  const at = deck.print(['set polydegree=3', sweep, 'linearize v(c)'], ['v(c)']);
  const read = (printed: Printed[]): number[] | undefined => {
    const all = printed[at]?.[0] ?? [];
    if (all.length < 2 * SAMPLES || !all.every(Number.isFinite)) return undefined;
    const samples = all.slice(SAMPLES / 2, (3 * SAMPLES) / 2);
    // What is left of the settling is a slope, which would leak into every harmonic.
    const drift = all[(3 * SAMPLES) / 2] - samples[0];
    return Array.from({ length: HARMONICS }, (_, k) => {
      const part = (wave: (angle: number) => number): number =>
        samples.reduce(
          (sum, v, i) => sum + (v - (drift * i) / SAMPLES) * wave((2 * Math.PI * (k + 1) * i) / SAMPLES),
          0,
        );
      return ((2 / SAMPLES) * Math.hypot(part(Math.cos), part(Math.sin))) ** 2 / (2 * ohms);
    });
  };
  return { text: deck.text(), read };
}
