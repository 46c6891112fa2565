import {
  compareResults,
  isStructure,
  TYPICAL_OF,
  waferKey,
  type ExtractionSource,
  type MismatchModels,
  type Problem,
} from '@waferline/analysis';
import {
  fromJson,
  newObjectKey,
  putParts,
  readPart,
  type Platform,
  type Prisma,
  type StoredPart,
} from '@waferline/platform';
import { definitionOf } from '../project-definition';
import { currentResults } from '../results';
import { datasetLoader, type StoredFile } from '../stored-run';
import type { TenantStores } from '../tenant-stores';
import { readInputs, storeInputs } from '../verifications/inputs';
import type { ExtractionRow } from './rows';

type Analysed = Pick<ExtractionSource, 'results' | 'mismatchModels'>;

interface Places {
  /** As a verification of the whole project has them. */
  measurements: Prisma.JsonValue;
  analysed: StoredPart;
}

/** Stores what an extraction reads of the project, which is fully analysed. */
export async function storeSource(
  stores: TenantStores,
  projectId: string,
  waferIds: string[],
): Promise<object> {
  const { tx, store, tenantId } = stores;
  const { devices } = await definitionOf(tx, projectId);
  const whole = devices.filter(({ kind }) => kind === 'monitor' || isStructure(kind)).map(({ name }) => name);
  const results = await currentResults(tx, {
    projectId,
    OR: [{ device: { in: whole } }, { parameter: { in: TYPICAL_OF } }],
  });
  const mismatch = await tx.mismatchModels.findFirst({ where: { projectId } });
  const content: Analysed = {
    results: results.sort(compareResults).map(({ error, method, at, flags, ...value }) => value),
    mismatchModels: mismatch ? (JSON.parse(mismatch.document) as MismatchModels).models : [],
  };
  const [analysed] = await putParts(store, newObjectKey(tenantId, 'extractions'), [content]);
  return { measurements: await storeInputs(stores, projectId, waferIds), analysed };
}

/** The project as it was when an extraction was asked for. `problems` are of files that never came into use. */
export async function readSource(
  { database, store }: Platform,
  { tenantId, inputs }: ExtractionRow,
): Promise<ExtractionSource<StoredFile> & { problems: Problem[] }> {
  const places = fromJson<Places>(inputs);
  const { definition, problems, setups, filesOf } = await readInputs(store, places.measurements);
  const files: StoredFile[] = [];
  for (const wafer of setups.keys()) for (const file of await filesOf(wafer)) files.push(file);

  // Only one wafer is opened, and which one is not known yet.
  const loaders = new Map<string, ReturnType<typeof datasetLoader>>();
  const load: ExtractionSource<StoredFile>['load'] = async (file) => {
    const key = waferKey(file);
    const loader =
      loaders.get(key) ??
      database.forTenant(tenantId, (tx) =>
        datasetLoader(
          tx,
          store,
          files.filter((one) => waferKey(one) === key),
        ),
      );
    loaders.set(key, loader);
    return (await loader)(file);
  };
  return { ...definition, ...(await readPart<Analysed>(store, places.analysed)), files, load, problems };
}
