import { PARAMETER_STEPS, SCALABLE_MODELS, SCALING } from '@waferline/rf-core';
import { z } from 'zod';

export const STEP_IDS = [...PARAMETER_STEPS, 'refinement', 'generation', 'prediction'] as const;
export type StepId = (typeof STEP_IDS)[number];

const number = z.number({ error: 'must be a number' });
const text = z.string({ error: 'must be a name' });
export const subcircuitName = text.regex(
  /^[a-z]\w{0,39}$/i,
  'must start with a letter and hold at most 40 letters, digits and underscores',
);
const range = z
  .tuple([number, number], { error: 'must be two numbers in brackets' })
  .refine(([low, high]) => low < high, 'must give the lower value first');

/** What a user may say of an extraction. The keys are those of campaign.yaml's `extraction`. */
export const recipeOptions = z.strictObject({
  /** The transistors to extract from; by default all of the commoner polarity that have a size. */
  devices: z.array(text, { error: 'must be a list in brackets' }).min(1, 'must name a device').optional(),
  /** By default the one nearest the medians. */
  die: z.strictObject({ lot: text, wafer: text, x: number, y: number }).optional(),
  /** By step, in volts. */
  ranges: z
    .partialRecord(z.enum(STEP_IDS), range, { error: `must name steps from ${STEP_IDS.join(', ')}` })
    .optional(),
  /** By parameter, in its own unit. */
  fixed: z
    .record(
      z.string(),
      z.number({
        error: ({ path }) =>
          `must give ${String(path?.at(-1))} as a plain number, in the unit of process.json`,
      }),
    )
    .optional(),
});

const recipeSchema = recipeOptions.extend({
  model: z.enum(SCALABLE_MODELS, { error: `must be one of ${SCALABLE_MODELS.join(', ')}` }),
  name: subcircuitName,
});

export type Recipe = z.output<typeof recipeSchema>;

/** The recipe cannot be used, or a step cannot be done. */
export class ExtractionError extends Error {
  constructor(
    readonly step: StepId | undefined,
    readonly reason: string,
  ) {
    super(step ? `step ${step}: ${reason}` : reason);
  }
}

export function checkRecipe(given: unknown): Recipe {
  const { data: recipe, error } = recipeSchema.safeParse(given);
  if (!recipe)
    throw new ExtractionError(
      undefined,
      `${error.issues[0].path.join('.')} ${error.issues[0].message}`.trim(),
    );
  const { parameters, title } = SCALING[recipe.model];
  for (const [name, value] of Object.entries(recipe.fixed ?? {})) {
    if (!Object.hasOwn(parameters, name))
      throw new ExtractionError(undefined, `fixed names ${name}, which is no process parameter of ${title}`);
    const { lower, upper, unit } = parameters[name];
    if (!(value >= lower && value <= upper))
      throw new ExtractionError(
        undefined,
        `fixed gives ${name} as ${value}; it must lie from ${lower} to ${upper} ${unit}`.trim(),
      );
  }
  return recipe;
}
