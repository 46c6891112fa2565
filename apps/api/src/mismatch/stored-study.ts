import {
  analysePairs,
  filterByBins,
  resolveSettings,
  type MismatchModels,
  type MismatchRow,
  type PairAnalysis,
} from '@waferline/analysis';
import { definitionOf, pairResults, staleFlags, storedMismatch } from '@waferline/catalogue';
import type { Transaction } from '@waferline/platform';
import { binnedDies } from '../maps/maps.service';

export async function studyBins(tx: Transaction, projectId: string, bins: string[]): Promise<PairAnalysis> {
  const { devices, settings } = await definitionOf(tx, projectId);
  const results = await pairResults(tx, projectId, devices);
  const { values, flags } = filterByBins(results, await binnedDies(tx, projectId), bins);
  return analysePairs(devices, values, resolveSettings(settings), [
    ...flags,
    ...(await staleFlags(tx, projectId)),
  ]);
}

/** Stored for all dies, and computed on request for some bins. */
export async function mismatchRows(
  tx: Transaction,
  projectId: string,
  bins?: string[],
): Promise<MismatchRow[]> {
  return bins ? (await studyBins(tx, projectId, bins)).rows : storedMismatch(tx, projectId);
}

/** Likewise. */
export async function mismatchModels(
  tx: Transaction,
  projectId: string,
  bins?: string[],
): Promise<MismatchModels> {
  if (bins) {
    const { rows, models } = await studyBins(tx, projectId, bins);
    return rows.length > 0
      ? models()
      : { models: [], notes: ['There is no model: no pair is in these bins.'] };
  }
  const stale = await staleFlags(tx, projectId);
  const stored = await tx.mismatchModels.findFirst({ where: { projectId } });
  if (!stored) return { models: [], notes: ['There is no model yet: the project has no results.'] };
  const { models, notes } = JSON.parse(stored.document) as MismatchModels;
  return { models: models.map((model) => ({ ...model, flags: [...model.flags, ...stale] })), notes };
}
