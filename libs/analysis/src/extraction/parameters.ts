import { EVIDENCE, SCALING, type Evidence } from '@waferline/rf-core';
import type { Recipe, StepId } from './recipe';
import { valuesAfter, type StepOutcome } from './run-steps';

export const PARAMETER_STATUSES = ['extracted', 'refined', 'user', 'default'] as const;

/** A process parameter, and where its value came from. */
export interface ExtractedParameter {
  value: number;
  /** Lengths are in µm, and all else in SI. */
  unit: string;
  description: string;
  status: (typeof PARAMETER_STATUSES)[number];
  /** The step that last set it, or that would. */
  step: StepId;
  /** Its standard error. It allows for the other parameters and for what was known before, but not for what the model leaves out. */
  error: number | null;
  /** The data fix it. Otherwise it trades against others or leans on its starting value, and is no measurement. */
  determined: boolean;
  atBound: boolean;
  /** What its own step gave, before the refinement. */
  direct: { value: number; error: number | null; step: StepId } | null;
  /** Of a default: the measurement that would settle it. */
  settledBy: string | null;
}

export function describeParameters(
  recipe: Recipe,
  outcomes: readonly StepOutcome[],
  evidence: ReadonlySet<Evidence>,
): Record<string, ExtractedParameter> {
  const values = valuesAfter(recipe, outcomes);
  const entries = Object.entries(SCALING[recipe.model].parameters).map(
    ([name, { unit, description, step, needs }]): [string, ExtractedParameter] => {
      const isFixed = name in (recipe.fixed ?? {});
      const setters = isFixed ? [] : outcomes.filter(({ estimates }) => name in estimates);
      const [last, own] = [setters.at(-1), setters.findLast(({ id }) => id !== 'refinement')];
      const estimate = last?.estimates[name];
      const lacking = needs.filter((need) => !evidence.has(need)).map((need) => EVIDENCE[need]);
      const status = isFixed
        ? 'user'
        : !last
          ? 'default'
          : last.id === 'refinement'
            ? 'refined'
            : 'extracted';
      return [
        name,
        {
          value: values[name],
          unit,
          description,
          status,
          step: last?.id ?? step,
          error: estimate?.error ?? null,
          determined: estimate?.isDetermined ?? false,
          atBound: estimate?.isAtBound ?? false,
          direct: own
            ? { value: own.estimates[name].value, error: own.estimates[name].error, step: own.id }
            : null,
          settledBy:
            status === 'default'
              ? lacking.join('; and ') || 'a wider range of bias: the present data do not feel it'
              : null,
        },
      ];
    },
  );
  return Object.fromEntries(entries);
}
