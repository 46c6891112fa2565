import { analysePairs, MODEL_FORMAT, resolveSettings } from '@waferline/analysis';
import { definitionOf, pairResults } from '@waferline/catalogue';
import { insertMany, toJson, type TaskContext } from '@waferline/platform';

/** Recomputes a project's mismatch and its models. */
export async function updateStatistics({ tx, projectId }: TaskContext): Promise<void> {
  const { devices, settings } = await definitionOf(tx, projectId);
  const { rows, models } = analysePairs(
    devices,
    await pairResults(tx, projectId, devices),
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
