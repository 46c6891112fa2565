import { InputError, unpackArchive, UnpackBudget, type ByteSource } from '@waferline/formats';
import { newObjectKey, sha256Of, type Prisma, type TaskContext } from '@waferline/platform';
import type { ArchiveSummary } from '../readings';

/** Stores an archive's members as raw files, end to end in one object, and gives the rows that say where each is. */
export async function storeArchive(
  { store, task }: TaskContext,
  archive: ByteSource,
  path: string,
): Promise<{ summary: ArchiveSummary; blobs: Prisma.BlobCreateManyInput[] }> {
  const objectKey = newObjectKey(task.tenantId, 'raw');
  const members: ArchiveSummary['members'] = [];
  const blobs = new Map<string, Prisma.BlobCreateManyInput>();
  async function* content(): AsyncGenerator<Uint8Array> {
    let start = 0;
    for await (const member of unpackArchive(archive, path, new UnpackBudget())) {
      if ('refused' in member) {
        members.push(member);
        continue;
      }
      const sha256 = sha256Of(member.bytes);
      members.push({ path: member.path, sha256 });
      if (blobs.has(sha256)) continue;
      blobs.set(sha256, { sha256, objectKey, start, size: member.bytes.length });
      start += member.bytes.length;
      yield member.bytes;
    }
  }
  try {
    await store.put(objectKey, content());
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fault = error.file === path ? error.reason : error.message;
    return { summary: { content: 'archive', members: [], fault }, blobs: [] };
  }
  return { summary: { content: 'archive', members }, blobs: [...blobs.values()] };
}
