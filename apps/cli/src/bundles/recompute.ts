import { reproduceRelease, type Reproduction } from '@waferline/analysis';
import { CommandError } from '../command-error';
import { alignColumns } from '../output/columns';
import { Progress } from '../output/progress';
import { trustedBundle, type BundleFlags } from './check';
import { rawFolder } from './raw-folder';

export function describeReproduction({
  compared,
  differences,
  total,
}: Omit<Reproduction, 'version'>): string {
  const scope = `${compared.files} raw files, ${compared.results} results and ${compared.checks} checks`;
  if (total === 0) return `Reproduced: ${scope} agree with the record.`;
  const rows = differences.map(({ subject, recorded, recomputed }) => [subject, recorded, recomputed]);
  const listed = total > rows.length ? `; the first ${rows.length} are listed` : '';
  return `${alignColumns([['What differs', 'Recorded', 'Recomputed'], ...rows])}\n\nNOT reproduced: ${total} ${total === 1 ? 'difference' : 'differences'} in ${scope}${listed}.`;
}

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
