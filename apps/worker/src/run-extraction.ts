import {
  ExtractionError,
  extractModel,
  gatherProcessData,
  processFile,
  renderExtraction,
  type StepId,
} from '@waferline/analysis';
import {
  earlierSteps,
  EXTRACTION_ROW,
  findExtraction,
  readSource,
  recipeOf,
  saveExtraction,
  storeExtraction,
  type ExtractionRow,
  type ExtractionSummary,
} from '@waferline/catalogue';
import { InputError } from '@waferline/formats';
import { toJson, type LongTask, type Platform, type Prisma } from '@waferline/platform';
import { withProgress } from './progress';

type Changes = Prisma.ExtractionUpdateManyMutationInput;

/** Runs an extraction. A fault of the recipe or the measurements ends it as failed, since another attempt would meet it again. */
export const runExtraction: LongTask = {
  async prepare(platform, { id: taskId, tenantId }) {
    const { database } = platform;
    const row = await database.forTenant(tenantId, (tx) =>
      tx.extraction.findFirstOrThrow({ where: { taskId }, include: EXTRACTION_ROW }),
    );
    const where = { id: row.id };
    let at: { step: StepId; progress: number } = { step: 'rules', progress: 0 };
    const outcome = await withProgress(
      platform,
      tenantId,
      (tx) => tx.extraction.updateMany({ where, data: { state: 'running', ...at } }),
      () => extract(platform, row, (step, progress) => (at = { step, progress })),
    ).catch((error: unknown): Changes => {
      if (error instanceof ExtractionError)
        return { state: 'failed', step: error.step ?? at.step, failure: error.reason };
      if (error instanceof InputError) return { state: 'failed', step: at.step, failure: error.message };
      throw error;
    });
    return async ({ tx, store }) => {
      await tx.extraction.updateMany({ where, data: { ...outcome, finishedAt: new Date() } });
      if (row.save && outcome.state === 'done')
        await saveExtraction(
          { tx, store, tenantId },
          await findExtraction(tx, row.projectId, row.number),
          row.createdBy,
        );
    };
  },
};

async function extract(
  platform: Platform,
  row: ExtractionRow,
  onProgress: (step: StepId, share: number) => void,
): Promise<Changes> {
  const { database, store } = platform;
  const { tenantId } = row;
  const recipe = recipeOf(row);
  const earlier = await database.forTenant(tenantId, (tx) => earlierSteps({ tx, store, tenantId }, row));
  const source = await readSource(platform, row);
  const data = await gatherProcessData(source, recipe);
  const { extraction, files } = await extractModel(data, recipe, { earlier, onProgress });
  extraction.verification.problems.unshift(...source.problems);
  const places = await storeExtraction(store, tenantId, extraction, {
    ...files,
    'process.json': processFile(extraction),
    'report.html': await renderExtraction(extraction, data),
  });
  const summary: ExtractionSummary = {
    steps: extraction.steps.map((step) => ({
      id: step.id,
      status: step.status,
      kept: earlier.includes(step),
    })),
  };
  return { state: 'done', step: null, progress: 1, summary: toJson(summary), result: toJson(places) };
}
