import { describeStep, STEPS, type Extraction as Document } from '@waferline/analysis';
import {
  changedSince,
  recipeOf,
  stateOf,
  type ExtractionBasis,
  type ExtractionRow,
  type ExtractionSummary,
} from '@waferline/catalogue';
import { fromJson } from '@waferline/platform';
import { SCALING, type ProcessParameter as Declared } from '@waferline/rf-core';
import { presentResult } from '../libraries/present';
import type { Extraction, ExtractionStep } from './extractions.types';
import type { ExtractionResult } from './result.types';

/** A task's own error is for the operator, and may quote SQL and paths. */
const GIVEN_UP = "the server failed; the project's jobs show the cause";

function presentSteps(row: ExtractionRow): ExtractionStep[] {
  const outcomes = fromJson<ExtractionSummary | null>(row.summary)?.steps;
  const current = STEPS.findIndex(({ id }) => id === row.step);
  return STEPS.map(({ id, title }, place) => {
    const status = place < current ? 'passed' : place === current ? stateOf(row) : 'waiting';
    return { id, title, status, kept: false, ...outcomes?.find((one) => one.id === id) };
  });
}

/** `now` is the basis that it would have if it were asked for again. */
export function presentExtraction(row: ExtractionRow, now: ExtractionBasis): Extraction {
  const { projectId, number, createdBy, createdAt, finishedAt, fingerprint, step, progress } = row;
  const { model, name, devices = null, die = null, fixed = {}, ranges = {} } = recipeOf(row);
  const [state, changed] = [stateOf(row), changedSince(row, now)];
  return {
    ...{ projectId, number, createdBy, createdAt, finishedAt, fingerprint, state, step, progress, changed },
    from: row.parent,
    recipe: { model, name, devices, die, fixed, ranges },
    stale: changed.length > 0,
    steps: presentSteps(row),
    failure: state === 'failed' ? (row.failure ?? GIVEN_UP) : null,
    version: row.saved?.version.number ?? null,
  };
}

export function presentOutcome(extraction: Document, files: string[]): ExtractionResult {
  const { model, kind, die, sizes, prediction, verification } = extraction;
  const table: Partial<Record<string, Declared>> = SCALING[model].parameters;
  return {
    ...{ kind, die, sizes, files },
    parameters: Object.entries(extraction.parameters).map(([name, { direct, error, ...parameter }]) => {
      const declared = table[name];
      return {
        ...parameter,
        name,
        error: Number.isFinite(error) ? error : null,
        owner: declared?.step ?? parameter.step,
        beforeRefinement: direct?.value ?? null,
        bounds: declared
          ? { lower: declared.lower, upper: declared.upper, log: declared.log, spread: declared.spread }
          : null,
      };
    }),
    steps: STEPS.flatMap((step) =>
      extraction.steps
        .filter(({ id }) => id === step.id)
        .map((outcome) => {
          const { id, status, range, notes, charts } = outcome;
          return {
            ...{ id, status, range, notes, charts },
            title: step.title,
            description: step.description,
            summary: describeStep(outcome, step),
            rangeLabel: step.range?.label ?? null,
            hasCurves: step.shows.length > 0,
          };
        }),
    ),
    corners: prediction.corners,
    verification: presentResult(verification),
  };
}
