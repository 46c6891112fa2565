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
import { PROCESS_FORMAT, type Extraction } from './extract';
import { number } from './library/equations';
import { ExtractionError } from './recipe';

/** Without the steps' charts, which the report has. */
export const processFile = (extraction: Extraction): string =>
  `${JSON.stringify({ ...extraction, steps: extraction.steps.map((step) => ({ ...step, charts: undefined })) }, undefined, 1)}\n`;

const stored = z.object({
  format: z.literal(PROCESS_FORMAT.format),
  version: z.number().max(PROCESS_FORMAT.version, 'is of a later Waferline'),
  name: z.string().regex(/^[a-z]\w{0,39}$/i),
  model: z.enum(SCALABLE_MODELS),
  kind: z.enum(['npn', 'pnp']),
  parameters: z.record(z.string(), z.object({ value: z.number() })),
});

export interface Process {
  name: string;
  model: ScalableModel;
  kind: 'npn' | 'pnp';
  values: ProcessValues;
}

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
  const values = Object.entries(SCALING[data.model].parameters).map(([name, { lower, upper }]) => {
    const value = data.parameters[name]?.value;
    if (!(value >= lower && value <= upper))
      throw new InputError(file, undefined, `${name} must be given, from ${lower} to ${upper}`);
    return [name, value];
  });
  return { name: data.name, model: data.model, kind: data.kind, values: Object.fromEntries(values) };
}

const count = z.number().int().max(1000);
const cardRequest = z.strictObject({
  w: z.number().min(0.002, 'is in µm').max(1e4),
  l: z.number().min(0.002, 'is in µm').max(1e4),
  nf: count.min(1).default(1),
  nb: count.min(0).default(0),
  nc: count.min(0).default(0),
  shifts: z
    .partialRecord(z.enum(MONITOR_NAMES), z.number().gt(-1).max(10), {
      error: `must name monitors from ${MONITOR_NAMES.join(', ')}`,
    })
    .optional(),
});

/** One size as a subcircuit of plain numbers. `request` has a Size's fields, and optional `shifts` of the monitors. */
export function cardFor({ name, model, kind, values }: Process, request: unknown): string {
  const { data, error } = cardRequest.safeParse(request);
  if (!data)
    throw new ExtractionError('generation', `${error.issues[0].path.join('.')}: ${error.issues[0].message}`);
  const { shifts, ...size }: Size & { shifts?: Shifts } = data;
  const { card, passives, layout } = generate(model, values, size, shifts);
  if (!(layout.we > 0 && Object.values(card).every(Number.isFinite)))
    throw new ExtractionError('generation', 'the design rules and shifts leave no emitter of this size');
  const rules = SCALING[model];
  const shifted = Object.entries(shifts ?? {}).map(([monitor, shift]) => `, ${monitor} shifted by ${shift}`);
  return [
    `* ${rules.title} of ${name} for w=${size.w} l=${size.l} (um) nf=${size.nf} nb=${layout.n_b} nc=${layout.n_c}${shifted.join('')}`,
    `.subckt ${name} c b e s`,
    `q1 c b e ${substrateNode(model)} card`,
    ...rules.passives.map((one, i) => `${one.name} ${one.from} ${one.to} ${number(passives[i])}`),
    `.model card ${kind} level=${rules.level}`,
    ...Object.entries(card).map(([key, value]) => `+ ${key}=${number(value)}`),
    `.ends ${name}`,
    '',
  ].join('\n');
}
