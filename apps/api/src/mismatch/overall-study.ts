import { resolveSettings, type Flag, type MismatchRow, type MismatchStudy } from '@waferline/analysis';
import { presentMismatch, staleFlags, definitionOf } from '@waferline/catalogue';
import type { Prisma, Transaction } from '@waferline/platform';
import { mismatchModels, studyBins } from './stored-study';

interface OverallStudy {
  /** With the overall rows alone. */
  study: MismatchStudy;
  waferRows(parameters: string[]): Promise<MismatchRow[]>;
  /** Those that every row carries. */
  flags: Flag[];
}

/** Read for all dies, and computed once for some bins. */
export async function overallStudy(
  tx: Transaction,
  projectId: string,
  bins?: string[],
): Promise<OverallStudy> {
  const { devices, settings: document } = await definitionOf(tx, projectId);
  const settings = resolveSettings(document);
  const stale = await staleFlags(tx, projectId);
  if (bins) {
    const { rows, models } = await studyBins(tx, projectId, bins);
    return {
      study: {
        devices,
        settings,
        rows: rows.filter(({ scope }) => scope === 'all'),
        models: models().models,
      },
      waferRows: async (parameters) =>
        rows.filter(({ scope, parameter }) => scope.startsWith('wafer:') && parameters.includes(parameter)),
      flags: [...(rows[0]?.flags.filter(({ code }) => code === 'dies-without-bin') ?? []), ...stale],
    };
  }
  const read = async (where: Prisma.MismatchWhereInput): Promise<MismatchRow[]> =>
    (await tx.mismatch.findMany({ where: { ...where, projectId }, orderBy: { id: 'asc' } })).map((row) =>
      presentMismatch(row, stale),
    );
  return {
    study: {
      devices,
      settings,
      rows: await read({ scope: 'all' }),
      models: (await mismatchModels(tx, projectId)).models,
    },
    waferRows: (parameters) => read({ scope: { startsWith: 'wafer:' }, parameter: { in: parameters } }),
    flags: stale,
  };
}
