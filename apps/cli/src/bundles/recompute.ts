import { reproduceRelease } from '@waferline/analysis';
import { CommandError } from '../command-error';
import { Progress } from '../output/progress';
import { describeReproduction } from '../output/reproduction';
import { trustedBundle, type BundleFlags } from './check';
import { rawFolder } from './raw-folder';

export async function recompute(
  path: string,
  { key, raw, ngspice }: BundleFlags & { ngspice?: string },
): Promise<number> {
  const bundle = await trustedBundle(path, key);
  if (!bundle) return 1;
  const read = raw === undefined ? bundle.readRaw : await rawFolder(raw);
  if (!read)
    throw new CommandError(
      `${path} was exported without its raw files. Name their folder with --raw, or export it with --raw`,
    );
  const progress = new Progress();
  const reproduction = await reproduceRelease(bundle.source, bundle.signOff, read, {
    ngspice,
    onProgress: (fraction) => progress.update('Recomputing', fraction),
  });
  progress.finish();
  console.log(`Key fingerprint ${bundle.fingerprint}\n${describeReproduction(reproduction)}`);
  return reproduction.total === 0 ? 0 : 1;
}
