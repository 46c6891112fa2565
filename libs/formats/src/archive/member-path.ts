import { quote } from '../text/quote';

const CLUTTER = /(^|[/\\])(\.(?!\.?([/\\]|$))|~\$|(__MACOSX|Thumbs\.db|desktop\.ini|Icon\r)([/\\]|$))/i;
const ARCHIVE_EXTENSION = /\.(tar\.gz|tgz|tar|zip|gz|gzip)$/i;
const QUOTED_LENGTH = 39;

/** Files that operating systems and editors leave: dot files and folders, __MACOSX, Thumbs.db, desktop.ini, ~$ lock files. */
export function isClutter(path: string): boolean {
  return CLUTTER.test(path);
}

export function leavesFolder(name: string): boolean {
  return /^(\.[/\\])*[a-z]:|^[/\\]|(^|[/\\])\.\.([/\\]|$)/i.test(name);
}

export function normalizePath(name: string): string {
  const parts = name.split(/[/\\]/).filter((part) => part !== '' && part !== '.');
  return parts.join('/').normalize('NFC');
}

export function pathFault(path: string, folderDepth: number): string | undefined {
  if (/\p{Cc}/u.test(path)) return 'holds control characters';
  if (path.split('/').length - 1 > folderDepth) return `lies more than ${folderDepth} folders deep`;
  return undefined;
}

/**
 * Where a member of the nested archive at `archivePath` goes: into a folder named after the archive, which is not
 * doubled if the member already lies in one of that name. An empty path stands for the content of a gzip.
 */
export function nestedPath(archivePath: string, memberPath: string): string {
  const folder = archivePath.replace(ARCHIVE_EXTENSION, '');
  const repeated = `${folder.slice(folder.lastIndexOf('/') + 1)}/`;
  const inner = memberPath.startsWith(repeated) ? memberPath.slice(repeated.length) : memberPath;
  return [folder, inner].filter((part) => part !== '').join('/');
}

/** Keeps the end of a long path, where the file's name is. */
export function quotePath(path: string): string {
  return quote(path.length > QUOTED_LENGTH ? `…${path.slice(-QUOTED_LENGTH)}` : path);
}
