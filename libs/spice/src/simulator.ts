import { setImmediate } from 'node:timers/promises';
import { InputError } from '@waferline/formats';
import { solveBiases, type Bias, type Solution } from '@waferline/rf-core';
import { buildCircuit } from './built-in/build-circuit';
import type { Library } from './library/library';
import { faultAt } from './library/statements';
import { flatten, type DeviceUse } from './netlist/flatten';
import { cardsOf, familyOf, type Netlist } from './netlist/netlist';
import type { Tone } from './ngspice/distortion-deck';
import { caveatsOf, refusalOf } from './ngspice/faults';
import { nativeRunner } from './ngspice/native-runner';
import { Ngspice, type Job, type SimulationCache } from './ngspice/ngspice';
import { WASM_VERSION, WasmRunner } from './ngspice/wasm-runner';

export const SIMULATOR_CHOICES = ['auto', 'built-in', 'ngspice-wasm', 'ngspice-native'] as const;
export type SimulatorChoice = (typeof SIMULATOR_CHOICES)[number];

/** What gave a result. */
export interface SimulatorIdentity {
  name: Exclude<SimulatorChoice, 'auto'>;
  version: string;
}

/** Raised whenever a built-in model or the solver would give another result. */
const BUILT_IN: SimulatorIdentity = { name: 'built-in', version: '1' };

/** Of the simulators that come with Waferline. */
export const BUNDLED_VERSIONS = { 'built-in': BUILT_IN.version, 'ngspice-wasm': WASM_VERSION };

const DEFAULT_TIME_LIMIT = 120;

export interface SimulatorOptions {
  /** `auto` takes the first that can run a device, in the order of `SIMULATOR_CHOICES`. */
  choice?: SimulatorChoice;
  /** The command of a native ngspice, if one is configured. */
  ngspice?: string;
  /** Seconds that one call on one device may take. */
  timeLimit?: number;
  cache?: SimulationCache;
  ignore?: DeviceUse['ignore'];
}

/** A device of a library, in the simulator that was chosen for it. */
export interface SimulatedDevice {
  simulator: SimulatorIdentity;
  /** At 27 °C. */
  netlist: Netlist;
  /** Of its transistors. */
  types: string[];
  notes: string[];
  /** Undefined for a bias at which no operating point is found. */
  solve(biases: readonly Bias[]): Promise<(Solution | undefined)[]>;
  /** Watts into the load at each harmonic. This always takes an ngspice. */
  distortion(
    tones: readonly Tone[],
  ): Promise<{ simulator: SimulatorIdentity; powers: (number[] | undefined)[] }>;
}

/** Milliseconds after which the built-in solver lets timers and other work run. */
const LONGEST_TURN = 50;

/** Runs a library's devices. Every fault of the library is an InputError. `close` ends its processes. */
export class Simulator {
  private readonly wasm: Ngspice;
  private native?: Promise<Ngspice>;

  constructor(
    private readonly library: Library,
    private readonly options: SimulatorOptions = {},
  ) {
    this.wasm = new Ngspice(new WasmRunner(), options.cache);
  }

  /** `library` may be another section of the same library. */
  async device(use: DeviceUse, library: Library = this.library): Promise<SimulatedDevice> {
    const netlistAt = (tempC: number): Netlist =>
      flatten(library, { ignore: this.options.ignore, ...use }, tempC);
    const netlist = netlistAt(27);
    const { choice = 'auto' } = this.options;
    const lacking = choice === 'auto' || choice === 'built-in' ? whyNotBuiltIn(netlist) : undefined;
    if (lacking && choice === 'built-in') throw lacking;
    const isBuiltIn = !lacking && (choice === 'auto' || choice === 'built-in');
    const ngspice = isBuiltIn ? undefined : await this.ngspiceFor(netlist, lacking);
    // For VBIC that goes without saying.
    const isSurprising = lacking && !cardsOf(netlist).some((card) => familyOf(card) === 'VBIC');
    const fallback = isSurprising ? [`It runs in ngspice, not built in, as ${lacking.message}.`] : [];
    const limited = <T>(work: (job: Job) => Promise<T>): Promise<T> => this.withinLimit(use, netlistAt, work);
    return {
      simulator: ngspice ? identityOf(ngspice) : BUILT_IN,
      netlist,
      types: [...new Set(cardsOf(netlist).flatMap((card) => (familyOf(card) ? card.type : [])))],
      notes: [...netlist.notes, ...fallback, ...caveatsOf(netlist, ngspice?.runner)],
      solve: (biases) => limited((job) => (ngspice ? ngspice.solve(job, biases) : solveBuiltIn(job, biases))),
      distortion: async (tones) => {
        const transient = ngspice ?? (await this.ngspiceFor(netlist));
        return {
          simulator: identityOf(transient),
          powers: await limited((job) => transient.distortion(job, tones)),
        };
      },
    };
  }

  close(): void {
    this.wasm.runner.close();
  }

  /** If no ngspice can stand in for the built-in models, the error gives both reasons. */
  private async ngspiceFor(netlist: Netlist, lacking?: InputError): Promise<Ngspice> {
    const { choice, ngspice: command, cache } = this.options;
    let refusal = refusalOf(netlist, this.wasm.runner);
    if (!refusal && choice !== 'ngspice-native') return this.wasm;
    if (command && choice !== 'ngspice-wasm') {
      const native = await (this.native ??= nativeRunner(command).then(
        (runner) => new Ngspice(runner, cache),
      ));
      refusal = refusalOf(netlist, native.runner);
      if (!refusal) return native;
    } else if (choice === 'ngspice-native')
      throw faultAt(
        { file: this.library.entry },
        'it is to run in a native ngspice, and WAFERLINE_NGSPICE names none',
      );
    throw lacking ?? refusal;
  }

  private async withinLimit<T>(
    { origin, model }: DeviceUse,
    netlistAt: Job['netlistAt'],
    work: (job: Job) => Promise<T>,
  ): Promise<T> {
    const { timeLimit = DEFAULT_TIME_LIMIT } = this.options;
    const abort = new AbortController();
    const overrun = faultAt(
      { file: this.library.entry },
      `simulating ${model} took over ${timeLimit} s, and was stopped`,
    );
    const timer = setTimeout(() => abort.abort(overrun), 1000 * timeLimit);
    try {
      return await work({ netlistAt, origin, signal: abort.signal });
    } finally {
      clearTimeout(timer);
    }
  }
}

const identityOf = ({ runner }: Ngspice): SimulatorIdentity => ({
  name: runner.kind,
  version: runner.version,
});

function whyNotBuiltIn(netlist: Netlist): InputError | undefined {
  try {
    buildCircuit(netlist, 27);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

async function solveBuiltIn(
  { netlistAt, signal }: Job,
  biases: readonly Bias[],
): Promise<(Solution | undefined)[]> {
  const solutions: (Solution | undefined)[] = [];
  let turnStart = performance.now();
  for (const solution of solveBiases((tempC) => buildCircuit(netlistAt(tempC), tempC), biases)) {
    solutions.push(solution);
    if (performance.now() - turnStart < LONGEST_TURN) continue;
    await setImmediate();
    signal.throwIfAborted();
    turnStart = performance.now();
  }
  return solutions;
}
