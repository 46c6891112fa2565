import { analysePairs, MODEL_FORMAT, resolveSettings } from '@waferline/analysis';
import { definitionOf } from '@waferline/catalogue';
import { insertMany, toJson, type TaskContext } from '@waferline/platform';
import { keptPairResults } from './kept-pair-results';

/** Recomputes a project's mismatch and its models. */
export async function updateStatistics({ tx, task, projectId }: TaskContext): Promise<void> {
  const { devices, settings } = await definitionOf(tx, projectId);
  const { rows, models } = analysePairs(
    devices,
    await keptPairResults(tx, { tenantId: task.tenantId, projectId }, devices),
    resolveSettings(settings),
  );
  await tx.mismatch.deleteMany({ where: { projectId } });
  await insertMany(
    tx,
    'mismatches',
    rows.map((row) => ({ ...row, projectId, flags: toJson(row.flags) })),
  );
  await tx.mismatchModels.deleteMany({ where: { projectId } });
  await tx.mismatchModels.createMany({
    data: { projectId, version: MODEL_FORMAT.version, document: JSON.stringify(models()) },
  });
}
