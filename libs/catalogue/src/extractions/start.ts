import { checkRecipe, type ExtractionRecipe } from '@waferline/analysis';
import { addProjectTask, fromJson, lock, ServiceError, toJson, type Transaction } from '@waferline/platform';
import { SCALING } from '@waferline/rf-core';
import { definitionOf } from '../project-definition';
import type { TenantStores } from '../tenant-stores';
import { changedSince, hashOf } from '../verifications/basis';
import { stateOf } from '../verifications/start';
import { wafersOf } from '../wafers';
import { extractionBasisFinder } from './basis';
import { EXTRACTION_ROW, findExtraction, recipeOf } from './rows';
import { saveExtraction } from './save';
import { storeSource } from './source';

type Changes = Record<string, unknown>;

/** Its recipe is that of the extraction numbered `from`, or else campaign.yaml's, with these changes. */
export interface NewExtraction extends Partial<Pick<ExtractionRecipe, 'model' | 'name' | 'devices' | 'die'>> {
  from?: number;
  /** An entry of null is released. */
  fixed?: Changes;
  ranges?: Changes;
  /** Make a library version of its outcome. */
  save?: boolean;
}

/** In one order, as the fingerprint needs. */
const merged = (base: Changes = {}, changes: Changes = {}): Changes =>
  Object.fromEntries(
    Object.entries({ ...base, ...changes })
      .filter(([, value]) => value !== null)
      .sort(([a], [b]) => (a < b ? -1 : 1)),
  );

/**
 * Adds an extraction from the project as it is now, unless one with the same fingerprint is under way or has a result,
 * and gives its number. Its task is queued by the next dispatch or sweep. A faulty recipe is an ExtractionError.
 */
export async function startExtraction(
  stores: TenantStores,
  projectId: string,
  createdBy: string,
  { from, fixed, ranges, save = false, ...choices }: NewExtraction,
): Promise<number> {
  const { tx } = stores;
  // Files and definition change under this lock only, and results only by tasks that are added under it.
  await lock(tx, projectId);
  const parent = from === undefined ? undefined : await findExtraction(tx, projectId, from);
  const base = parent
    ? recipeOf(parent)
    : (((await definitionOf(tx, projectId)).settings.extraction ?? {}) as Partial<ExtractionRecipe>);
  const recipe = checkRecipe({
    ...base,
    ...choices,
    fixed: merged(base.fixed, fixed),
    ranges: merged(base.ranges, ranges),
  });
  // A misspelt release would leave the parameter that was meant fixed.
  const known = { ...SCALING[recipe.model].parameters, ...base.fixed };
  const unknown = Object.keys(fixed ?? {}).find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined)
    throw new ServiceError('invalid-input', `${unknown} cannot be released: it is no process parameter`);
  await requireAnalysed(tx, projectId);
  const waferIds = (await wafersOf(tx, [projectId])).map(({ id }) => id);
  if (waferIds.length === 0)
    throw new ServiceError('conflict', 'The project has no measurements to extract from');

  const basis = (await extractionBasisFinder(tx, projectId))(recipe.model);
  const fingerprint = hashOf([recipe, basis]);
  const same = await tx.extraction.findFirst({
    where: { projectId, fingerprint },
    include: EXTRACTION_ROW,
    orderBy: { number: 'desc' },
  });
  if (same && stateOf(same) === 'done') {
    if (save) await saveExtraction(stores, same, createdBy);
    return same.number;
  }
  if (same && stateOf(same) !== 'failed' && (same.save || !save)) return same.number;

  const number = (await tx.extraction.count({ where: { projectId } })) + 1;
  // Before the inputs are stored, since the tenant's quota may refuse it.
  const taskId = await addProjectTask(tx, projectId, 'extract', `extract ${projectId} ${number}`);
  const inputs =
    parent && changedSince(parent, basis).length === 0
      ? fromJson<object>(parent.inputs)
      : await storeSource(stores, projectId, waferIds);
  await tx.extraction.createMany({
    data: {
      ...{ projectId, number, parent: from, save, createdBy, fingerprint, basis },
      recipe: toJson(recipe),
      inputs: toJson(inputs),
      taskId,
      state: 'queued',
      progress: 0,
    },
  });
  return number;
}

/** The die, the corners and the mismatch model come from results, which must be those of the files in use. */
async function requireAnalysed(tx: Transaction, projectId: string): Promise<void> {
  const tasks = await tx.task.findMany({
    where: {
      upload: { projectId },
      OR: [
        { status: 'pending', upload: { state: 'accepted' } },
        { status: { in: ['pending', 'failed'] }, kind: { in: ['analyse', 'statistics'] } },
      ],
    },
    select: { status: true },
  });
  if (tasks.length === 0) return;
  throw new ServiceError(
    'conflict',
    tasks.some(({ status }) => status === 'pending')
      ? "The project's measurements are still being analysed; extract once that is done"
      : "A part of the project's analysis failed; retry it under Uploads, and then extract",
  );
}
