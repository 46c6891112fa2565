import type { WaferMap } from '@waferline/formats';
import { sql, type Database, type Query } from '@waferline/platform';
import type { ColumnValues } from './column-values';
import {
  bytesOfDirectory,
  readDirectory,
  stampOf,
  type Column,
  type Directory,
  type StampedWafer,
} from './directory';
import { Kept } from './kept';
import { Parts } from './parts';
import { Reading } from './reading';
import type { BinDies } from './wafer-parts';

const MB = 2 ** 20;
const DIRECTORY_BYTES = 48 * MB;

interface Known {
  stamp: string | null;
  directory: Promise<Directory>;
}

/**
 * What a process keeps of projects' summaries. Every reading first asks the database for the project's stamp, as its
 * tenant, and reaches kept data only through the directory of that tenant, project and stamp.
 */
export class ProjectCache {
  private readonly directories = new Kept<string, Known>(DIRECTORY_BYTES);
  private readonly parts = {
    // Eleven million results.
    values: new Parts<Column, ColumnValues>(256 * MB),
    bins: new Parts<StampedWafer, BinDies[]>(16 * MB),
    maps: new Parts<StampedWafer, WaferMap | null>(24 * MB),
    answers: new Parts<string, unknown>(24 * MB),
  };

  constructor(private readonly database: Database) {}

  read<T>(tenantId: string, projectId: string, work: (reading: Reading) => T | Promise<T>): Promise<T> {
    return this.database.readers.snapshot(tenantId, async (query) => {
      const [{ stamp, awaited }] = await query<{ stamp: string | null; awaited: string[] }>(sql`
        SELECT ${stampOf(sql`${projectId}::uuid`)} AS stamp,
               to_json(ARRAY(SELECT subject FROM tasks WHERE status IN ('pending', 'failed'))) AS awaited`);
      const directory = await this.directoryOf(query, `${tenantId} ${projectId}`, projectId, stamp);
      return work(new Reading(query, directory, new Set(awaited), this.parts));
    });
  }

  private async directoryOf(
    query: Query,
    key: string,
    projectId: string,
    stamp: string | null,
  ): Promise<Directory> {
    const before = this.directories.get(key);
    if (before?.stamp === stamp) return before.directory;
    const known = { stamp, directory: this.update(query, projectId, before) };
    this.directories.set(key, known, 0);
    const isLatest = (): boolean => this.directories.get(key) === known;
    try {
      const directory = await known.directory;
      // A very large one is kept too, since each request would otherwise build it, and read all its values, anew.
      const weight = Math.min(bytesOfDirectory(directory), DIRECTORY_BYTES / 2);
      if (isLatest()) this.directories.set(key, known, weight);
      return directory;
    } catch (error) {
      if (isLatest()) this.directories.delete(key);
      throw error;
    }
  }

  private async update(query: Query, projectId: string, before: Known | undefined): Promise<Directory> {
    const earlier = await before?.directory.catch(() => undefined);
    const directory = await readDirectory(query, projectId, earlier);
    // An answer may hold on to the wafers that it was computed from.
    if (earlier) this.parts.answers.forgetAll((key) => key.startsWith(`${earlier.key} `));
    const standing = new Set(directory.wafers);
    for (const wafer of earlier?.wafers.filter((one) => !standing.has(one)) ?? []) {
      for (const column of wafer.columns) this.parts.values.forget(column);
      this.parts.bins.forget(wafer);
      this.parts.maps.forget(wafer);
    }
    return directory;
  }
}
