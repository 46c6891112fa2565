import { isPlainMeasurement, summarise } from '@waferline/analysis';
import { isArchive, LIMITS, packDataset, type ByteSource } from '@waferline/formats';
import {
  checkBlob,
  checkInPieces,
  insertMany,
  found,
  fromJson,
  lock,
  newObjectKey,
  QuotaExceeded,
  RawFiles,
  readAhead,
  sha256Of,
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
  try {
    await readBatch(context);
  } catch (error) {
    if (!(error instanceof QuotaExceeded)) throw error;
    // No reading is kept, so the same archives are unpacked again when they are next uploaded.
    const { tx, task, projectId } = context;
    await lock(tx, projectId);
    await tx.$executeRaw`
      UPDATE uploads SET state = 'refused', refusal = ${`Its archives cannot be unpacked. ${error.message}`}
      WHERE id = ${task.uploadId}::uuid AND state IN ('draft', 'accepted')`;
  }
}

async function readBatch({ tx, store, task }: TaskContext): Promise<void> {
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
  const raw = new RawFiles(store, task.tenantId, (work) => work(tx));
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
      // A tar has no checksum of its own over its members, which get their hashes from what is read here.
      await checkInPieces(store, blob, file.sha256);
      note(await storeArchive(raw, pieces, file.path));
    } else if (blob.size > LIMITS.fileBytes) {
      // It may be an archive whose first bytes are damaged.
      await checkInPieces(store, blob, file.sha256);
      note({ content: 'faulty', reason: TOO_LARGE });
    } else {
      const { summary, dataset } = summarise(checkBlob(await read(blob), file.sha256), file.path);
      const packed = dataset && packDataset(dataset);
      note(summary, packed && { objectKey, start, size: packed.length, packSha256: sha256Of(packed) });
      if (packed) pack.push(packed);
      start += packed?.length ?? 0;
    }
  }
  await raw.record(tx);
  await store.put(objectKey, pack);
  // In one order, so that two writers of the same files cannot deadlock.
  await insertMany(
    tx,
    'readings',
    readings.sort((a, b) => (a.key < b.key ? -1 : 1)),
    { skipDuplicates: true },
  );
}
