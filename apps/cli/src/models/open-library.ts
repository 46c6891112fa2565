import { realpathSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { InputError } from '@waferline/formats';
import type { LibraryFiles } from '@waferline/spice';
import { onDisk, readInput } from '../files/disk';

const isOutside = (path: string): boolean => path === '..' || path.startsWith(`..${sep}`) || isAbsolute(path);

/** A library on disk. Its files are those under `root`, which no include and no symbolic link may leave. */
export function openLibrary(file: string, root?: string): { files: LibraryFiles; entry: string } {
  const real = onDisk(file, 'opened', () => realpathSync(file));
  if (!statSync(real).isFile())
    throw new InputError(file, undefined, "is not a file; name the library's main file");
  const folder = root === undefined ? dirname(real) : onDisk(root, 'opened', () => realpathSync(root));
  const entry = relative(folder, real);
  if (isOutside(entry)) throw new InputError(file, undefined, `is not under ${root}`);
  const read = (path: string): Uint8Array | undefined => {
    let target: string;
    try {
      target = realpathSync(join(folder, path));
    } catch {
      return undefined;
    }
    if (isOutside(relative(folder, target)))
      throw new InputError(
        path,
        undefined,
        "is a link that leads outside the library's folder, and is not read",
      );
    return statSync(target).isFile() ? readInput(target, path) : undefined;
  };
  return { files: { read }, entry: entry.split(sep).join('/') };
}
