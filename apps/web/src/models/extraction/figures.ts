/** In the parameter's own unit and without a prefix, as it would be typed. */
export function figures(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return isPlain ? String(rounded) : rounded.toExponential();
}

export const unitText = (unit: string): string =>
  unit
    .replaceAll('um', 'µm')
    .replaceAll('ohm', 'Ω')
    .replaceAll('^2', '²')
    .replaceAll('^3', '³')
    .replaceAll('*', '·');

export const MODEL_TITLES: Record<string, string> = {
  hicum: 'HICUM/L2',
  sgp: 'Gummel-Poon',
  mextram: 'Mextram',
};
