import {
  readLibrary,
  Simulator,
  surveyLibrary,
  type DeviceUse,
  type Library,
  type SimulatedDevice,
} from '@waferline/spice';
import type { Device } from '../../campaign/device';
import { useOf } from '../../verification/device-use';
import type { VerifierOptions } from '../../verification/verifier';
import type { ReleaseSource } from '../inputs';
import type { StatedRange } from '../rules/range';

/** One copy of a transistor of the library. */
export interface Size {
  name: string;
  /** Throws an InputError if the device lacks a size that its parameters need. Undefined if it names no model. */
  useIn(section: Library): DeviceUse | undefined;
  /** What it grows with. Sizes are compared only if they have the same model and the same names here. */
  dimensions: Record<string, number>;
  polarity?: 1 | -1;
}

export interface Opened extends SimulatedDevice {
  use: DeviceUse;
  polarity: 1 | -1;
}

/** The sections of a release's library, and its transistors in them. `close` it afterwards. */
export class Workshop {
  readonly main: Library;
  readonly simulators = new Set<string>();
  private readonly simulator: Simulator;
  private readonly sections = new Map<string, Library>();
  private readonly files;

  constructor(
    { inputs: { library }, libraryFiles }: Omit<ReleaseSource, 'wafers'>,
    readonly options: VerifierOptions,
  ) {
    this.files = { read: (path: string) => libraryFiles.get(path) };
    this.main = readLibrary(this.files, library.entry, library.section ?? undefined);
    this.simulator = new Simulator(this.main, options);
  }

  sectionNames(): string[] {
    return surveyLibrary(this.files, this.main.entry).sections.flatMap(({ name }) => name ?? []);
  }

  section(name: string): Library {
    const section = this.sections.get(name) ?? readLibrary(this.files, this.main.entry, name);
    this.sections.set(name, section);
    return section;
  }

  sizeOf(device: Device): Size {
    const { name, kind, widthUm, lengthUm, fingers } = device;
    return {
      name,
      useIn: (section) => useOf(device, section, this.options),
      dimensions: widthUm && lengthUm ? { w: widthUm, l: lengthUm, fingers } : {},
      polarity: kind === 'pnp' ? -1 : 1,
    };
  }

  /** Those that the rule set states, or else the campaign's, each once. */
  sizes({ sizes: grids }: StatedRange, devices: readonly Device[]): Size[] {
    if (grids.length > 0) return grids.flatMap(gridSizes);
    const seen = new Set<string>();
    return devices
      .filter(isTransistor)
      .filter(({ model, modelParams, widthUm, lengthUm, fingers, kind, properties }) => {
        const key = JSON.stringify([model, modelParams, widthUm, lengthUm, fingers, kind, properties]);
        return !seen.has(key) && seen.add(key);
      })
      .map((device) => this.sizeOf(device));
  }

  /** Undefined for a size that names no model. Every fault of the library is an InputError. */
  async open(
    size: Size,
    section: Library = this.main,
    shift?: DeviceUse['shift'],
  ): Promise<Opened | undefined> {
    const use = size.useIn(section);
    if (!use) return undefined;
    const device = await this.simulator.device({ ...use, shift }, section);
    this.simulators.add(`${device.simulator.name} ${device.simulator.version}`);
    // With both types in it, the PNP is nearly always an NPN's parasitic one.
    const polarity = size.polarity ?? (device.types.join() === 'pnp' ? -1 : 1);
    return { ...device, use, polarity };
  }

  close(): void {
    this.simulator.close();
  }
}

export const isTransistor = ({ kind }: Device): boolean => kind === 'npn' || kind === 'pnp';

function gridSizes({ model, params }: StatedRange['sizes'][number]): Size[] {
  const combinations = Object.entries(params).reduce<Size['dimensions'][]>(
    (all, [name, values]) => all.flatMap((others) => values.map((value) => ({ ...others, [name]: value }))),
    [{}],
  );
  return combinations.map((dimensions) => {
    const text = Object.entries(dimensions)
      .map(([name, value]) => `${name}=${value > 1e-3 ? value : value.toExponential()}`)
      .join(' ');
    return {
      name: `${model} ${text}`,
      useIn: () => ({ model, params: text, origin: { file: 'the rule set' } }),
      dimensions,
    };
  });
}

/** Equal for sizes that can be compared. */
export const familyOf = ({ dimensions }: Size, { use, polarity }: Opened): string =>
  [use.model.toLowerCase(), polarity, ...Object.keys(dimensions)].join(' ');

/** In the product of its dimensions' units. */
export const areaOf = ({ dimensions }: Size): number =>
  Object.values(dimensions).reduce((product, value) => product * value, 1);
