import type { Library } from '@waferline/spice';
import { resolveSettings, type Settings, type SettingsDocument } from '../campaign/settings';
import { problemFrom } from '../findings';
import { verificationSettings, type VerificationSettings } from '../verification/settings';
import type { VerifierOptions } from '../verification/verifier';
import { finding } from './checks/check';
import type { Evidence } from './evidence';
import type { LoaderFor, RawFile, ReleaseInputs, ReleaseSource } from './inputs';
import type { Finding } from './outcome';
import { readRuleSet, type RuleSet } from './rules/rule-set';
import { compareWithSilicon, describeProblem, type Silicon } from './silicon';
import { twoAtATime } from './simulation/two-at-a-time';
import { Workshop, type Opened, type Size } from './simulation/workshop';

export interface CaseOptions extends VerifierOptions {
  /** Called as measurements are read. */
  onFiles(count: number): void;
}

/** A release under its checks: its inputs, and the work that several checks share. `close` it afterwards. */
export class Case<F extends RawFile = RawFile> {
  readonly inputs: ReleaseInputs;
  readonly settings: Settings;
  readonly window: VerificationSettings;
  readonly dcVbe: number;
  readonly workshop: Workshop;
  /** Those of the stated range. */
  readonly sizes: Size[];
  private readonly known = new Map<string, Promise<unknown>>();

  constructor(
    private readonly source: ReleaseSource<F>,
    private readonly loaderFor: LoaderFor<F>,
    readonly rules: RuleSet,
    readonly evidence: Evidence,
    private readonly options: CaseOptions,
  ) {
    this.inputs = source.inputs;
    const { settings, devices } = this.inputs.definition;
    this.settings = resolveSettings(settings);
    this.window = verificationSettings(settings);
    this.dcVbe = this.settings.methodOptions.gummel.dc_vbe as number;
    this.workshop = new Workshop(source, options);
    this.sizes = this.workshop.sizes(rules.range, devices);
  }

  /** The previous release's, or else the default. */
  get earlierRules(): RuleSet {
    return readRuleSet(this.inputs.previous?.rules.text ?? '', 'the previous rule set');
  }

  once<T>(key: string, work: () => Promise<T>): Promise<T> {
    if (!this.known.has(key)) this.known.set(key, work());
    return this.known.get(key) as Promise<T>;
  }

  /** `window` stands over the campaign's settings. */
  silicon(window: SettingsDocument = {}): Promise<Silicon> {
    const { devices, settings } = this.inputs.definition;
    const definition = { devices, settings: { ...settings, ...window } };
    return this.once(`silicon ${JSON.stringify(verificationSettings(definition.settings))}`, () =>
      compareWithSilicon(
        this.workshop.main,
        definition,
        this.source,
        this.loaderFor,
        this.options,
        this.options.onFiles,
      ),
    );
  }

  /** A fault of the library ends one size, as a finding that fails, and not the others. */
  async eachSize<T>(
    sizes: readonly Size[],
    work: (size: Size, device: Opened) => Promise<T>,
    section?: Library,
  ): Promise<{ done: T[]; faults: Finding[] }> {
    const outcomes = await twoAtATime(sizes, async (size): Promise<{ done?: T; fault?: Finding }> => {
      try {
        const device = await this.workshop.open(size, section);
        if (device) return { done: await work(size, device) };
        return {
          fault: finding(size.name, 'Simulation', 'no-data', { note: 'devices.csv names no model for it.' }),
        };
      } catch (error) {
        return {
          fault: finding(size.name, 'Simulation', 'fail', { note: describeProblem(problemFrom(error)) }),
        };
      }
    });
    return {
      done: outcomes.filter(({ fault }) => !fault).map(({ done }) => done as T),
      faults: outcomes.flatMap(({ fault }) => fault ?? []),
    };
  }

  close(): void {
    this.workshop.close();
  }
}
