import { PARAMETER_KINDS, type ParameterKind } from '@waferline/rf-core';
import { choose } from '../shared/use-selection';

export const STAGES = { raw: 'Raw', deembedded: 'De-embedded', model: 'Model' };
export type Stage = keyof typeof STAGES;

export const FORMATS = {
  smith: 'Smith',
  polar: 'Polar',
  db: 'dB',
  phase: 'Phase',
  magnitude: 'Mag.',
  real: 'Real',
  imaginary: 'Imag.',
};
export type Format = keyof typeof FORMATS;

/** In the order of a matrix. */
export const ELEMENTS = ['11', '12', '21', '22'];

export interface View {
  kind: ParameterKind;
  format: Format;
  elements: string[];
  isLogFrequency: boolean;
  /** The axes span all biases, so that it is the curves that move with the slider. */
  holdsAxes: boolean;
}

export const isRound = (format: Format): format is 'smith' | 'polar' =>
  format === 'smith' || format === 'polar';

export const symbolOf = (kind: ParameterKind, element: string): string =>
  kind + element.replaceAll('1', '₁').replaceAll('2', '₂');

function some<T extends string>(options: T[], wish: string | undefined, usual: T[]): T[] {
  const chosen = options.filter((option) => wish?.split(' ').includes(option));
  return chosen.length > 0 ? chosen : usual;
}

export const stagesOf = (wish: string | undefined): Stage[] =>
  some(Object.keys(STAGES) as Stage[], wish, ['deembedded']);

/** A Smith chart is for reflection coefficients, so Y, Z and H have none. */
export function viewOf(wished: Record<string, string | undefined>): View {
  const kind = choose(PARAMETER_KINDS, wished.parameters);
  const formats = (Object.keys(FORMATS) as Format[]).filter((format) => kind === 'S' || format !== 'smith');
  return {
    kind,
    format: choose(formats, wished.format, 'smith', 'magnitude'),
    elements: some(ELEMENTS, wished.elements, ELEMENTS),
    isLogFrequency: wished.frequency !== 'linear',
    holdsAxes: wished.axes === 'held',
  };
}
