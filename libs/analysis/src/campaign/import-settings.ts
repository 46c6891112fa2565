import { z } from 'zod';
import { FIELDS, parseField, type Claims, type Field } from '../identity/claims';
import { patternFault, type PatternSetting } from '../identity/path-pattern';
import { CONDITION_NAMES } from './identity';
import { quantity } from './quantity';

const scalar = z.union([z.string().max(1000), z.number()], { error: 'must be a name or a number' });

function valuesOf(fields: readonly Field[]): z.ZodType<Claims> {
  const shape = fields.map((field) => [
    field,
    scalar
      .transform((value, context) => {
        const parsed = parseField(field, String(value));
        if (parsed === undefined)
          context.addIssue({ code: 'custom', message: `has "${value}", which is no valid ${field}` });
        return parsed;
      })
      .optional(),
  ]);
  return z.strictObject(Object.fromEntries(shape), { error: `takes only ${fields.join(', ')}` });
}

const pattern = z
  .union(
    [
      z.string().min(1).max(1000),
      z.strictObject({
        match: z.string().min(1).max(1000),
        ...Object.fromEntries(FIELDS.map((field) => [field, scalar.optional()])),
      }),
    ],
    { error: 'must list patterns in quotes, or entries of "match" and the fields that it sets' },
  )
  .superRefine((setting, context) => {
    const message = patternFault(setting as PatternSetting);
    if (message) context.addIssue({ code: 'custom', message });
  }) as z.ZodType<PatternSetting>;

const patternList = z.array(pattern, { error: 'must be a list in brackets' }).max(500).default([]);
const coordinate = z.int({ error: 'must give positions as [x, y], in whole dies' }).min(-1e9).max(1e9);
const position = z.tuple([coordinate, coordinate], { error: 'must give positions as [x, y], in whole dies' });

const notch = z
  .enum(['up', 'right', 'down', 'left'], { error: 'takes up, right, down or left for notch' })
  .optional();

export const alignmentSetting = z.strictObject(
  {
    lot: scalar.transform(String).optional(),
    wafer: scalar.transform(String).optional(),
    flip_x: z.boolean({ error: 'takes true or false for flip_x' }).default(false),
    flip_y: z.boolean({ error: 'takes true or false for flip_y' }).default(false),
    rotate: z.literal([0, 90, 180, 270], { error: 'turns by 0, 90, 180 or 270 degrees only' }).default(0),
    offset: position.default([0, 0]),
    notch,
  },
  { error: 'takes entries of lot, wafer, flip_x, flip_y, rotate, offset and notch' },
);
export type AlignmentSetting = z.output<typeof alignmentSetting>;

const pitch = quantity('m', '20 mm');

/** In the measurements' coordinates. The notch is where it lies when they are drawn with these axes. */
const geometrySetting = z.strictObject(
  {
    diameter: quantity('m', '200 mm').optional(),
    pitch: z.tuple([pitch, pitch], { error: 'takes pitch as [x, y], as in [20 mm, 22 mm]' }).optional(),
    centre: z.tuple([z.number(), z.number()], { error: 'takes centre as [x, y], in dies' }).optional(),
    x_axis: z.enum(['right', 'left'], { error: 'takes right or left for x_axis' }).default('right'),
    y_axis: z.enum(['up', 'down'], { error: 'takes up or down for y_axis' }).default('up'),
    notch,
  },
  { error: 'takes diameter, pitch, centre, x_axis, y_axis and notch' },
);

/** The keys of campaign.yaml that say what each file is. */
export const importSettings = z.object({
  patterns: patternList,
  ignore: patternList,
  defaults: valuesOf(['lot', 'wafer', 'x', 'y', 'device', 'setup', 'temp_c']).default({}),
  setups: z
    .record(z.string(), valuesOf(CONDITION_NAMES), { error: 'must give conditions by the name of a setup' })
    .default({}),
  die_names: z.record(z.string(), position, { error: 'must give [x, y] by the name of a die' }).default({}),
  wafer_maps: z.array(alignmentSetting, { error: 'must be a list of alignments' }).default([]),
  wafer_geometry: geometrySetting.prefault({}),
});
export type ImportSettings = z.output<typeof importSettings>;

/**
 * A project keeps these until a campaign states them anew. It never keeps `defaults`: a wafer that was assumed for one
 * upload would make the next supersede it.
 */
export const REMEMBERED_KEYS = [
  'patterns',
  'ignore',
  'setups',
  'die_names',
  'wafer_maps',
  'wafer_geometry',
] as const;
