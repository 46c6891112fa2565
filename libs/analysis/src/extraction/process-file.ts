import { decodeText, InputError } from '@waferline/formats';
import {
  generate,
  MONITOR_NAMES,
  SCALABLE_MODELS,
  SCALING,
  substrateNode,
  type ProcessValues,
  type ScalableModel,
  type Shifts,
  type Size,
} from '@waferline/rf-core';
import { z } from 'zod';
import { commentLines } from '../model-use/netlist-comments';
import { PROCESS_FORMAT, type Extraction } from './extract';
import { number } from './library/equations';
import { ExtractionError, subcircuitName } from './recipe';

/** Without the steps' charts, which the report has. */
export const processFile = (extraction: Extraction): string =>
  `${JSON.stringify({ ...extraction, steps: extraction.steps.map((step) => ({ ...step, charts: undefined })) }, undefined, 1)}\n`;

const stored = z.object({
  format: z.literal(PROCESS_FORMAT.format),
  version: z.number().max(PROCESS_FORMAT.version, 'is of a later Waferline'),
  name: subcircuitName,
  model: z.enum(SCALABLE_MODELS),
  kind: z.enum(['npn', 'pnp']),
  parameters: z.record(z.string(), z.object({ value: z.number() })),
  sizes: z.array(z.object({ w: z.number(), l: z.number(), nf: z.number() })),
  steps: z.array(z.object({ id: z.string(), notes: z.array(z.string()) })),
});

export interface Process {
  name: string;
  model: ScalableModel;
  kind: 'npn' | 'pnp';
  values: ProcessValues;
  /** Those that were measured. */
  sizes: Pick<Size, 'w' | 'l' | 'nf'>[];
  cautions: string[];
}

export const processOf = ({
  name,
  model,
  kind,
  parameters,
  sizes,
  steps,
}: Omit<z.output<typeof stored>, 'format' | 'version'>): Process => ({
  name,
  model,
  kind,
  values: Object.fromEntries(
    Object.keys(SCALING[model].parameters).map((key) => [key, parameters[key]?.value]),
  ),
  sizes,
  cautions: steps.find(({ id }) => id === 'generation')?.notes ?? [],
});

export function readProcessFile(bytes: Uint8Array, file: string): Process {
  let json: unknown;
  try {
    json = JSON.parse(decodeText(bytes, file));
  } catch (error) {
    throw error instanceof SyntaxError
      ? new InputError(file, undefined, `is not JSON: ${error.message}`)
      : error;
  }
  const { data, error } = stored.safeParse(json);
  if (!data)
    throw new InputError(
      file,
      undefined,
      `is no process.json: ${error.issues[0].path.join('.')} ${error.issues[0].message}`,
    );
  const process = processOf(data);
  for (const [name, { lower, upper }] of Object.entries(SCALING[data.model].parameters))
    if (!(process.values[name] >= lower && process.values[name] <= upper))
      throw new InputError(file, undefined, `${name} must be given, from ${lower} to ${upper}`);
  return process;
}

const between = (least: number, most: number, what: string): z.ZodNumber =>
  z
    .number({ error: `must be ${what} from ${least} to ${most}` })
    .min(least)
    .max(most);
const count = (least: number): z.ZodNumber => between(least, 1000, 'a whole number').multipleOf(1);
const cardRequest = z.strictObject({
  w: between(0.002, 1e4, 'in µm,'),
  l: between(0.002, 1e4, 'in µm,'),
  nf: count(1).default(1),
  nb: count(0).default(0),
  nc: count(0).default(0),
  shifts: z
    .partialRecord(z.enum(MONITOR_NAMES), between(-0.99, 10, 'a shift'), {
      error: `must name monitors from ${MONITOR_NAMES.join(', ')}`,
    })
    .optional(),
});

/** One size as a subcircuit of plain numbers. `request` has a Size's fields, and optional `shifts` of the monitors. */
export function cardFor({ name, model, kind, values, sizes, cautions }: Process, request: unknown): string {
  const { data, error } = cardRequest.safeParse(request);
  if (!data)
    throw new ExtractionError('generation', `${error.issues[0].path.join('.')} ${error.issues[0].message}`);
  const { shifts, ...size }: Size & { shifts?: Shifts } = data;
  const { card, passives, layout } = generate(model, values, size, shifts);
  if (!(layout.we > 0 && Object.values(card).every(Number.isFinite)))
    throw new ExtractionError('generation', 'the design rules and shifts leave no emitter of this size');
  const rules = SCALING[model];
  const beyond = (['w', 'l', 'nf'] as const).flatMap((key) => {
    const [least, most] = [Math.min, Math.max].map((end) => end(...sizes.map((one) => one[key])));
    return size[key] < least || size[key] > most
      ? `${key} is extrapolated: ${least} to ${most} was measured.`
      : [];
  });
  const shifted = Object.entries(shifts ?? {}).map(([monitor, shift]) => `, ${monitor} shifted by ${shift}`);
  return [
    `* ${rules.title} of ${name} for w=${size.w} l=${size.l} (um) nf=${size.nf} nb=${layout.n_b} nc=${layout.n_c}${shifted.join('')}`,
    ...commentLines('*', [...beyond, ...cautions]),
    `.subckt ${name} c b e s`,
    `q1 c b e ${substrateNode(model)} card`,
    ...rules.passives.map((one, i) => `${one.name} ${one.from} ${one.to} ${number(passives[i])}`),
    `.model card ${kind} level=${rules.level}`,
    ...Object.entries(card).map(([key, value]) => `+ ${key}=${number(value)}`),
    `.ends ${name}`,
    '',
  ].join('\n');
}
