import { isPlainMeasurement, summarise } from '@waferline/analysis';
import { readingKey, TOO_LARGE, type StoredSummary } from '@waferline/catalogue';
import { isArchive, LIMITS, packDataset, type ByteSource } from '@waferline/formats';
import {
  insertMany,
  addTasks,
  found,
  fromJson,
  newObjectKey,
  readBlob,
  toJson,
  uploadOf,
  type ManifestEntry,
  type Prisma,
  type TaskContext,
} from '@waferline/platform';
import { storeArchive } from './store-archive';

/** Parses a batch of raw files into one pack, and notes what each of them is. */
export async function readFiles(context: TaskContext): Promise<void> {
  const { tx, store, task, projectId } = context;
  const files = fromJson<ManifestEntry[]>(task.input);
  const rows = await tx.blob.findMany({ where: { sha256: { in: files.map(({ sha256 }) => sha256) } } });
  const blobs = new Map(rows.map((blob) => [blob.sha256, blob]));
  const objectKey = newObjectKey(task.tenantId, 'packs');
  const readings: Prisma.ReadingCreateManyInput[] = [];
  const pack: Uint8Array[] = [];
  let start = 0;
  for (const file of files) {
    const note = (summary: StoredSummary, place = {}): void =>
      void readings.push({ key: readingKey(file), summary: toJson(summary), ...place });
    const blob = found(blobs.get(file.sha256), `content for ${file.path}`);
    const pieces: ByteSource = {
      size: blob.size,
      read: (from, length) => store.read(blob.objectKey, Number(blob.start) + from, length),
    };
    if (!isPlainMeasurement(file.path) && (await isArchive(pieces))) {
      note(await storeArchive(context, pieces, file.path));
    } else if (blob.size > LIMITS.fileBytes) {
      note({ content: 'faulty', reason: TOO_LARGE });
    } else {
      const { summary, dataset } = summarise(await readBlob(store, blob), file.path);
      const packed = dataset && packDataset(dataset);
      note(summary, packed && { objectKey, start, size: packed.length });
      if (packed) pack.push(packed);
      start += packed?.length ?? 0;
    }
  }
  await store.put(objectKey, [Buffer.concat(pack)]);
  await insertMany(
    tx,
    'readings',
    readings.sort((a, b) => (a.key < b.key ? -1 : 1)),
    { skipDuplicates: true },
  );
  await addTasks(tx, uploadOf(task), 'catalogue', [{ subject: projectId }]);
}
