import { Buffer } from 'node:buffer';
import { constants, crc32, inflateRawSync } from 'node:zlib';
import { InputError } from '../input-error';
import { LIMITS } from '../limits';
import { type ArchiveGuard, type ArchiveMember, LINK_REFUSAL } from './archive-guard';
import { type ByteSource, readingAhead, readRange } from './byte-source';
import { quotePath } from './member-path';
import { readZipDirectory, ZipDirectoryError, type ZipEntry } from './zip-directory';

const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS = new Map([
  [9, 'Deflate64'],
  [12, 'bzip2'],
  [14, 'LZMA'],
  [93, 'Zstandard'],
  [95, 'XZ'],
  [98, 'PPMd'],
]);

const LOCAL_HEADER = { signature: 'PK\x03\x04', nameLengthAt: 26, extraLengthAt: 28, bytes: 30 };

/** How a zip begins: with a file, with the end record when empty, or with the mark of a split archive. */
const OPENINGS = [LOCAL_HEADER.signature, 'PK\x05\x06', 'PK\x07\x08'];

/** Office Open XML has the first at its root, OpenDocument and EPUB the second. */
const DOCUMENT_PARTS = ['[content_types].xml', 'mimetype'];

/** The path is undefined for folders and clutter. */
type ListedEntry = ZipEntry & { path: string | undefined };

export function isZip(opening: Buffer): boolean {
  return OPENINGS.includes(opening.toString('latin1', 0, 4));
}

export async function isZipDocument(source: ByteSource): Promise<boolean> {
  try {
    for await (const { name } of readZipDirectory(readingAhead(source))) {
      if (DOCUMENT_PARTS.includes(name.toLowerCase())) return true;
    }
  } catch (error) {
    if (!(error instanceof ZipDirectoryError)) throw error;
  }
  return false;
}

export async function* zipMembers(archive: ByteSource, guard: ArchiveGuard): AsyncGenerator<ArchiveMember> {
  const source = readingAhead(archive);
  const entries = await listEntries(source, guard);
  for (const [index, entry] of entries.entries()) {
    const start = await findData(source, entry);
    if (start === undefined || start + entry.packedSize > (entries[index + 1]?.offset ?? source.size)) {
      throw guard.refusal(
        `the zip archive is damaged: ${quotePath(entry.name)} is not where its directory says`,
      );
    }
    const { path } = entry;
    if (path === undefined) continue;

    const refused = entryRefusal(entry) ?? guard.sizeRefusal(Math.max(entry.size, entry.packedSize));
    if (refused) {
      yield { path, refused };
      continue;
    }
    const bytes = unpack(await readRange(source, start, entry.packedSize), entry);
    yield bytes?.length === entry.size && crc32(bytes) === entry.checksum
      ? { path, bytes }
      : { path, refused: 'the file is damaged in the archive: it does not match its checksum' };
  }
}

/** A file of a zip. `read` gives undefined if it is damaged, encrypted, a link or over the limit on a file's size. */
export interface ZipFile {
  name: string;
  read(): Promise<Buffer | undefined>;
}

/** Every file as the directory lists it, clutter and repeated names too, to be read in any order. */
export async function listZip(source: ByteSource, file: string): Promise<ZipFile[]> {
  const read = async (entry: ZipEntry): Promise<Buffer | undefined> => {
    const start = await findData(source, entry);
    if (
      start === undefined ||
      entryRefusal(entry) ||
      Math.max(entry.size, entry.packedSize) > LIMITS.fileBytes
    )
      return undefined;
    const bytes = unpack(await readRange(source, start, entry.packedSize), entry);
    return bytes?.length === entry.size && crc32(bytes) === entry.checksum ? bytes : undefined;
  };
  if (!isZip(await readRange(source, 0, 4))) throw new InputError(file, undefined, 'is not a zip archive');
  const files: ZipFile[] = [];
  try {
    for await (const entry of readZipDirectory(readingAhead(source)))
      if (!entry.name.endsWith('/')) files.push({ name: entry.name, read: () => read(entry) });
  } catch (error) {
    throw error instanceof ZipDirectoryError ? new InputError(file, undefined, error.message) : error;
  }
  return files;
}

/** In the order of their data, so that the source is read once from start to end. */
async function listEntries(source: ByteSource, guard: ArchiveGuard): Promise<ListedEntry[]> {
  const entries: ListedEntry[] = [];
  try {
    for await (const entry of readZipDirectory(source, (count) => guard.countEntries(count))) {
      entries.push({ ...entry, path: guard.admit(entry.name, entry.name.endsWith('/')) });
    }
  } catch (error) {
    throw error instanceof ZipDirectoryError ? guard.refusal(error.message) : error;
  }
  const declaredBytes = entries.reduce((sum, { size }) => sum + size, 0);
  guard.countBytes(declaredBytes, source.size);
  return entries.sort((a, b) => a.offset - b.offset);
}

/** No checksum covers a name, so the directory's copy is compared with the one before the data. */
async function findData(source: ByteSource, { offset, rawName }: ZipEntry): Promise<number | undefined> {
  const header = await readRange(source, offset, LOCAL_HEADER.bytes + rawName.length);
  const matches =
    header.length >= LOCAL_HEADER.bytes &&
    header.toString('latin1', 0, 4) === LOCAL_HEADER.signature &&
    header.readUInt16LE(LOCAL_HEADER.nameLengthAt) === rawName.length &&
    header.toString('latin1', LOCAL_HEADER.bytes).replaceAll('\\', '/') === rawName.replaceAll('\\', '/');
  return matches ? offset + header.length + header.readUInt16LE(LOCAL_HEADER.extraLengthAt) : undefined;
}

function entryRefusal({ isEncrypted, isLink, method }: ZipEntry): string | undefined {
  if (isEncrypted) return 'the file is encrypted; pack it without a password';
  if (isLink) return LINK_REFUSAL;
  if (method === STORED || method === DEFLATED) return undefined;
  return `the file is compressed with ${OTHER_METHODS.get(method) ?? `method ${method}`}; pack it with Deflate`;
}

/** Inflating stops just past the declared size, which is all that the limits have seen. */
function unpack(packed: Buffer, { method, size }: ZipEntry): Buffer | undefined {
  if (method === STORED || packed.length === 0) return Buffer.from(packed);
  try {
    const room = Math.max(size + 1, constants.Z_MIN_CHUNK);
    return inflateRawSync(packed, { maxOutputLength: room - 1, chunkSize: room });
  } catch {
    return undefined;
  }
}
