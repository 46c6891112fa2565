import { closeSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import {
  arrangeFiles,
  isPlainMeasurement,
  summarising,
  type CampaignSource,
  type Entry,
} from '@waferline/analysis';
import { InputError, isArchive, unpackArchive, UnpackBudget } from '@waferline/formats';
import { byteSource, onDisk, readInput, readRange } from '../files/disk';
import { listFolder } from './list-folder';

/** Gives a file's bytes, or throws an InputError under the path that it has in the campaign. */
type Reader = (path: string) => Uint8Array;

/** A folder or an archive, with every archive in it unpacked. `except` are files, such as our outputs, to pass over. */
export async function openCampaign(
  location: string,
  except: readonly string[] = [],
): Promise<CampaignSource> {
  const stats = onDisk(location, 'opened', () => statSync(location, { throwIfNoEntry: false }));
  const isFolder = stats?.isDirectory() === true;
  const files = isFolder
    ? listFolder(location)
    : stats?.isFile()
      ? [{ path: basename(location), size: stats.size }]
      : [];
  const excepted = new Set(except.map((path) => resolve(path)));
  const unpacker = new Unpacker();

  const entries: Entry<Reader>[] = [];
  for (const { path, size } of files) {
    const absolute = isFolder ? resolve(location, path) : resolve(location);
    if (excepted.has(absolute)) continue;
    const members =
      isFolder && isPlainMeasurement(path) ? undefined : await unpacker.membersOf(absolute, path, size);
    entries.push({ path, content: (name) => readInput(absolute, name), members });
  }
  if (!isFolder && !entries[0]?.members)
    throw new InputError(location, undefined, 'is not a folder or an archive');

  const { files: readers, name } = arrangeFiles(entries, basename(resolve(location)));
  return summarising({
    name,
    paths: [...readers.keys()],
    read: async (path) => (readers.get(path) as Reader)(path),
  });
}

/** Keeps unpacked files end to end in one temporary file, so that no path in an archive ever reaches the disk. */
class Unpacker {
  private readonly budget = new UnpackBudget();
  private spill?: number;
  private end = 0;

  /** Undefined for a file that is no archive, or that cannot be opened, which shows when it is read. */
  async membersOf(absolute: string, path: string, size: number): Promise<Entry<Reader>[] | undefined> {
    let descriptor: number;
    try {
      descriptor = openSync(absolute, 'r');
    } catch {
      return undefined;
    }
    try {
      const source = byteSource(descriptor, size);
      if (!(await isArchive(source))) return undefined;
      const members: Entry<Reader>[] = [];
      for await (const member of unpackArchive(source, path, this.budget)) {
        const content = 'bytes' in member ? this.keep(member.bytes) : refusing(member.refused);
        members.push({ path: member.path, content });
      }
      return members;
    } finally {
      closeSync(descriptor);
    }
  }

  private keep(bytes: Uint8Array): Reader {
    const [spill, start, { length }] = [(this.spill ??= openSpill()), this.end, bytes];
    onDisk(tmpdir(), 'written', () => {
      for (let done = 0; done < length;) done += writeSync(spill, bytes, done, length - done, start + done);
    });
    this.end += length;
    return () => readRange(spill, start, length);
  }
}

const refusing =
  (reason: string): Reader =>
  (path) => {
    throw new InputError(path, undefined, reason);
  };

/** Deleted while it is open, so that it goes however the process ends. */
function openSpill(): number {
  return onDisk(tmpdir(), 'written', () => {
    const folder = mkdtempSync(join(tmpdir(), 'waferline-'));
    const descriptor = openSync(join(folder, 'unpacked'), 'w+', 0o600);
    rmSync(folder, { recursive: true });
    return descriptor;
  });
}
