import { archiveStem, normalisePath } from '@waferline/analysis';
import {
  InputError,
  isArchive,
  isClutter,
  unpackArchive,
  UnpackBudget,
  type ByteSource,
} from '@waferline/formats';
import { ServiceError } from '@waferline/platform';

export interface LibraryFile {
  /** Relative to the library's folder. */
  path: string;
  bytes: Uint8Array;
}

/** A library is held in memory whole. */
export const LIBRARY_LIMITS = { files: 2000, bytes: 64 * 2 ** 20 };

export const tooLarge = (): ServiceError =>
  new ServiceError(
    'invalid-input',
    `A library holds at most ${LIBRARY_LIMITS.files} files and ${LIBRARY_LIMITS.bytes / 2 ** 20} MiB`,
  );

/** An archive that comes alone stands for its members. */
export async function unpackLibrary(files: LibraryFile[]): Promise<LibraryFile[]> {
  if (files.length !== 1) return files;
  const [{ path, bytes }] = files;
  const source: ByteSource = {
    size: bytes.length,
    read: async (from, length) => bytes.subarray(from, from + length),
  };
  if (!(await isArchive(source))) return files;
  const members: LibraryFile[] = [];
  let total = 0;
  for await (const member of unpackArchive(source, path, new UnpackBudget())) {
    if ('refused' in member) throw new InputError(member.path || path, undefined, member.refused);
    if (isClutter(member.path)) continue;
    members.push({ path: member.path || archiveStem(path), bytes: member.bytes });
    total += member.bytes.length;
    if (members.length > LIBRARY_LIMITS.files || total > LIBRARY_LIMITS.bytes) throw tooLarge();
  }
  return members;
}

/** Refuses a path that would leave the folder into which the library is unpacked again, or that a zip cannot hold. */
export function byPath(files: readonly LibraryFile[]): Map<string, Uint8Array> {
  const contents = new Map<string, Uint8Array>();
  for (const { path: given, bytes } of files) {
    const path = normalisePath(given);
    if (/^([/\\]|[a-z]:)|[\p{Cc}\p{Cs}]/iu.test(given) || /^(__proto__)?$|(^|\/)\.\.(\/|$)/.test(path))
      throw new ServiceError(
        'invalid-input',
        `${JSON.stringify(given)} is not a path within the library's folder`,
      );
    if (contents.has(path)) throw new ServiceError('invalid-input', `Two files have the path ${path}`);
    contents.set(path, bytes);
  }
  return contents;
}
