import { isPlainMeasurement, summarise } from '@waferline/analysis';
import { isArchive, LIMITS, packDataset, type ByteSource } from '@waferline/formats';
import {
  checkBlob,
  insertMany,
  found,
  fromJson,
  newObjectKey,
  readAhead,
  toJson,
  type ManifestEntry,
  type Prisma,
  type TaskContext,
} from '@waferline/platform';
import { blobsOf, readingKey, type StoredSummary } from '../readings';
import { TOO_LARGE } from '../upload-source';
import { storeArchive } from './store-archive';

/** Parses a batch of raw files into one pack, and notes what each of them is. */
export async function readFiles(context: TaskContext): Promise<void> {
  const { tx, store, task } = context;
  const files = fromJson<ManifestEntry[]>(task.input);
  const blobs = await blobsOf(
    tx,
    files.map(({ sha256 }) => sha256),
  );
  const read = readAhead(
    store,
    files.flatMap(({ sha256 }) => blobs.get(sha256) ?? []),
  );
  const objectKey = newObjectKey(task.tenantId, 'packs');
  const readings: Prisma.ReadingCreateManyInput[] = [];
  const members: Prisma.BlobCreateManyInput[][] = [];
  const pack: Uint8Array[] = [];
  let start = 0;
  for (const file of files) {
    const note = (summary: StoredSummary, place = {}): void =>
      void readings.push({ key: readingKey(file), summary: toJson(summary), ...place });
    const blob = found(blobs.get(file.sha256), `content for ${file.path}`);
    const pieces: ByteSource = {
      size: blob.size,
      read: (from, length) => store.read(blob.objectKey, blob.start + from, length),
    };
    if (!isPlainMeasurement(file.path) && (await isArchive(pieces))) {
      const archive = await storeArchive(context, pieces, file.path);
      note(archive.summary);
      members.push(archive.blobs);
    } else if (blob.size > LIMITS.fileBytes) {
      note({ content: 'faulty', reason: TOO_LARGE });
    } else {
      const { summary, dataset } = summarise(checkBlob(await read(blob), file.sha256), file.path);
      const packed = dataset && packDataset(dataset);
      note(summary, packed && { objectKey, start, size: packed.length });
      if (packed) pack.push(packed);
      start += packed?.length ?? 0;
    }
  }
  await store.put(objectKey, pack);
  // Each in one order, so that two writers of the same files cannot deadlock.
  await insertMany(
    tx,
    'blobs',
    members.flat().sort((a, b) => (a.sha256 < b.sha256 ? -1 : 1)),
    { skipDuplicates: true },
  );
  await insertMany(
    tx,
    'readings',
    readings.sort((a, b) => (a.key < b.key ? -1 : 1)),
    { skipDuplicates: true },
  );
}
