import { createHash } from 'node:crypto';
import { TERMINALS, voltageDrives, type Bias, type Solution } from '@waferline/rf-core';
import type { Place } from '../library/statements';
import type { Netlist } from '../netlist/netlist';
import { settleServos, type Solve } from '../servo';
import { biasDeck } from './bias-deck';
import { readPrinted, type Printed } from './deck';
import { distortionDeck, type Tone } from './distortion-deck';
import { explainFault, isFaulty } from './faults';
import type { Runner } from './runner';
import { writeNetlist } from './write-netlist';

/** Keeps what ngspice gave, under the SHA-256 of its version and its whole input. */
export interface SimulationCache {
  get(key: string): Promise<string | undefined>;
  put(key: string, text: string): Promise<void>;
}

/** A device to simulate, and when to give up. */
export interface Job {
  netlistAt(tempC: number): Netlist;
  origin: Place;
  signal: AbortSignal;
}

/** The WebAssembly engine keeps only the last 2 MB that it prints. A number takes 24 bytes, and an analysis 250. */
const MOST_BYTES = 1_000_000;
const MOST_RETRIES = 50;
const MOST_FREQUENCIES = 200;
const bytesOf = ({ frequencies, withNoise }: Bias): number =>
  400 + frequencies.length * (withNoise ? 2400 : 800);

const isVoltageDriven = ({ drives }: Bias): boolean =>
  TERMINALS.every((terminal) => 'volts' in drives[terminal]);

export class Ngspice {
  constructor(
    readonly runner: Runner,
    private readonly cache?: SimulationCache,
  ) {}

  /** A two-port needs voltage sources, so a bias that is set by a current is found first and then held by its voltages. */
  async solve(job: Job, biases: readonly Bias[]): Promise<(Solution | undefined)[]> {
    const isDirect = (bias: Bias): boolean =>
      isVoltageDriven(bias) && bias.frequencies.length <= MOST_FREQUENCIES;
    const first = await this.operatingPoints(
      job,
      biases.map((bias) => (isDirect(bias) ? bias : { ...bias, frequencies: [], withNoise: false })),
    );
    const held = biases.map((bias, i) => {
      const volts = first[i]?.volts;
      if (isDirect(bias) || !volts) return [];
      const drives = voltageDrives(volts.b, volts.c, volts.e, volts.s);
      return Array.from({ length: Math.ceil(bias.frequencies.length / MOST_FREQUENCIES) }, (_, k) => ({
        ...bias,
        drives,
        frequencies: bias.frequencies.slice(k * MOST_FREQUENCIES, (k + 1) * MOST_FREQUENCIES),
      }));
    });
    const second = await this.inDecks(job, held.flat());
    return first.map((solution, i) => {
      const parts = second.splice(0, held[i].length);
      if (!solution || parts.length === 0) return solution;
      // Where a device has two states, its voltages may lead to the other one.
      const { c } = solution.amperes;
      if (!parts.every((part) => part && Math.abs(part.amperes.c - c) <= 1e-3 * Math.abs(c) + 1e-12))
        return undefined;
      const joined = (name: 'y' | 'noise'): Float64Array =>
        Float64Array.from(parts.flatMap((part) => [...(part?.[name] ?? [])]));
      return { ...solution, y: joined('y'), noise: biases[i].withNoise ? joined('noise') : undefined };
    });
  }

  async distortion(job: Job, tones: readonly Tone[]): Promise<(number[] | undefined)[]> {
    const powers: (number[] | undefined)[] = [];
    for (const tone of tones) {
      const netlist = job.netlistAt(tone.tempC);
      const deck = distortionDeck(writeNetlist(netlist, tone.tempC), tone);
      powers.push(deck.read(await this.run(job, netlist, deck.text)));
    }
    return powers;
  }

  /** ngspice's VBIC often fails under a base current where it holds under the matching voltage, so that is searched for. */
  private async operatingPoints(job: Job, biases: readonly Bias[]): Promise<(Solution | undefined)[]> {
    const solve: Solve = (some) => this.inDecks(job, some);
    const solutions = await solve(biases);
    // A device keeps some state from the bias before, which now and then leads the search astray.
    const astray = [...biases.keys()].filter((i) => !solutions[i] && isVoltageDriven(biases[i]));
    for (const i of astray.slice(0, MOST_RETRIES)) [solutions[i]] = await solve([biases[i]]);
    const servos = biases.flatMap((bias, index) => {
      const { b, e } = bias.drives;
      const canServo = !solutions[index] && 'amperes' in b && b.amperes !== 0 && 'volts' in e;
      return canServo ? { index, bias, terminal: 'b' as const, amperes: b.amperes } : [];
    });
    const settled = await settleServos(solve, servos);
    const found = await solve(settled.filter((bias) => bias !== undefined));
    servos.forEach(({ index, amperes }, k) => {
      const solution = settled[k] && found.shift();
      solutions[index] = solution && { ...solution, amperes: { ...solution.amperes, b: amperes } };
    });
    return solutions;
  }

  private async inDecks(job: Job, biases: readonly Bias[]): Promise<(Solution | undefined)[]> {
    const batches: { indices: number[]; bytes: number }[] = [];
    const open = new Map<string, (typeof batches)[number]>();
    biases.forEach((bias, i) => {
      const key = [bias.tempC, ...TERMINALS.map((terminal) => 'volts' in bias.drives[terminal])].join();
      let batch = open.get(key);
      if (!batch || batch.bytes + bytesOf(bias) > MOST_BYTES) {
        open.set(key, (batch = { indices: [], bytes: 0 }));
        batches.push(batch);
      }
      batch.indices.push(i);
      batch.bytes += bytesOf(bias);
    });
    const solutions = new Array<Solution | undefined>(biases.length).fill(undefined);
    for (const { indices } of batches) {
      const { tempC } = biases[indices[0]];
      const netlist = job.netlistAt(tempC);
      const deck = biasDeck(
        writeNetlist(netlist, tempC),
        indices.map((i) => biases[i]),
      );
      deck
        .read(await this.run(job, netlist, deck.text))
        .forEach((solution, k) => (solutions[indices[k]] = solution));
    }
    return solutions;
  }

  private async run({ origin, signal }: Job, netlist: Netlist, deck: string): Promise<Printed[]> {
    const { runner, cache } = this;
    const key = createHash('sha256').update(`${runner.kind} ${runner.version}\n${deck}`).digest('hex');
    const known = await cache?.get(key);
    if (known !== undefined) return readPrinted(known);
    const output = await runner.run(deck, signal);
    if (isFaulty(output)) throw await explainFault(netlist, output, runner, origin, signal);
    await cache?.put(key, output.stdout);
    return readPrinted(output.stdout);
  }
}
