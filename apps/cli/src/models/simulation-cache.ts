import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { SimulationCache } from '@waferline/spice';

const MOST_BYTES = 200 * 2 ** 20;

/** In the user's cache folder. It is only a shortcut, so whatever goes wrong with it is a miss; gzip's checksum catches damage. */
export function diskCache(): SimulationCache {
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'waferline', 'simulations-1');
  let prepared: Promise<void> | undefined;
  return {
    get: (key) =>
      readFile(join(folder, key))
        .then((bytes) => gunzipSync(bytes).toString())
        .catch(() => undefined),
    async put(key, text) {
      try {
        await (prepared ??= prepare(folder));
        const partial = join(folder, randomUUID());
        await writeFile(partial, gzipSync(text));
        await rename(partial, join(folder, key));
      } catch {
        // See above.
      }
    },
  };
}

/** Makes room by dropping the oldest. */
async function prepare(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true, mode: 0o700 });
  const paths = (await readdir(folder)).map((name) => join(folder, name));
  const files = await Promise.all(
    paths.map(async (path) => ({ path, stats: await stat(path).catch(() => undefined) })),
  );
  let bytes = 0;
  for (const { path, stats } of files.sort((a, b) => (b.stats?.mtimeMs ?? 0) - (a.stats?.mtimeMs ?? 0)))
    if ((bytes += stats?.size ?? 0) > MOST_BYTES) await rm(path, { force: true });
}
