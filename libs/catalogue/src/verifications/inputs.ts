import { setupKey, type CampaignDefinition, type Problem } from '@waferline/analysis';
import {
  fromJson,
  newObjectKey,
  putParts,
  readPart,
  type ObjectStore,
  type Prisma,
  type StoredPart,
} from '@waferline/platform';
import { definitionOf } from '../project-definition';
import { currentFiles, type StoredFile } from '../stored-run';
import type { TenantStores } from '../tenant-stores';
import { uploadProblems } from './basis';

interface Head {
  definition: CampaignDefinition;
  problems: Problem[];
  /** How many setups of transistors each wafer has. */
  setups: number[];
}

/** The project as it was when a verification was asked for. */
export interface VerificationInputs extends Head {
  filesOf(wafer: number): Promise<StoredFile[]>;
}

/** Gives a part for each wafer's files, and last one for the rest. */
export async function storeInputs(
  { tx, store, tenantId }: TenantStores,
  projectId: string,
  waferIds: readonly string[],
): Promise<StoredPart[]> {
  const definition = await definitionOf(tx, projectId);
  const head: Head = { definition, problems: await uploadProblems(tx, projectId), setups: [] };
  const transistors = new Set(
    definition.devices.flatMap(({ kind, name }) => (kind === 'npn' || kind === 'pnp' ? name : [])),
  );
  async function* values(): AsyncGenerator<StoredFile[] | Head> {
    for (const id of waferIds) {
      const files = await currentFiles(tx, id);
      head.setups.push(new Set(files.filter(({ device }) => transistors.has(device)).map(setupKey)).size);
      yield files;
    }
    yield head;
  }
  return putParts(store, newObjectKey(tenantId, 'verifications'), values());
}

export async function readInputs(store: ObjectStore, inputs: Prisma.JsonValue): Promise<VerificationInputs> {
  const parts = fromJson<StoredPart[]>(inputs);
  return {
    ...(await readPart<Head>(store, parts[parts.length - 1])),
    filesOf: (wafer) => readPart(store, parts[wafer]),
  };
}
