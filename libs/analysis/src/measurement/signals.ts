import { InputError, type Column } from '@waferline/formats';

/**
 * Columns of low-frequency noise and of harmonic distortion, by their names in `BiasPoint.values`. Each row also has a
 * `freq`, and may have `rs`, the source's resistance.
 */
const NOISE_SIGNALS = ['sib', 'sic'] as const;
const POWER_SIGNALS = ['pin', 'pout1', 'pout2', 'pout3'] as const;

/** Noise in A²/Hz and powers in watts; nothing for a file without such columns. */
export function signalQuantities(columns: readonly Column[], path: string): [string, Float64Array][] {
  const named = (wanted: string): Column | undefined =>
    columns.find(
      ({ name }) =>
        name
          .toLowerCase()
          .replaceAll('_', '')
          .replace(/^pout$/, 'pout1') === wanted,
    );
  const frequency = columns.find(({ role, dimension }) => role === 'input' && dimension === 'frequency');
  const signals = [...NOISE_SIGNALS, ...POWER_SIGNALS].flatMap((name): [string, Float64Array][] => {
    const column = frequency && named(name);
    if (!column) return [];
    const units = name[0] === 's' ? ['A²/Hz'] : ['dBm', 'W'];
    const { unit = units[0], values } = column;
    if (!units.includes(unit))
      throw new InputError(
        path,
        undefined,
        `${column.name} is in ${unit}, and must be in ${units.join(' or ')}`,
      );
    return [[name, unit === 'dBm' ? values.map((dbm) => 1e-3 * 10 ** (dbm / 10)) : values]];
  });
  const source = named('rs');
  if (signals.length === 0 || !frequency) return [];
  return [
    ...signals,
    ['freq', frequency.values],
    ...(source ? [['rs', source.values] as [string, Float64Array]] : []),
  ];
}
