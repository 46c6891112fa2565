import { InputError, unpackArchive, UnpackBudget, type ByteSource } from '@waferline/formats';
import { sha256Of, type RawFile, type RawFiles } from '@waferline/platform';
import type { ArchiveSummary } from '../readings';

/** Puts an archive's members among the raw files, end to end in one object. */
export async function storeArchive(
  raw: RawFiles,
  archive: ByteSource,
  path: string,
): Promise<ArchiveSummary> {
  const members: ArchiveSummary['members'] = [];
  const files: RawFile[] = [];
  async function* content(): AsyncGenerator<Uint8Array> {
    const written = new Set<string>();
    let start = 0;
    for await (const member of unpackArchive(archive, path, new UnpackBudget())) {
      if ('refused' in member) {
        members.push(member);
        continue;
      }
      const sha256 = sha256Of(member.bytes);
      members.push({ path: member.path, sha256 });
      if (written.has(sha256)) continue;
      written.add(sha256);
      files.push({ sha256, start, size: member.bytes.length });
      start += member.bytes.length;
      yield member.bytes;
    }
  }
  try {
    await raw.put(content(), files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { content: 'archive', members: [], fault: error.file === path ? error.reason : error.message };
  }
  return { content: 'archive', members };
}
