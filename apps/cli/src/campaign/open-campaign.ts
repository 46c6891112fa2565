import { closeSync, fstatSync, mkdtempSync, openSync, rmSync, statSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve, sep } from 'node:path';
import {
  arrangeFiles,
  isPlainMeasurement,
  summarising,
  type CampaignSource,
  type Entry,
} from '@waferline/analysis';
import { InputError, isArchive, unpackArchive, UnpackBudget } from '@waferline/formats';
import { byteSource, onDisk } from '../files/disk';
import { listFolder } from './list-folder';
import { readPlace, type Place } from './place';

export interface OpenCampaign extends CampaignSource {
  placeOf(path: string): Place;
}

/** A folder or an archive, with every archive in it unpacked. `except` are files, such as our outputs, to pass over. */
export async function openCampaign(location: string, except: readonly string[] = []): Promise<OpenCampaign> {
  const stats = onDisk(location, 'opened', () => statSync(location, { throwIfNoEntry: false }));
  const isFolder = stats?.isDirectory() === true;
  const files = isFolder ? listFolder(location) : stats?.isFile() ? [basename(location)] : [];
  const excepted = new Set(except.map((path) => resolve(path)));
  const inFolder = join(resolve(location), sep);
  const unpacker = new Unpacker();

  const entries: Entry<Place>[] = [];
  for (const path of files) {
    const absolute = isFolder ? inFolder + path.replaceAll('/', sep) : resolve(location);
    if (excepted.has(absolute)) continue;
    const members =
      isFolder && isPlainMeasurement(path) ? undefined : await unpacker.membersOf(absolute, path);
    entries.push({ path, content: { file: absolute }, members });
  }
  if (!isFolder && !entries[0]?.members)
    throw new InputError(location, undefined, 'is not a folder or an archive');

  const { files: places, name } = arrangeFiles(entries, basename(resolve(location)));
  const placeOf = (path: string): Place => places.get(path) as Place;
  const read = async (path: string): Promise<Uint8Array> => readPlace(placeOf(path), path);
  return { ...summarising({ name, paths: [...places.keys()], read }), placeOf };
}

/** Keeps unpacked files end to end in one temporary file, so that no path in an archive ever reaches the disk. */
class Unpacker {
  private readonly budget = new UnpackBudget();
  private spill?: number;
  private end = 0;

  /** Undefined for a file that is no archive, or that cannot be opened, which shows when it is read. */
  async membersOf(absolute: string, path: string): Promise<Entry<Place>[] | undefined> {
    let descriptor: number;
    try {
      descriptor = openSync(absolute, 'r');
    } catch {
      return undefined;
    }
    try {
      const source = byteSource(descriptor, fstatSync(descriptor).size);
      if (!(await isArchive(source))) return undefined;
      const members: Entry<Place>[] = [];
      for await (const member of unpackArchive(source, path, this.budget)) {
        const content = 'bytes' in member ? this.keep(member.bytes) : { refused: member.refused };
        members.push({ path: member.path, content });
      }
      return members;
    } finally {
      closeSync(descriptor);
    }
  }

  private keep(bytes: Uint8Array): Place {
    const [spill, start, { length }] = [(this.spill ??= openSpill()), this.end, bytes];
    onDisk(tmpdir(), 'written', () => {
      for (let done = 0; done < length;) done += writeSync(spill, bytes, done, length - done, start + done);
    });
    this.end += length;
    return { descriptor: spill, start, length };
  }
}

/** Deleted while it is open, so that it goes however the process ends. */
function openSpill(): number {
  return onDisk(tmpdir(), 'written', () => {
    const folder = mkdtempSync(join(tmpdir(), 'waferline-'));
    const descriptor = openSync(join(folder, 'unpacked'), 'w+', 0o600);
    rmSync(folder, { recursive: true });
    return descriptor;
  });
}
