import { EXTRACTION_VERSION } from '@waferline/analysis';
import type { Transaction } from '@waferline/platform';
import { LAYOUT, SCALING, type ScalableModel } from '@waferline/rf-core';
import { definitionOf } from '../project-definition';
import { basisFinder, changedSince, hashOf, type Basis } from '../verifications/basis';
import { recipeOf, type ExtractionRow } from './rows';

/** All that an extraction depends on besides its recipe. `equations` are those that turn its values into a card. */
export type ExtractionBasis = Basis & { equations: string };

function equationsOf(model: ScalableModel): string {
  const { parameters, card, shifts, passives } = SCALING[model];
  return hashOf([Object.keys(parameters), LAYOUT, card, shifts, passives]);
}

/** If not, a card or a curve made of its values now would not be that of its library. */
export const hasSameEquations = (row: ExtractionRow): boolean =>
  changedSince(row, { equations: equationsOf(recipeOf(row).model) }).length === 0;

/** Reads the project as it is now, and gives the basis that an extraction of any model would have. */
export async function extractionBasisFinder(
  tx: Transaction,
  projectId: string,
): Promise<(model: ScalableModel) => ExtractionBasis> {
  const basis = (await basisFinder(tx, projectId))({ lot: null, wafer: null });
  // The results that choose the die, the monitors and the mismatch model may depend on any setting but the recipe's defaults.
  const { extraction, ...settings } = (await definitionOf(tx, projectId)).settings;
  return (model) => ({
    ...basis,
    settings: hashOf([basis.settings, settings]),
    program: hashOf([basis.program, EXTRACTION_VERSION, SCALING[model].parameters]),
    equations: equationsOf(model),
  });
}
