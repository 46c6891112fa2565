import { median, type ProcessValues, type ScalableModel } from '@waferline/rf-core';
import { quantityOf } from '../verification/quantities';
import type { Verification } from '../verification/verifier';
import type { ProcessData } from './data/process-data';

/** RMS errors: one that no usable model has, one that is poor, and the least by which a size stands out. */
const [UNUSABLE, POOR, APART] = [10, 0.25, 0.04];

const JUDGED = ['ic', 'ft', 'cbe', 'cbc'] as const;

/** What a user of the library must know, as sentences. They follow it into its head and its cards. */
export function cautionsOf(
  { evidence, nominalC, kind, transistors }: ProcessData,
  model: ScalableModel,
  values: ProcessValues,
  { errors }: Verification,
): string[] {
  const widest = Math.max(...transistors.map(({ size }) => Math.min(size.w, size.l)));
  const unsolved = unsolvedPoints({ errors });
  const unjudged = transistors
    .map(({ device }) => device.name)
    .filter((name) => !errors.some(({ device, rms }) => device === name && rms !== null));
  const cautions = [
    unjudged.length > 0 &&
      `No point of ${unjudged.join(', ')} lies within verify_vbe and above the noise, so the fit is not judged there.`,
    unsolved > 0 && `The library gives no value at ${unsolved} measured points.`,
    model === 'mextram' &&
      'Do not run it in ngspice, which has no Mextram and takes it for Gummel-Poon. It runs in Waferline, and model.scs is for Spectre.',
    model === 'hicum' &&
      kind === 'pnp' &&
      'Do not run it in ngspice 39, which gives wrong currents for a HICUM PNP.',
    !evidence.has('temperatures') &&
      `It was measured at ${nominalC} C only, so do not trust it at other temperatures.`,
    !evidence.has('rf') &&
      'It had no S-parameters in forward bias, so it is a DC model: its transit times are defaults.',
    !evidence.has('cold') &&
      (evidence.has('rf')
        ? 'It had no S-parameters in the off state, so its capacitances hold in forward bias only.'
        : 'Its capacitances are defaults.'),
    !evidence.has('widths') && 'All emitters were of one width, so other widths are a guess.',
    values.gamma_c > 2 * widest &&
      'Ic hardly grows with the width of the emitter. Unless the transistor is lateral, check w_um.',
  ];
  for (const quantity of JUDGED) {
    const rows = errors.flatMap(({ device, quantity: id, rms }) =>
      id === quantity && rms !== null ? { device, rms } : [],
    );
    const odd = rows.filter(({ rms }, i) => {
      const usual = median(rows.toSpliced(i, 1).map((other) => other.rms));
      return rms > POOR || (rows.length > 2 && rms > Math.max(2 * usual, usual + APART));
    });
    const shown = odd.map(
      ({ device, rms }) => `${device} (${rms > UNUSABLE ? 'over 1000' : (100 * rms).toFixed(0)} %)`,
    );
    if (odd.length > 0)
      cautions.push(
        `It fits ${quantityOf(quantity).label} poorly on ${shown.join(', ')}. A wrong size, wrong parallel or faulty device also bends the model for the others; mend it or leave it out.`,
      );
  }
  return cautions.filter((caution) => caution !== false);
}

export const unsolvedPoints = ({ errors }: Pick<Verification, 'errors'>): number =>
  errors.reduce((sum, { leftOut }) => sum + (leftOut['not-simulated'] ?? 0), 0);

/** The library has no value at a measured point, or does not describe one of its transistors at all. */
export const isUnusable = (verification: Verification): boolean =>
  unsolvedPoints(verification) > 0 ||
  verification.errors.some(({ quantity, rms }) => quantity === 'ic' && (rms ?? 0) > UNUSABLE);
