import type { Library } from '@waferline/spice';
import type { CampaignDefinition } from '../campaign/definition';
import { problemFrom, type Problem } from '../findings';
import type { SetupComparison } from '../verification/comparison';
import { Verifier, type Verification, type VerifierOptions } from '../verification/verifier';
import { Distributions } from './distributions';
import type { LoaderFor, RawFile, ReleaseSource } from './inputs';

/** A library against a release's measurements, in one bias window. It has a verification or a failure. */
export interface Silicon {
  verification?: Verification;
  failure?: Problem;
  /** Each setup of each device on its first die. */
  comparisons: SetupComparison[];
  distributions: Distributions;
}

export async function compareWithSilicon<F extends RawFile>(
  library: Library,
  definition: CampaignDefinition,
  source: ReleaseSource<F>,
  loaderFor: LoaderFor<F>,
  options: VerifierOptions,
  onFiles: (count: number) => void,
): Promise<Silicon> {
  const verifier = new Verifier(library, definition, options);
  const firsts = new Map<string, SetupComparison>();
  const distributions = new Distributions();
  try {
    for await (const { files } of source.wafers()) {
      const load = await loaderFor(files);
      const counting: typeof load = (file) => {
        onFiles(1);
        return load(file);
      };
      for await (const comparison of verifier.wafer(files, counting)) {
        const key = `${comparison.device}\n${comparison.setup}`;
        if (!firsts.has(key)) firsts.set(key, comparison);
        distributions.add(comparison);
      }
    }
    return { verification: verifier.result(), comparisons: [...firsts.values()], distributions };
  } catch (error) {
    return { failure: problemFrom(error), comparisons: [], distributions };
  } finally {
    verifier.close();
  }
}

export const describeProblem = ({ file, line, message }: Problem): string =>
  `${file}${line === undefined ? '' : `:${line}`}: ${message}`;
