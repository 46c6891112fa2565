import { summarise } from '@waferline/analysis';
import { packDataset, READER_VERSION } from '@waferline/formats';
import { DamagedObject, sha256Of, type ObjectStore, type Owner, type Range } from '@waferline/platform';

const READING_KEY = /^(\d+):([0-9a-f]{64})(.*)$/s;

/** Of the raw file that a reading was made from. */
export const rawHashOf = (readingKey: string): string => READING_KEY.exec(readingKey)?.[2] ?? '';

/** A reading's arrays, parsed anew. Undefined if its raw file is damaged, or if another version of the readers made it. */
export async function freshPack(
  owner: Owner,
  store: ObjectStore,
  readingKey: string,
): Promise<Uint8Array | undefined> {
  const [, version, sha256, extension] = READING_KEY.exec(readingKey) ?? [];
  if (Number(version) !== READER_VERSION) return undefined;
  const [blob] = await owner.rows<Range>(
    'SELECT object_key AS "objectKey", start::float8, size FROM blobs WHERE sha256 = $1',
    [sha256],
  );
  try {
    const raw = blob && (await store.read(blob.objectKey, blob.start, blob.size));
    const dataset = raw && sha256Of(raw) === sha256 && summarise(raw, `file${extension}`).dataset;
    return dataset ? packDataset(dataset) : undefined;
  } catch (error) {
    if (error instanceof DamagedObject) return undefined;
    throw error;
  }
}
