import {
  archiveStem,
  arrangeFiles,
  isPlainMeasurement,
  withCampaignFiles,
  type CampaignSource,
  type Entry,
} from '@waferline/analysis';
import { InputError, LIMITS } from '@waferline/formats';
import {
  found,
  fromJson,
  type UploadRow,
  readBlob,
  type ManifestEntry,
  type ObjectStore,
  type Transaction,
} from '@waferline/platform';
import { holdBlobs } from './blob-holders';
import { queueReads, readingKey, summariesOf, type ArchiveSummary, type StoredSummary } from './readings';

/** The texts that a user gave in place of an upload's campaign files, by name. */
export type Answers = Record<string, string>;

type Member = ArchiveSummary['members'][number];

export interface UploadSource extends CampaignSource {
  /** Without the answers that stand in no file's place. */
  files: number;
  /** Undefined for a member of an archive that could not be unpacked. */
  hashOf(path: string): string | undefined;
  /** Those of its files, by reading key. */
  summaries: ReadonlyMap<string, StoredSummary>;
}

/** The bytes of a stored file that is to be parsed whole. */
export async function readStored(
  tx: Transaction,
  store: ObjectStore,
  { path, sha256 }: ManifestEntry,
): Promise<Uint8Array> {
  const blob = found(await tx.blob.findFirst({ where: { sha256 } }), `content for ${path}`);
  if (blob.size > LIMITS.fileBytes) throw new InputError(path, undefined, TOO_LARGE);
  return readBlob(store, blob);
}

export const TOO_LARGE = `the file is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MiB`;

/** An upload whose files have been read, as a campaign: its archives unpacked and the user's answers in place. */
export async function uploadSource(
  tx: Transaction,
  store: ObjectStore,
  upload: Pick<UploadRow, 'manifest' | 'name'>,
  answers: Answers,
): Promise<UploadSource> {
  const manifest = fromJson<ManifestEntry[]>(upload.manifest);
  const summaries = await summariesOf(tx, manifest);
  const { files, name } = arrangeFiles(entriesOf(manifest, summaries), upload.name ?? undefined);
  const stored = (path: string): ManifestEntry | undefined => {
    const member = files.get(path);
    return member && 'sha256' in member ? { path, sha256: member.sha256 } : undefined;
  };
  const refusal = (path: string): string => {
    const member = files.get(path);
    return member && 'refused' in member
      ? member.refused
      : 'has not been read by this version; upload it again';
  };
  const unpacked = [...files.keys()]
    .flatMap((path) => stored(path) ?? [])
    .filter((file) => !summaries.has(readingKey(file)));
  for (const [key, summary] of await summariesOf(tx, unpacked)) summaries.set(key, summary);

  const source: CampaignSource = {
    name,
    paths: [...files.keys()],
    async read(path) {
      const file = stored(path);
      if (!file) throw new InputError(path, undefined, refusal(path));
      return readStored(tx, store, file);
    },
    async summary(path) {
      const file = stored(path);
      const summary = file && summaries.get(readingKey(file));
      return summary && summary.content !== 'archive'
        ? summary
        : { content: 'faulty', reason: refusal(path) };
    },
  };
  return {
    ...withCampaignFiles(source, answers),
    files: files.size,
    summaries,
    hashOf: (path) => stored(path)?.sha256,
  };
}

/** Gives the members of an upload's archives to its project, has them read, and says whether any had not been. */
export async function queueMemberReads(
  tx: Transaction,
  { id, projectId }: Pick<UploadRow, 'id' | 'projectId'>,
  manifest: readonly ManifestEntry[],
): Promise<boolean> {
  const candidates = manifest.filter(({ path }) => !isPlainMeasurement(path));
  const summaries = await summariesOf(tx, candidates);
  const members = candidates.flatMap((archive) => {
    const summary = summaries.get(readingKey(archive));
    const stored =
      summary?.content === 'archive' ? summary.members.filter((member) => 'sha256' in member) : [];
    return stored.map(({ path, sha256 }) => ({ path: path || archiveStem(archive.path), sha256 }));
  });
  await holdBlobs(tx, projectId, members);
  return queueReads(tx, id, members);
}

function entriesOf(
  manifest: readonly ManifestEntry[],
  summaries: Map<string, StoredSummary>,
): Entry<Member>[] {
  const entries = manifest.map((file): Entry<Member> => {
    const summary = summaries.get(readingKey(file));
    if (summary?.content !== 'archive') return { path: file.path, content: file };
    if (summary.fault) throw new InputError(file.path, undefined, summary.fault);
    return {
      path: file.path,
      content: file,
      members: summary.members.map((member) => ({ path: member.path, content: member })),
    };
  });
  return entries.sort((a, b) => (a.path < b.path ? -1 : 1));
}
