import type { SimulatorChoice } from '@waferline/spice';
import type { CampaignDefinition } from '../campaign/definition';
import type { MeasurementFile } from '../campaign/identity';
import type { Problem } from '../findings';
import type { DatasetLoader } from '../pipeline/gather-setups';
import type { Result } from '../pipeline/run-step';
import type { SignOff } from './outcome';

/** Of `ReleaseInputs` and `FrozenWafer` as they are stored. */
export const INPUTS_VERSION = 1;

export interface RawFile extends MeasurementFile {
  sha256: string;
}

/** One wafer as a release was judged on it. */
export interface FrozenWafer<F extends RawFile = RawFile> {
  files: F[];
  results: Result[];
  /** Those that its analysis raised. */
  problems: Problem[];
}

/** Someone looked at the results with this flag, and accepts them. `digest` stands for just those results. */
export interface FlagReview {
  code: string;
  digest: string;
  by: string;
  /** ISO 8601. */
  at: string;
  note: string;
}

export interface RuleSetText {
  name: string;
  /** 0 is the built-in default. */
  version: number;
  /** YAML. */
  text: string;
}

export interface PreviousRelease {
  name: string;
  rules: RuleSetText;
  snapshot: SignOff['snapshot'];
}

/** All that the checks depend on, but for the wafers. It is plain JSON. */
export interface ReleaseInputs {
  version: number;
  library: {
    name: string;
    version: number;
    entry: string;
    section: string | null;
    simulator: SimulatorChoice;
    model: string | null;
    params: string | null;
    files: { path: string; sha256: string }[];
  };
  rules: RuleSetText;
  /** Null for all of the project's. */
  lots: string[] | null;
  recipeVersion: number;
  definition: CampaignDefinition;
  /** Of files that never came into use. */
  problems: Problem[];
  /** What had not been recomputed since its inputs changed, such as `L1/W03` and why. */
  stale: { subject: string; reason: string }[];
  flagReviews: FlagReview[];
  previous: PreviousRelease | null;
}

/** A release's inputs, wherever they are kept. Wafers are read one at a time, and more than once. */
export interface ReleaseSource<F extends RawFile = RawFile> {
  inputs: ReleaseInputs;
  /** By path. */
  libraryFiles: ReadonlyMap<string, Uint8Array>;
  wafers(): AsyncIterable<FrozenWafer<F>>;
}

/** Gives the loader for one wafer's files. */
export type LoaderFor<F extends RawFile> = (files: readonly F[]) => Promise<DatasetLoader<F>>;

/** A raw file's bytes. It throws if they cannot be had. */
export type RawReader = (file: Pick<RawFile, 'path' | 'sha256'>) => Promise<Uint8Array>;
