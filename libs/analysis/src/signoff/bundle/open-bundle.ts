import { InputError } from '@waferline/formats';
import {
  INPUTS_VERSION,
  type FrozenWafer,
  type RawReader,
  type ReleaseInputs,
  type ReleaseSource,
} from '../inputs';
import type { SignOff } from '../outcome';
import type { Review } from '../review';
import type { CheckedBundle } from './check-bundle';
import { PATHS } from './manifest';

export interface OpenedBundle {
  source: ReleaseSource;
  signOff: SignOff;
  review: Review;
  /** Undefined if it was exported without its raw files. */
  readRaw?: RawReader;
}

/** The release in a bundle that has no faults. */
export async function openBundle({ manifest, read }: CheckedBundle): Promise<OpenedBundle> {
  const json = async <T>(path: string): Promise<T> =>
    JSON.parse(Buffer.from(await read(path)).toString()) as T;
  const inputs = await json<ReleaseInputs>(PATHS.inputs);
  if (inputs.version > INPUTS_VERSION)
    throw new InputError(
      PATHS.inputs,
      undefined,
      `is in version ${inputs.version} of the format, and this Waferline reads up to version ${INPUTS_VERSION}`,
    );
  const libraryFiles = new Map<string, Uint8Array>();
  for (const { path } of inputs.library.files) libraryFiles.set(path, await read(PATHS.library(path)));
  async function* wafers(): AsyncGenerator<FrozenWafer> {
    for (let number = 1; number <= (manifest?.wafers ?? 0); number++)
      yield json<FrozenWafer>(PATHS.wafer(number));
  }
  const hasRaw = manifest?.files.some(({ path }) => path.startsWith(PATHS.raw('')));
  return {
    source: { inputs, libraryFiles, wafers },
    signOff: await json(PATHS.checks),
    review: await json(PATHS.review),
    readRaw: hasRaw ? ({ sha256 }) => read(PATHS.raw(sha256)) : undefined,
  };
}
