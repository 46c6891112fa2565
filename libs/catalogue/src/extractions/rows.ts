import type { ExtractionRecipe } from '@waferline/analysis';
import { found, fromJson, type Prisma, type Transaction } from '@waferline/platform';

export const EXTRACTION_ROW = {
  task: { select: { status: true } },
  saved: { select: { version: { select: { number: true } } } },
} as const;
export type ExtractionRow = Prisma.ExtractionGetPayload<{ include: typeof EXTRACTION_ROW }>;

export const recipeOf = ({ recipe }: ExtractionRow): ExtractionRecipe => fromJson(recipe);

export async function findExtraction(
  tx: Transaction,
  projectId: string,
  number: number,
): Promise<ExtractionRow> {
  return found(
    await tx.extraction.findFirst({ where: { projectId, number }, include: EXTRACTION_ROW }),
    `extraction ${number}`,
  );
}
