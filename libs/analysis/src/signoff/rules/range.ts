import { spiceNumber } from '@waferline/spice';
import { z } from 'zod';
import { quantityRange } from '../../campaign/quantity';

const MOST_SIZES = 100;

const asTemperature = 'must be temperatures from −200 to 400 °C, as in [-40 °C, 125 °C]';
const temperature = z
  .string({ error: asTemperature })
  .regex(/^\s*[-−+]?\d+(\.\d+)?\s*(°|deg)?C\s*$/, asTemperature)
  .transform((text) => parseFloat(text.replace('−', '-')))
  .refine((celsius) => celsius >= -200 && celsius <= 400, asTemperature);

const asSizes = 'must give each parameter a list of positive numbers, as in {Nx: [1, 4], le: [1u, 2.5u]}';
const sizeValue = z
  .union([z.number(), z.string()], { error: asSizes })
  .transform((written) =>
    typeof written === 'number' ? written : (spiceNumber(written.toLowerCase()) ?? NaN),
  )
  .refine((value) => value > 0 && value < Infinity, asSizes);

const grid = z.strictObject({
  model: z.string({ error: 'must name a subcircuit or model of the library' }),
  params: z.record(
    z.string().regex(/^[a-z_]\w{0,39}$/i),
    z.union([z.array(sizeValue).min(1), sizeValue.transform((value) => [value])], { error: asSizes }),
    { error: asSizes },
  ),
});

const sizesIn = ({ params }: z.output<typeof grid>): number =>
  Object.values(params).reduce((product, { length }) => product * length, 1);

const span = (low: string, high: string): z.ZodPrefault<ReturnType<typeof quantityRange>> =>
  quantityRange('V', low)
    .refine(([from, to]) => to - from >= 0.05, 'must span 50 mV or more')
    .prefault([low, high]);

/** Where a library is said to hold. Voltages have the signs of an NPN. */
export const statedRange = z.strictObject(
  {
    temperatures: z
      .array(temperature, { error: asTemperature })
      .min(1)
      .max(10)
      .prefault(['-40 °C', '27 °C', '125 °C']),
    vbe: span('0.6 V', '0.96 V'),
    vce: span('0.4 V', '1.2 V'),
    sizes: z
      .array(grid, { error: 'must be a list of entries with model and params' })
      .refine(
        (grids) => grids.reduce((sum, one) => sum + sizesIn(one), 0) <= MOST_SIZES,
        `holds at most ${MOST_SIZES} sizes in all`,
      )
      .default([]),
  },
  { error: 'must hold temperatures, vbe, vce or sizes' },
);

export type StatedRange = z.output<typeof statedRange>;
