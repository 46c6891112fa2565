import { sha256, type RawReader } from '@waferline/analysis';
import { InputError } from '@waferline/formats';
import { openCampaign } from '../campaign/open-campaign';

/** Finds raw files by their content, wherever they lie. One that is not found is looked for at its path, to be named as altered. */
export async function rawFolder(location: string): Promise<RawReader> {
  const source = await openCampaign(location);
  const byHash = new Map<string, string>();
  for (const path of source.paths) {
    const bytes = await source.read(path).catch(() => undefined);
    if (bytes) byHash.set(sha256(bytes), path);
  }
  const paths = new Set(source.paths);
  return async ({ path, sha256: hash }) => {
    const found = byHash.get(hash) ?? (paths.has(path) ? path : undefined);
    if (found === undefined) throw new InputError(path, undefined, `is not in ${location}`);
    return source.read(found);
  };
}
