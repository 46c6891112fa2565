import { groupBy } from '@waferline/analysis';
import {
  bytesOf,
  readArchive,
  sha256Of,
  storedPieces,
  withoutGaps,
  type ArchiveSource,
  type Piece,
} from '@waferline/platform';
import { endOf, ExtentCutter, type Cut } from './extent-cutter';
import { freshPack } from './fresh-pack';
import { unzipped, type Inspection } from './inspection';
import type { Extent } from './places';

/** Where sound bytes may be had. None is used unless it matches the hash in the database. */
export interface Spares {
  archive?: ArchiveSource;
  /** Looks for original files with these hashes and sizes, and gives a reader of those that it finds. */
  files?(wanted: readonly Extent[]): (sha256: string) => Uint8Array | undefined;
}

interface Patch {
  extent: Extent;
  bytes: Uint8Array;
}

/** Writes sound bytes back to where they belong, so that no row changes. Gives the number of extents. */
export async function repair(
  inspections: readonly Inspection[],
  { archive, files }: Spares,
): Promise<number> {
  const damaged = new Map(
    inspections.flatMap((inspection) =>
      Array.from(
        groupBy(
          inspection.faults.map(({ extent }) => extent),
          ({ objectKey }) => objectKey,
        ),
        ([key, extents]) => [key, { inspection, extents: new Set(extents) }] as const,
      ),
    ),
  );
  let repaired = 0;
  const mend = async (key: string, patches: Patch[]): Promise<void> => {
    const object = damaged.get(key);
    if (!object || patches.length === 0) return;
    await rewrite(object.inspection, key, patches);
    for (const { extent } of patches) object.extents.delete(extent);
    repaired += patches.length;
  };
  const mendEach = async (
    kind: Extent['kind'],
    spareOf: (extent: Extent, inspection: Inspection) => Promise<Uint8Array | undefined>,
  ): Promise<void> => {
    for (const [key, { inspection, extents }] of damaged) {
      const patches: Patch[] = [];
      for (const extent of extents) {
        const bytes = extent.kind === kind ? await spareOf(extent, inspection) : undefined;
        const fits =
          bytes?.length === extent.size && (extent.sha256 === null || extent.sha256 === sha256Of(bytes));
        if (fits) patches.push({ extent, bytes });
      }
      await mend(key, patches);
    }
  };

  if (archive)
    await readArchive(archive, {
      async object(key, pieces) {
        const extents = damaged.get(key)?.extents;
        if (extents) await mend(key, await soundCuts([...extents], pieces));
      },
    });
  if (files) {
    const read = files(
      [...damaged.values()].flatMap(({ extents }) => [...extents].filter(({ kind }) => kind === 'file')),
    );
    await mendEach('file', async ({ name }) => read(name));
  }
  // Last, as these are parsed from raw files that may only now be whole.
  await mendEach('pack', async ({ name }, { holdings: { owner, store }, tenant }) => {
    await owner.actFor(tenant.id);
    return freshPack(owner, store, name);
  });
  return repaired;
}

async function soundCuts(extents: Extent[], pieces: AsyncIterable<Piece>): Promise<Cut[]> {
  const cutter = new ExtentCutter(extents, () => true);
  const cuts: Cut[][] = [];
  for await (const piece of pieces) cuts.push(cutter.take(piece));
  return cuts
    .flat()
    .filter(({ extent, sha256, bytes }) =>
      extent.sha256 === null ? extent.kind === 'part' && unzipped(bytes) : extent.sha256 === sha256,
    );
}

async function rewrite(
  { holdings: { store }, listed }: Inspection,
  key: string,
  patches: Patch[],
): Promise<void> {
  const end = patches.reduce((most, { extent }) => Math.max(most, endOf(extent)), 0);
  const size = listed.get(key)?.size;
  let length = 0;
  async function* patched(): AsyncGenerator<Piece> {
    for await (const piece of withoutGaps(storedPieces(store, key, size, end), end)) {
      for (const { extent, bytes } of patches) {
        const from = piece.start - extent.start;
        const overlap = bytes.subarray(Math.max(from, 0), Math.max(from + piece.bytes.length, 0));
        if (overlap.length > 0) piece.bytes.set(overlap, Math.max(-from, 0));
      }
      length += piece.bytes.length;
      yield piece;
    }
  }
  await store.put(key, bytesOf(patched()), { isRewrite: true });
  listed.set(key, { key, size: length, modifiedAt: new Date() });
}
