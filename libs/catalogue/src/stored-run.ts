import type { FileSummary, MeasurementFile, RunInput } from '@waferline/analysis';
import { InputError, unpackDataset, type Dataset } from '@waferline/formats';
import {
  readAhead,
  rowsWith,
  selectMany,
  sha256Of,
  sql,
  type ObjectStore,
  type Range,
  type Transaction,
} from '@waferline/platform';
import { readingKey } from './readings';

/** A file as a run used it. */
export interface StoredFile extends MeasurementFile {
  id: string;
  sha256: string;
  /** The key of its reading. */
  reading: string;
}

/** An element of a run's `inputs`. */
export type StoredInput = RunInput<StoredFile>;

/** A wafer's files that are in use. */
export async function currentFiles(tx: Transaction, waferId: string): Promise<StoredFile[]> {
  // The order of the columns is part of a run's basis. OFFSET 0 holds the planner to a look-up for each die and setup.
  const rows = await selectMany<StoredFile>(
    tx,
    sql`SELECT f.id, f.path, f.sha256, f.conditions, f.part, l.name AS lot, w.name AS wafer, d.x, d.y, s.device, s.name AS setup
        FROM wafers w JOIN lots l ON l.id = w.lot_id,
        LATERAL (SELECT * FROM dies WHERE wafer_id = w.id OFFSET 0) d,
        LATERAL (SELECT * FROM setups WHERE die_id = d.id OFFSET 0) s,
        LATERAL (SELECT * FROM files WHERE setup_id = s.id AND superseded_at IS NULL OFFSET 0) f
        WHERE w.id = ${waferId}::uuid ORDER BY f.path, f.id`,
  );
  for (const file of rows) file.reading = readingKey(file);
  return rows;
}

/** A reading has its place in a pack, or else a summary that says why not. */
type Reading = { key: string } & (
  (Range & { sha256: string | null; summary: null }) | { summary: FileSummary }
);

/** Looks the files' readings up in one query. The loader gives a file's data, or throws an InputError. */
export async function datasetLoader(
  tx: Transaction,
  store: ObjectStore,
  files: readonly StoredFile[],
): Promise<(file: StoredFile) => Promise<Dataset>> {
  const rows = await selectMany<Reading>(
    tx,
    sql`SELECT key, object_key AS "objectKey", start, size, pack_sha256 AS sha256,
          CASE WHEN object_key IS NULL THEN summary END AS summary
        FROM ${rowsWith(
          'readings.key',
          files.map(({ reading }) => reading),
        )}`,
  );
  const readings = new Map(rows.map((row) => [row.key, row]));
  // A wafer is worked through die by die.
  const inOrder = files
    .toSorted((a, b) => a.x - b.x || a.y - b.y)
    .map(({ reading }) => readings.get(reading));
  const read = readAhead(
    store,
    inOrder.filter((reading) => reading?.summary === null),
  );
  return async ({ path, reading: key }) => {
    const reading = readings.get(key);
    if (!reading) throw new InputError(path, undefined, 'has not been read by this version; upload it again');
    if (reading.summary === null) {
      const packed = await read(reading);
      if (reading.sha256 !== null && sha256Of(packed) !== reading.sha256)
        throw new Error(
          `The parsed form of ${path} no longer matches its hash; the operator's scrub can repair it`,
        );
      return unpackDataset(packed);
    }
    const { summary } = reading;
    if ('reason' in summary) throw new InputError(path, summary.line, summary.reason);
    throw new InputError(path, undefined, 'the file is a wafer map, not a measurement');
  };
}
