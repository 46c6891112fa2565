import type { FileSummary, MeasurementFile, RunInput } from '@waferline/analysis';
import { InputError, unpackDataset, type Dataset } from '@waferline/formats';
import { fromJson, type ObjectStore, type Transaction } from '@waferline/platform';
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
  const rows = await tx.$queryRaw<Omit<StoredFile, 'reading'>[]>`
    SELECT f.id, f.path, f.sha256, f.conditions, f.part, l.name AS lot, w.name AS wafer, d.x, d.y, s.device, s.name AS setup
    FROM wafers w JOIN lots l ON l.id = w.lot_id JOIN dies d ON d.wafer_id = w.id
    JOIN setups s ON s.die_id = d.id JOIN files f ON f.setup_id = s.id
    WHERE w.id = ${waferId}::uuid AND f.superseded_at IS NULL ORDER BY f.path, f.id`;
  return rows.map((file) => ({ ...file, reading: readingKey(file) }));
}

/** Looks the files' readings up in one query. The loader gives a file's data, or throws an InputError. */
export async function datasetLoader(
  tx: Transaction,
  store: ObjectStore,
  files: readonly StoredFile[],
): Promise<(file: StoredFile) => Promise<Dataset>> {
  const rows = await tx.reading.findMany({
    where: { key: { in: [...new Set(files.map(({ reading }) => reading))] } },
  });
  const readings = new Map(rows.map((row) => [row.key, row]));
  return async ({ path, reading: key }) => {
    const reading = readings.get(key);
    if (!reading) throw new InputError(path, undefined, 'has not been read by this version; upload it again');
    const { objectKey, start, size } = reading;
    if (objectKey !== null && start !== null && size !== null)
      return unpackDataset(await store.read(objectKey, start, size));
    const summary = fromJson<FileSummary>(reading.summary);
    if ('reason' in summary) throw new InputError(path, summary.line, summary.reason);
    throw new InputError(path, undefined, 'the file is a wafer map, not a measurement');
  };
}
