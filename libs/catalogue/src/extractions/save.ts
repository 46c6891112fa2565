import { CORNERS_FILE } from '@waferline/analysis';
import { audit, fromJson } from '@waferline/platform';
import { SCALING } from '@waferline/rf-core';
import { addLibraryVersion } from '../libraries/versions';
import type { TenantStores } from '../tenant-stores';
import { recipeOf, type ExtractionRow } from './rows';
import { extractionFiles, readExtractionFile, type ExtractionSummary } from './stored-extraction';

/**
 * Makes a library version of an extraction's files but its report, under the recipe's name. A second call changes nothing.
 * It ends with `audit`, whose rule on locks holds for the caller too.
 */
export async function saveExtraction(
  stores: TenantStores,
  row: ExtractionRow,
  createdBy: string,
): Promise<void> {
  if (row.saved) return;
  const { name, model } = recipeOf(row);
  const files = await Promise.all(
    extractionFiles(row)
      .filter((path) => path !== 'report.html')
      .map(async (path) => ({ path, bytes: Buffer.from(await readExtractionFile(stores.store, row, path)) })),
  );
  const stopped = fromJson<ExtractionSummary>(row.summary).steps.filter(
    ({ status }) => status === 'not-converged',
  );
  const caveat = stopped.length > 0 ? `; not converged: ${stopped.map(({ id }) => id).join(', ')}` : '';
  const { version } = await addLibraryVersion(stores, {
    projectId: row.projectId,
    library: name,
    files,
    entry: CORNERS_FILE,
    keepAll: true,
    // Those of an uploaded version of the same name would not suit it.
    ...{ simulator: 'auto', model: '', params: '' },
    createdBy,
    note: `Extraction ${row.number}, ${SCALING[model].title}${caveat}`,
  });
  const { count } = await stores.tx.savedExtraction.createMany({
    data: { extractionId: row.id, versionId: version.id },
    skipDuplicates: true,
  });
  if (count === 0) return;
  const { slug } = await stores.tx.project.findFirstOrThrow({
    where: { id: row.projectId },
    select: { slug: true },
  });
  await audit(stores.tx, {
    actor: createdBy,
    action: 'extraction.save',
    project: slug,
    subject: `library ${name}`,
    text: `Saved extraction ${row.number} as version ${version.number} of library ${name}.`,
    details: { extraction: row.number, version: version.number, contentHash: version.contentHash },
  });
}
