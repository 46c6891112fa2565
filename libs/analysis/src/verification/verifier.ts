import { InputError } from '@waferline/formats';
import {
  Simulator,
  statedValues,
  type Library,
  type SimulatorIdentity,
  type SimulatorOptions,
} from '@waferline/spice';
import type { CampaignDefinition } from '../campaign/definition';
import type { Device } from '../campaign/device';
import { DEVICE_TABLE } from '../campaign/device-table';
import { dieKey, type MeasurementFile } from '../campaign/identity';
import { resolveSettings, SETTINGS_FILE, type Settings } from '../campaign/settings';
import { problemFrom, warning, type Problem } from '../findings';
import { gatherSetups, type DatasetLoader, type GatheredSetup } from '../pipeline/gather-setups';
import { exclusionFinder } from '../statistics/exclusions';
import { Bench } from './compare/bench';
import { compareSetup } from './compare/compare-setup';
import { planSetup } from './compare/plan-setup';
import type { SetupComparison } from './comparison';
import { assertKind, useOf, type ModelMapping } from './device-use';
import { ErrorTally, judge, type DeviceErrors, type SetupErrors } from './errors';
import { verificationSettings, type VerificationSettings } from './settings';

/** Raised whenever the same library and measurements would give another verification. */
export const VERIFICATION_VERSION = 1;

export interface VerifiedDevice {
  name: string;
  model: string | null;
  params: string | null;
  parallel: number;
  simulator: SimulatorIdentity | null;
  dies: number;
  /** Why it was not verified, or not in full. */
  failure: string | null;
  notes: string[];
  /** Every value that its cards and elements have at 27 °C, by `element.parameter`. */
  parameters: Record<string, number>;
}

/** What a verification found, without its points. It is plain JSON. */
export interface Verification {
  version: number;
  library: { entry: string; section: string | null };
  settings: VerificationSettings;
  devices: VerifiedDevice[];
  errors: DeviceErrors[];
  setups: SetupErrors[];
  problems: Problem[];
}

export interface VerifierOptions extends SimulatorOptions, ModelMapping {}

/** Setups under way at once. Each may keep a simulator's process busy. */
const AT_ONCE = 2;

/** Holds a library against a campaign's bipolar devices, a wafer at a time. `close` it afterwards. */
export class Verifier {
  private readonly settings: Settings;
  private readonly own: VerificationSettings;
  private readonly simulator: Simulator;
  private readonly tally = new ErrorTally();
  private readonly problems: Problem[] = [];
  private readonly devices = new Map<
    string,
    { record: VerifiedDevice; dies: Set<string>; bench: Promise<Bench | undefined> }
  >();
  private firstFailure?: InputError;

  constructor(
    private readonly library: Library,
    private readonly definition: Pick<CampaignDefinition, 'devices' | 'settings'>,
    private readonly options: VerifierOptions = {},
  ) {
    this.settings = resolveSettings(definition.settings);
    this.own = verificationSettings(definition.settings);
    this.simulator = new Simulator(library, options);
  }

  async *wafer<F extends MeasurementFile>(
    files: readonly F[],
    load: DatasetLoader<F>,
  ): AsyncGenerator<SetupComparison> {
    const { devices } = this.definition;
    const transistors = new Map(
      devices.filter(({ kind }) => kind === 'npn' || kind === 'pnp').map((one) => [one.name, one]),
    );
    const exclusionOf = exclusionFinder(this.settings.exclusions, devices);
    const running: Promise<SetupComparison | undefined>[] = [];
    for await (const setup of gatherSetups(files, devices, this.settings, load)) {
      const device = transistors.get(setup.identity.device);
      if (!device) continue;
      const exclusion = exclusionOf({ ...setup.identity, parameter: '' });
      if (exclusion)
        this.problems.push(
          warning(setup.files[0].path, `is left out, as the die is excluded: ${exclusion.reason}`),
        );
      else running.push(this.compare(setup, device));
      // It is awaited in turn, and may fail before that.
      running.at(-1)?.catch(() => undefined);
      if (running.length >= AT_ONCE) yield* this.counted(await running.shift());
    }
    for (const comparison of running) yield* this.counted(await comparison);
  }

