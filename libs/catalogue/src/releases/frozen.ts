import {
  compareResults,
  INPUTS_VERSION,
  type FrozenWafer,
  type PreviousRelease,
  type RawReader,
  type ReleaseInputs,
  type ReleaseSource,
} from '@waferline/analysis';
import {
  DamagedObject,
  fromJson,
  newObjectKey,
  Outage,
  putParts,
  readBlob,
  type BlobRow,
  type ObjectStore,
  type Platform,
  type Prisma,
  type StoredPart,
  type Transaction,
} from '@waferline/platform';
import type { SimulatorChoice } from '@waferline/spice';
import { filesOf, findVersion } from '../libraries/versions';
import { currentResults, problemOf } from '../results';
import { currentFiles, type StoredFile } from '../stored-run';
import type { TenantStores } from '../tenant-stores';
import type { ProjectWafer } from '../wafers';
import { DamagedEvidence, readable, readEvidence } from './evidence';
import type { Prospect } from './project-state';
import type { ReleaseRow } from './rows';
import { outmodedRuns } from './stale';
import { readSignOff } from './stored-checks';

interface Places {
  inputs: StoredPart;
  wafers: (StoredPart & { name: string })[];
}

type Round = Pick<Prisma.ReleaseRoundModel, 'tenantId' | 'id' | 'number' | 'inputs'>;

/** Stores a round's inputs, a wafer at a time. `hashes` are those of its measurement and library files. */
export async function freeze(
  { tx, store, tenantId }: TenantStores,
  release: ReleaseRow,
  { wafers, definition, problems, stale, rules, flagReviews, previous }: Prospect,
): Promise<{ inputs: ReleaseInputs; places: Places; hashes: string[] }> {
  const { projectId, section, lots } = release;
  const version = await findVersion(tx, projectId, release.version.library.name, release.version.number);
  const { library, number, entry, simulator, model, params } = version;
  const inputs: ReleaseInputs = {
    version: INPUTS_VERSION,
    library: {
      ...{ name: library.name, version: number, entry, section, model, params },
      simulator: simulator as SimulatorChoice,
      files: filesOf(version).map(({ path, sha256 }) => ({ path, sha256 })),
    },
    lots: lots.length > 0 ? lots : null,
    recipeVersion: (await tx.project.findFirstOrThrow({ where: { id: projectId } })).recipeVersion,
    ...{ rules, definition, problems, flagReviews },
    stale: [...stale],
    previous: previous ? await previousRelease(tx, store, previous) : null,
  };
  const hashes = new Set(inputs.library.files.map(({ sha256 }) => sha256));
  async function* values(): AsyncGenerator<FrozenWafer<StoredFile> | ReleaseInputs> {
    for (const wafer of wafers) {
      const frozen = await frozenWafer(tx, wafer);
      for (const { sha256 } of frozen.files) hashes.add(sha256);
      inputs.stale.push(...(await outmodedRuns(tx, wafer)));
      yield frozen;
    }
    yield inputs;
  }
  const parts = await putParts(store, newObjectKey(tenantId, 'releases'), values());
  const places = {
    inputs: parts[wafers.length],
    wafers: wafers.map(({ lot, name }, i) => ({ ...parts[i], name: `${lot}/${name}` })),
  };
  return { inputs, places, hashes: [...hashes] };
}

async function frozenWafer(
  tx: Transaction,
  { id, projectId, lot, name }: ProjectWafer,
): Promise<FrozenWafer<StoredFile>> {
  const problems = await tx.problem.findMany({
    where: { projectId, current: true, run: { setup: { die: { waferId: id } } } },
    orderBy: { id: 'asc' },
  });
  return {
    files: await currentFiles(tx, id),
    results: (await currentResults(tx, { projectId, lot, wafer: name })).sort(compareResults),
    problems: problems.map(problemOf),
  };
}

async function previousRelease(
  tx: Transaction,
  store: ObjectStore,
  { id, name }: { id: string; name: string },
): Promise<PreviousRelease> {
  const round = await tx.releaseRound.findFirstOrThrow({
    where: { releaseId: id },
    orderBy: { number: 'desc' },
  });
  const { rules } = await readReleaseInputs(store, round);
  return { name, rules, snapshot: (await readSignOff(store, round)).snapshot };
}

export async function readReleaseInputs(
  store: ObjectStore,
  { number, inputs }: Round,
): Promise<ReleaseInputs> {
  const subject = `The record of round ${number}'s inputs`;
  const stored = await readEvidence<ReleaseInputs>(store, fromJson<Places>(inputs).inputs, subject);
  return readable(stored, INPUTS_VERSION, subject);
}

/** Nothing in it depends on what the project has become since. */
export async function readReleaseSource(
  platform: Platform,
  round: Round,
): Promise<ReleaseSource<StoredFile>> {
  const { store } = platform;
  const inputs = await readReleaseInputs(store, round);
  const read = await rawReader(platform, round);
  const libraryFiles = new Map<string, Uint8Array>();
  for (const file of inputs.library.files) libraryFiles.set(file.path, await read(file));
  return {
    inputs,
    libraryFiles,
    async *wafers() {
      for (const part of fromJson<Places>(round.inputs).wafers)
        yield await readEvidence<FrozenWafer<StoredFile>>(store, part, `The record of wafer ${part.name}`);
    },
  };
}

/** Reads a round's measurement and library files. They are looked up now, so that a fault of the database is never taken for one of a file. */
export async function rawReader({ database, store }: Platform, { tenantId, id }: Round): Promise<RawReader> {
  const rows = await database.forTenant(
    tenantId,
    (tx) => tx.$queryRaw<BlobRow[]>`
      SELECT b.tenant_id AS "tenantId", sha256, object_key AS "objectKey", start, size
      FROM release_files f JOIN blobs b USING (sha256) WHERE round_id = ${id}::uuid`,
  );
  const blobs = new Map(rows.map((row) => [row.sha256, row]));
  return async ({ path, sha256 }) => {
    const blob = blobs.get(sha256);
    if (!blob) throw new DamagedEvidence(path, sha256, new DamagedObject(sha256, 'is missing'));
    return readBlob(store, blob).catch((error: unknown) => {
      throw error instanceof Outage ? error : new DamagedEvidence(path, sha256, error);
    });
  };
}
