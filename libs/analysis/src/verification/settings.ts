import { InputError } from '@waferline/formats';
import { z } from 'zod';
import { percentage, quantity, quantityRange } from '../campaign/quantity';
import { capacitanceBandOption, spotFrequencyOption } from '../methods/frequency-options';
import { QUANTITY_IDS } from './quantities';

const asPercentage = 'must give each quantity a percentage, as in {ic: 15 %}';

export const limitsOption = z.partialRecord(z.enum(QUANTITY_IDS), percentage(asPercentage), {
  error: `must name quantities from ${QUANTITY_IDS.join(', ')}`,
});

/** The keys of campaign.yaml that only a verification reads. */
export const verificationOptions = z.object({
  verify_vbe: quantityRange('V', '0.7 V').prefault(['0.72 V', '0.96 V']),
  verify_vce: quantityRange('V', '0.3 V').prefault(['0.3 V', '100 V']),
  verify_current_floor: quantity('A', '10 pA').prefault('10 pA'),
  limits: limitsOption.default({}),
});

export const VERIFICATION_KEYS: readonly string[] = Object.keys(verificationOptions.shape);

const schema = verificationOptions.extend({
  spot_frequency: spotFrequencyOption,
  capacitance_band: capacitanceBandOption,
});

/** In SI units and fractions. Voltages have the signs of an NPN. */
export type VerificationSettings = z.output<typeof schema>;

/** A project may hold limits from before they were checked. */
export function verificationSettings(document: Record<string, unknown>): VerificationSettings {
  const { data, error } = schema.safeParse(document);
  if (data) return data;
  throw new InputError(
    'campaign.yaml',
    undefined,
    `${String(error.issues[0].path[0])} ${error.issues[0].message}`,
  );
}