  /** Throws an InputError if not one device could be verified. */
  result(): Verification {
    const { entry, section = null } = this.library;
    const setups = this.tally.bySetup();
    if (setups.length === 0) throw this.firstFailure ?? this.whyNothing();
    const errors = judge(setups, this.own.limits);
    const devices = Array.from(this.devices.values(), ({ record, dies }) => ({ ...record, dies: dies.size }));
    const unjudged = Object.keys(this.own.limits).flatMap((id): Problem[] => {
      const own = errors.filter(({ quantity }) => quantity === id);
      if (own.length === 0)
        return [warning(SETTINGS_FILE, `the limit on ${id} was not checked: it was not measured`)];
      const idle = own.filter(({ verdict }) => verdict === 'no-data').map(({ device }) => device);
      const message = `the limit on ${id} was not checked for ${idle.join(', ')}: every point is left out`;
      return idle.length > 0 ? [{ severity: 'error', file: SETTINGS_FILE, message }] : [];
    });
    const nothing =
      'no point counts. Check verify_vbe and verify_vce, the kind of the devices, and the signs of their readings';
    const problems: Problem[] = [
      ...this.problems,
      ...unjudged,
      ...(errors.some(({ verdict }) => verdict !== 'no-data')
        ? []
        : [{ severity: 'error' as const, file: SETTINGS_FILE, message: nothing }]),
    ];
    return {
      version: VERIFICATION_VERSION,
      library: { entry, section },
      settings: this.own,
      devices,
      errors,
      setups,
      problems,
    };
  }

  close(): void {
    this.simulator.close();
  }

  private whyNothing(): InputError {
    const [problem] = this.problems;
    if (problem)
      return new InputError(problem.file, problem.line, `${problem.message}. Nothing could be verified`);
    return new InputError(
      DEVICE_TABLE,
      undefined,
      'has no npn or pnp device with measurements, so there is nothing to verify',
    );
  }

  private *counted(comparison: SetupComparison | undefined): Generator<SetupComparison> {
    if (!comparison || comparison.points.length === 0) return;
    this.tally.add(comparison);
    yield comparison;
  }

  private async compare(setup: GatheredSetup, device: Device): Promise<SetupComparison | undefined> {
    const { identity } = setup;
    const { record, dies, bench: opening } = this.entryOf(device);
    const bench = await opening;
    if (!bench || record.failure) return undefined;
    const plan = planSetup(setup, this.own);
    this.problems.push(...setup.problems, ...plan.problems);
    const compared = await this.failing(record, () => compareSetup(plan, bench, identity.setup));
    if (!compared) return undefined;
    record.notes = [
      ...new Set([
        ...record.notes,
        ...plan.assumptions,
        ...plan.flags.map(({ note }) => note),
        ...compared.notes,
      ]),
    ];
    dies.add(dieKey(identity));
    const { widthUm = NaN, lengthUm = NaN, fingers, parallel } = device;
    const flags = [
      ...new Set(
        [...plan.flags, ...plan.points.flatMap(({ flags: dc, rfFlags }) => [...dc, ...rfFlags])].map(
          ({ code }) => code,
        ),
      ),
    ];
    const area = 1e-12 * widthUm * lengthUm * fingers * parallel || undefined;
    return {
      ...identity,
      polarity: plan.polarity,
      area,
      biases: compared.biases,
      points: compared.points,
      flags,
    };
  }

  private entryOf(device: Device): NonNullable<ReturnType<Verifier['devices']['get']>> {
    const { name, parallel } = device;
    let entry = this.devices.get(name);
    if (!entry) {
      const record = {
        name,
        parallel,
        model: null,
        params: null,
        simulator: null,
        dies: 0,
        failure: null,
        notes: [],
        parameters: {},
      };
      entry = { record, dies: new Set(), bench: this.failing(record, () => this.openBench(device, record)) };
      this.devices.set(name, entry);
    }
    return entry;
  }

  private async openBench(device: Device, record: VerifiedDevice): Promise<Bench | undefined> {
    const use = useOf(device, this.library, this.options);
    if (!use) {
      record.failure = `${DEVICE_TABLE} names no model for it`;
      this.problems.push(
        warning(DEVICE_TABLE, `${device.name} is not verified, as its model column is empty`),
      );
      return undefined;
    }
    Object.assign(record, { model: use.model, params: use.params ?? null });
    const simulated = await this.simulator.device(use);
    assertKind(device, simulated, use);
    Object.assign(record, {
      simulator: simulated.simulator,
      notes: simulated.notes,
      parameters: statedValues(simulated.netlist),
    });
    return new Bench(simulated, device.parallel);
  }

  /** A fault of the library ends one device, and not the others. */
  private async failing<T>(record: VerifiedDevice, work: () => Promise<T>): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      const problem = problemFrom(error);
      const named = new InputError(problem.file, problem.line, `device ${record.name}: ${problem.message}`);
      if (!record.failure) this.problems.push(problemFrom(named));
      record.failure ??= (error as InputError).message;
      this.firstFailure ??= named;
      return undefined;
    }
  }
}

/** Whether a limit is broken, a device or file could not be used, or a point that counts could not be simulated. */
export const hasFailed = ({ errors, problems }: Verification): boolean =>
  problems.some(({ severity }) => severity === 'error') ||
  errors.some(({ verdict, leftOut }) => verdict === 'fail' || leftOut['not-simulated'] !== undefined);
