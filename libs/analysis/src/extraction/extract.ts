import { MONITORS, type ProcessValues, SCALING, type Size } from '@waferline/rf-core';
import { readLibrary } from '@waferline/spice';
import type { DieIdentity } from '../campaign/identity';
import { categoryAxis, chart, linearAxis } from '../methods/charts';
import { scalableDeltas } from '../model-use/export-model';
import { usableModel } from '../model-use/usable-model';
import { Verifier, type Verification } from '../verification/verifier';
import { cautionsOf, unsolvedPoints } from './cautions';
import type { ProcessData } from './data/process-data';
import type { Range } from './fit/selection';
import type { ScalableDevice } from './library/equations';
import { predict, type Prediction } from './library/prediction';
import { SPECTRE_FILE, spectreLibrary } from './library/spectre-library';
import { MODEL_FILE, modelFile, spiceLibrary } from './library/spice-library';
import { describeParameters, type ExtractedParameter } from './parameters';
import type { Recipe, StepId } from './recipe';
import { runSteps, valuesAfter, type OnProgress, type StepOutcome } from './run-steps';

/** Raise it whenever a step would find other values from the same data, so that stored steps are not reused. */
export const EXTRACTION_VERSION = 1;

export const PROCESS_FORMAT = { format: 'waferline-process', version: 1 } as const;

/** process.json: all that an extraction found. It is plain JSON. */
export interface Extraction extends Pick<Recipe, 'name' | 'model'> {
  format: typeof PROCESS_FORMAT.format;
  version: number;
  kind: 'npn' | 'pnp';
  recipe: Recipe;
  die: DieIdentity;
  sizes: ({ device: string } & Size)[];
  parameters: Record<string, ExtractedParameter>;
  steps: StepOutcome[];
  prediction: Prediction;
  /** Of model.lib on that die. These are the data that it was fitted to, so they flatter it. */
  verification: Verification;
}

export interface Extracted {
  extraction: Extraction;
  /** The library, by file name. */
  files: Record<string, string>;
}

export interface ExtractOptions {
  /** The steps of an earlier extraction from the same measurements. Those that the recipe leaves alone are not run again. */
  earlier?: readonly StepOutcome[];
  onProgress?: OnProgress;
}

export const valuesOf = ({ parameters }: Pick<Extraction, 'parameters'>): ProcessValues =>
  Object.fromEntries(Object.entries(parameters).map(([name, { value }]) => [name, value]));

/** Throws an ExtractionError, which names the step, if the data do not allow a model at all. */
export async function extractModel(
  data: ProcessData,
  recipe: Recipe,
  { earlier = [], onProgress = () => undefined }: ExtractOptions = {},
): Promise<Extracted> {
  const { name, model } = recipe;
  const { kind, die, transistors, source } = data;
  const fitted = await runSteps(data, recipe, earlier, onProgress);

  onProgress('generation', 0);
  const sizes = transistors.map(({ device, size }) => ({ device: device.name, ...size }));
  const span = (key: 'w' | 'l' | 'nf'): string =>
    [...new Set([Math.min, Math.max].map((end) => end(...sizes.map((size) => size[key]))))].join(' to ');
  const device: ScalableDevice = {
    name,
    model,
    kind,
    values: valuesAfter(recipe, fitted),
    size: transistors[transistors.length >> 1].size,
    heading: [
      `Scalable ${SCALING[model].title} ${kind}, extracted by Waferline on die (${die.x}, ${die.y}) of wafer ${die.lot}/${die.wafer}.`,
      `Measured sizes: w ${span('w')} um, l ${span('l')} um, nf ${span('nf')}. Beyond them it is extrapolated.`,
    ],
  };
  const prediction = predict(data, device, fitted[fitted.length - 1].range as Range);
  const mismatch = source.mismatchModels.find((one) => (one.kind ?? kind) === kind);
  const deltas = mismatch && scalableDeltas(usableModel(mismatch));
  const verification = await verify(data, modelFile(device));
  const cautions = cautionsOf(data, model, device.values, verification);
  device.heading.push(...cautions);
  const files = {
    ...spiceLibrary(device, prediction, deltas),
    [SPECTRE_FILE]: spectreLibrary(device, prediction, deltas),
  };

  const mismatchNotes = deltas
    ? ['The mismatch model is attached.', ...(mismatch.flags ?? []).map(({ note }) => `Mismatch: ${note}`)]
    : ['The campaign gives no mismatch model to attach.'];
  const { monitors } = prediction;
  const relative = monitors.filter((one) => !MONITORS[one.name].inMicrons && one.sigma > 0);
  const bars = {
    label: '',
    x: [...relative.keys()],
    y: relative.map(({ sigma }) => sigma),
    style: 'bars' as const,
  };
  const plain = (
    id: StepId,
    status: StepOutcome['status'],
    notes: string[],
    charts: StepOutcome['charts'] = [],
  ): StepOutcome => ({ id, key: '', status, range: null, estimates: {}, misfit: null, notes, charts });
  const steps = [
    ...fitted,
    plain('generation', unsolvedPoints(verification) > 0 ? 'not-converged' : 'done', cautions),
    plain(
      'prediction',
      monitors.length > 0 || deltas ? 'done' : 'skipped',
      [...prediction.notes, ...mismatchNotes],
      chart(
        'monitors',
        categoryAxis(
          'Monitor',
          relative.map((one) => one.name),
        ),
        linearAxis('σ', '%'),
        [bars],
        1,
      ),
    ),
  ];
  const parameters = describeParameters(recipe, fitted, data.evidence);
  return {
    extraction: {
      ...PROCESS_FORMAT,
      name,
      model,
      kind,
      recipe,
      die,
      sizes,
      parameters,
      steps,
      prediction,
      verification,
    },
    files,
  };
}

/** The text that is exported, and not the values behind it, is what is held against the die. */
async function verify({ source, files }: ProcessData, text: string): Promise<Verification> {
  const library = readLibrary({ read: () => Buffer.from(text) }, MODEL_FILE);
  const verifier = new Verifier(library, source, { choice: 'built-in' });
  try {
    const comparisons = verifier.wafer(files, source.load);
    while (!(await comparisons.next()).done);
    return verifier.result();
  } finally {
    verifier.close();
  }
}
