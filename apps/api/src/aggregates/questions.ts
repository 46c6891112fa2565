import { DIMENSIONS } from '@waferline/catalogue';
import { z } from 'zod';
import { text } from '../http/shapes';
import { resultFilter } from '../results/results.service';

export const ABOUT = {
  lots: 'Only these lots.',
  unit: "Needed only where a monitor's files give it in several units.",
  by: 'By default lot, device and setup. Parameters and units are always kept apart, and wafer implies lot.',
  intervals: 'About how many, up to 200. By default from the number of values.',
  most: 'The most dies to give, from 40 to 50,000; 5,000 by default.',
  selection: 'Only the dies that meet every part of this.',
};

/** A query string gives a list with commas, or by repeating its name. */
const list = (item: z.ZodType<string>): z.ZodType<string[]> =>
  z.preprocess(
    (given) => (typeof given === 'string' ? given.split(',').filter(Boolean) : given),
    z.array(item).max(5000),
  );

/** And an object as JSON. */
function parsedJson(given: unknown): unknown {
  try {
    return typeof given === 'string' ? JSON.parse(given) : given;
  } catch {
    return given;
  }
}

const quantity = z.strictObject({ device: text, setup: text, parameter: text, unit: text.optional() });
const coordinate = z.int32().optional();
const place = z
  .strictObject({ lot: text, wafer: text.optional(), x: coordinate, y: coordinate })
  .refine(
    ({ wafer, x, y }) => (x === undefined && y === undefined) || ![wafer, x, y].includes(undefined),
    'must give a die its wafer, x and y',
  );
const selection = z.strictObject({
  places: z.array(place).max(5000).optional(),
  range: z.strictObject({ of: quantity, low: z.number().optional(), high: z.number().optional() }).optional(),
  outline: z
    .strictObject({
      x: quantity,
      y: quantity,
      corners: z
        .array(z.number().min(-1e100).max(1e100))
        .min(6)
        .max(1000)
        .refine(({ length }) => length % 2 === 0, 'must give x and y of each corner'),
    })
    .optional(),
});

const common = {
  ...resultFilter.pick({ lot: true, wafer: true, x: true, y: true, flagged: true, bins: true }).shape,
  lots: list(text).optional().describe(ABOUT.lots),
  selection: z.preprocess(parsedJson, selection).optional().describe(`${ABOUT.selection} As JSON.`),
};

/** Strict, as a misspelt filter would quietly give the figures of everything. */
export const statisticsQuestion = z.strictObject({
  ...common,
  ...quantity.partial().shape,
  by: list(text)
    .pipe(z.array(z.enum(DIMENSIONS)))
    .default(['lot', 'device', 'setup'])
    .describe(ABOUT.by),
});

export const histogramQuestion = statisticsQuestion.extend({
  intervals: z.coerce.number().int().min(1).max(200).optional().describe(ABOUT.intervals),
});

export const pairedQuestion = z.strictObject({
  ...common,
  ...quantity.shape,
  againstParameter: text.describe('Gives x; parameter gives y.'),
  againstDevice: text.optional().describe('By default device.'),
  againstSetup: text.optional().describe('By default setup.'),
  againstUnit: text.optional().describe(ABOUT.unit),
  most: z.coerce.number().int().min(40).max(50_000).default(5000).describe(ABOUT.most),
});
