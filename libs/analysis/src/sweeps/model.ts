import { InputError } from '@waferline/formats';
import { TERMINALS, type Solution } from '@waferline/rf-core';
import { Simulator, type Library, type SimulatorIdentity, type SimulatorOptions } from '@waferline/spice';
import type { Device } from '../campaign/device';
import { DEVICE_TABLE } from '../campaign/device-table';
import type { MeasurementFile } from '../campaign/identity';
import type { Loaded } from '../deembedding/dummy-finder';
import { warning, type Problem } from '../findings';
import { groupBy } from '../group-by';
import { operatingPoints } from '../methods/bipolar/operating-point';
import { Bench, type Stimulus } from '../verification/compare/bench';
import { stimulusOf } from '../verification/compare/plan-setup';
import { assertKind, useOf, type ModelMapping } from '../verification/device-use';
import { filePoints } from './measured';
import { numberRepeats, sweepOf, type Sweep, type Sweeps } from './sweep';

export interface ModelQuestion {
  device: Device;
  stimuli: Stimulus[];
}

export interface ModelAnswer {
  model: string;
  simulator: SimulatorIdentity;
  notes: string[];
  solutions: (Solution | undefined)[];
}

const refusal = (reason: string): InputError => new InputError(DEVICE_TABLE, undefined, reason);

/** Matches and drives a library's devices as a verification does. `close` it afterwards. */
export class SweepSimulator {
  private readonly simulator: Simulator;

  constructor(
    private readonly library: Library,
    private readonly options: SimulatorOptions & ModelMapping,
  ) {
    this.simulator = new Simulator(library, options);
  }

  async answer({ device, stimuli }: ModelQuestion): Promise<ModelAnswer> {
    const use = useOf(device, this.library, this.options);
    if (!use) throw refusal(`names no model for ${device.name}`);
    const simulated = await this.simulator.device(use);
    assertKind(device, simulated, use);
    const solutions = await new Bench(simulated, device.parallel).solve('', stimuli);
    return { model: use.model, simulator: simulated.simulator, notes: simulated.notes, solutions };
  }

  close(): void {
    this.simulator.close();
  }
}

const readingsOf = ({ volts, amperes }: Solution, measured: Sweep): Sweep['readings'] =>
  Object.fromEntries(
    TERMINALS.flatMap((t) => [[`v${t}`, volts[t]] as const, [`i${t}`, amperes[t]] as const]).filter(
      ([name]) => name in measured.readings,
    ),
  );

/** The model of the whole structure, with its `parallel` copies, at each measured bias and frequency. */
export async function modelSweeps(
  device: Device,
  inputs: readonly Loaded<MeasurementFile>[],
  ask: (question: ModelQuestion) => Promise<ModelAnswer>,
): Promise<Sweeps & { origin?: string; notes: string[] }> {
  const { name, kind, parallel } = device;
  if (kind !== 'npn' && kind !== 'pnp')
    throw refusal(`the kind of ${name} is ${kind}, and only npn and pnp are simulated`);
  const points = filePoints(inputs);
  const measured = numberRepeats(points.map(sweepOf));
  const plans = operatingPoints({ kind, points }).map((point) => stimulusOf(point, kind));
  const driven = measured.flatMap((sweep, i) => (plans[i] ? { sweep, ...plans[i] } : []));
  const countFiles = (sweeps: Sweep[], what: string): Problem[] =>
    [...groupBy(sweeps, ({ file }) => file)].map(([file, { length }]) =>
      warning(file, `${what} at ${length} of its biases`),
    );
  const problems = countFiles(
    measured.filter((_, i) => !plans[i]),
    'does not say how base and collector were driven, so there is no model',
  );
  if (driven.length === 0) return { sweeps: [], problems, notes: [] };

  const stimuli = driven.map(({ sweep, stimulus }) => ({
    ...stimulus,
    frequencies: [...sweep.network.frequency],
  }));
  const { model, simulator, notes, solutions } = await ask({ device, stimuli });
  const sweeps = driven.flatMap(({ sweep }, i): Sweep[] => {
    const solution = solutions[i];
    if (!solution) return [];
    const network = { frequency: sweep.network.frequency, values: solution.y };
    return [{ ...sweep, readings: readingsOf(solution, sweep), flags: [], network }];
  });
  const unsolved = driven.filter((_, i) => !solutions[i]).map(({ sweep }) => sweep);
  return {
    sweeps,
    problems: [...problems, ...countFiles(unsolved, 'the model has no operating point')],
    origin: `${parallel > 1 ? `${parallel} × ` : ''}${model}, simulated by ${simulator.name} ${simulator.version}`,
    notes: [...new Set([...driven.flatMap(({ assumptions }) => assumptions), ...notes])],
  };
}
