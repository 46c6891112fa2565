import type { ModelMapping } from '@waferline/analysis';
import {
  found,
  fromJson,
  lock,
  RawFiles,
  readBlob,
  sha256Of,
  toJson,
  type ManifestEntry,
  type ObjectStore,
  type Prisma,
  type Transaction,
} from '@waferline/platform';
import { holdBlobs } from '../blob-holders';
import type { LibraryContents, SimulatorChoice } from '@waferline/spice';
import type { TenantStores } from '../tenant-stores';
import { byPath, type LibraryFile } from './library-files';
import { surveyUpload } from './survey';

export type VersionRow = Prisma.LibraryVersionGetPayload<{ include: { library: true } }>;

export const filesOf = ({ files }: VersionRow): (ManifestEntry & { size: number })[] => fromJson(files);
export const sectionsOf = ({ sections }: VersionRow): LibraryContents['sections'] => fromJson(sections);

/** A simulator, model or params that is not given is that of the library's latest version. An empty model or params is none. */
export interface NewVersion extends ModelMapping {
  projectId: string;
  /** The library is created if the project has none of this name. */
  library: string;
  files: readonly LibraryFile[];
  /** The main file; by default the only one that no other includes. */
  entry?: string;
  /** Keep the files that the main file does not reach, too. */
  keepAll?: boolean;
  simulator?: SimulatorChoice;
  createdBy: string;
  note?: string;
}

/**
 * Makes a library's next version of the files that its main file reaches, unless one has the same content and settings.
 * A faulty library is refused with its file, line and cause.
 */
export async function addLibraryVersion(
  stores: TenantStores,
  { projectId, library: name, files, entry: named, keepAll, createdBy, note, ...chosen }: NewVersion,
): Promise<{ version: VersionRow; isNew: boolean; latest: number; unused: string[] }> {
  const { tx } = stores;
  const contents = byPath(files);
  const { entry, sections, paths: reached } = surveyUpload(contents, named);
  const paths = keepAll ? [...contents.keys()] : reached;
  const unused = [...contents.keys()].filter((path) => !paths.includes(path));
  const used = paths.toSorted().map((path) => {
    const bytes = found(contents.get(path), path);
    return { path, bytes, sha256: sha256Of(bytes) };
  });

  await lock(tx, `libraries ${projectId}`);
  await tx.library.createMany({ data: { projectId, name }, skipDuplicates: true });
  const { id: libraryId } = await tx.library.findFirstOrThrow({ where: { projectId, name } });
  const last = await tx.libraryVersion.findFirst({ where: { libraryId }, orderBy: { number: 'desc' } });
  const latest = last?.number ?? 0;
  const identity = {
    libraryId,
    contentHash: sha256Of(JSON.stringify([entry, used.map(({ path, sha256 }) => [path, sha256])])),
    simulator: chosen.simulator ?? last?.simulator ?? 'auto',
    model: (chosen.model ?? last?.model) || null,
    params: (chosen.params ?? last?.params) || null,
  };
  const include = { library: true } as const;
  const same = await tx.libraryVersion.findFirst({ where: identity, include });
  if (same) return { version: same, isNew: false, latest, unused };

  await storeMissing(stores, new Map(used.map(({ sha256, bytes }) => [sha256, bytes])));
  await holdBlobs(tx, projectId, used);
  const manifest = used.map(({ path, sha256, bytes }) => ({ path, sha256, size: bytes.length }));
  const data = {
    ...identity,
    number: latest + 1,
    createdBy,
    note,
    entry,
    files: manifest,
    sections: toJson(sections),
  };
  return {
    version: await tx.libraryVersion.create({ data, include }),
    isNew: true,
    latest: data.number,
    unused,
  };
}

async function storeMissing(
  { tx, store, tenantId }: TenantStores,
  byHash: Map<string, Uint8Array>,
): Promise<void> {
  for (const { sha256 } of await tx.blob.findMany({ where: { sha256: { in: [...byHash.keys()] } } }))
    byHash.delete(sha256);
  if (byHash.size === 0) return;
  let end = 0;
  const files = [...byHash].map(([sha256, { length: size }]) => ({
    sha256,
    start: (end += size) - size,
    size,
  }));
  const raw = new RawFiles(store, tenantId, (work) => work(tx));
  await raw.put(byHash.values(), files);
  await raw.record(tx);
}

/** The latest, without a number. */
export async function findVersion(
  tx: Transaction,
  projectId: string,
  name: string,
  number?: number,
): Promise<VersionRow> {
  return found(
    await tx.libraryVersion.findFirst({
      where: { library: { projectId, name }, number },
      include: { library: true },
      orderBy: { number: 'desc' },
    }),
    `${number === undefined ? '' : `version ${number} of `}library ${name}`,
  );
}

/** By path. */
export async function readVersionFiles(
  tx: Transaction,
  store: ObjectStore,
  version: VersionRow,
): Promise<Map<string, Uint8Array>> {
  const contents = new Map<string, Uint8Array>();
  for (const { path, sha256 } of filesOf(version))
    contents.set(path, await readBlob(store, await tx.blob.findFirstOrThrow({ where: { sha256 } })));
  return contents;
}
