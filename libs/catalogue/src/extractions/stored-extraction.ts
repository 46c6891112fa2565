import { PROCESS_FORMAT, type Extraction, type StepId, type StepOutcome } from '@waferline/analysis';
import {
  found,
  fromJson,
  newObjectKey,
  putParts,
  readPart,
  ServiceError,
  type ObjectStore,
  type StoredPart,
} from '@waferline/platform';
import type { TenantStores } from '../tenant-stores';
import { changedSince } from '../verifications/basis';
import { stateOf } from '../verifications/start';
import { findExtraction, type ExtractionRow } from './rows';

interface Places {
  document: StoredPart;
  /** Of their texts, by name. */
  files: Record<string, StoredPart>;
}

/** What a list shows without opening the document. A step that is `kept` was taken from an earlier extraction. */
export interface ExtractionSummary {
  steps: { id: StepId; status: StepOutcome['status']; kept: boolean }[];
}

export async function storeExtraction(
  store: ObjectStore,
  tenantId: string,
  extraction: Extraction,
  files: Record<string, string>,
): Promise<Places> {
  const [document, ...parts] = await putParts(store, newObjectKey(tenantId, 'extractions'), [
    extraction,
    ...Object.values(files),
  ]);
  return { document, files: Object.fromEntries(Object.keys(files).map((name, i) => [name, parts[i]])) };
}

function placesOf(row: ExtractionRow): Places {
  if (row.result !== null) return fromJson(row.result);
  throw new ServiceError(
    'conflict',
    `Extraction ${row.number} ${stateOf(row) === 'failed' ? 'failed, and has no result' : 'has not ended yet'}`,
  );
}

/** Refuses one that has no result, or that a later version of the format holds. */
export async function readExtraction(store: ObjectStore, row: ExtractionRow): Promise<Extraction> {
  const extraction = await readPart<Extraction>(store, placesOf(row).document);
  if (extraction.format === PROCESS_FORMAT.format && extraction.version <= PROCESS_FORMAT.version)
    return extraction;
  throw new ServiceError(
    'conflict',
    `Extraction ${row.number} is in version ${extraction.version} of the format, and this server reads up to version ${PROCESS_FORMAT.version}`,
  );
}

export const extractionFiles = (row: ExtractionRow): string[] => Object.keys(placesOf(row).files).sort();

export function readExtractionFile(store: ObjectStore, row: ExtractionRow, name: string): Promise<string> {
  const part = new Map(Object.entries(placesOf(row).files)).get(name);
  return readPart(store, found(part, `file ${name} in extraction ${row.number}`));
}

/** Those of the nearest extraction that it was made from and that has a result, if that read the same data. */
export async function earlierSteps({ tx, store }: TenantStores, row: ExtractionRow): Promise<StepOutcome[]> {
  for (let { parent } = row; parent !== null;) {
    const earlier = await findExtraction(tx, row.projectId, parent);
    if (changedSince(earlier, fromJson(row.basis)).length > 0) break;
    if (earlier.result !== null) return (await readExtraction(store, earlier)).steps;
    ({ parent } = earlier);
  }
  return [];
}
