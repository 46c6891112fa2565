import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { InputError, isClutter, LIMITS } from '@waferline/formats';
import { onDisk } from '../files/disk';

/** The files below `dir`, but for hidden ones. Links are followed, except back into a folder above them. */
export function listFolder(dir: string): string[] {
  const files: string[] = [];
  let seen = 0;
  const list = (prefix: string, folder: string, ancestors: string[]): void => {
    if (ancestors.includes(folder)) return;
    if (ancestors.length > LIMITS.folderDepth)
      throw new InputError(prefix, undefined, `folders lie at most ${LIMITS.folderDepth} deep`);
    const entries = onDisk(join(dir, prefix), 'opened', () => readdirSync(folder, { withFileTypes: true }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      if (++seen > LIMITS.files)
        throw new InputError(dir, undefined, `a campaign holds at most ${LIMITS.files} files`);
      const { name } = entry;
      if (isClutter(name)) continue;
      const isLink = entry.isSymbolicLink();
      const target = isLink ? targetOf(join(folder, name)) : entry;
      if (target?.isFile()) files.push(prefix + name);
      else if (target?.isDirectory()) {
        const inner = join(folder, name);
        list(`${prefix}${name}/`, isLink ? realpathSync(inner) : inner, [...ancestors, folder]);
      }
    }
  };
  list('', realpathSync(dir), []);
  return files;
}

/** Undefined for a link that leads nowhere, or only to itself. */
function targetOf(path: string): Stats | undefined {
  return onDisk(path, 'opened', () => {
    try {
      return statSync(path, { throwIfNoEntry: false });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ELOOP') return undefined;
      throw error;
    }
  });
}
