const PREFIXES = ['a', 'f', 'p', 'n', 'µ', 'm', '', 'k', 'M', 'G', 'T'];
const NO_PREFIX = PREFIXES.indexOf('');
/** A prefix scales the first unit of a quotient or product, but would be squared with m^2, and means nothing on dB or %. */
const TAKES_PREFIX = /^(V|A|F|H|Hz|ohm|S|s|W|m|C|J|K)($|[/*·])/;

/** How a unit is printed for people; files and APIs spell it in ASCII. */
export function unitSymbol(unit: string): string {
  return unit.replaceAll('ohm', 'Ω').replace('degC', '°C').replaceAll('^2', '²').replaceAll('^3', '³');
}

/** Areas are given in µm², as on a layout. Each with what one of the new unit is in the old. */
const AREA_UNITS: [RegExp, string, number][] = [
  [/^([A-Za-z]+)\/m\^2$/, '$1/µm^2', 1e12],
  [/^([A-Za-z]+)\*m\^2$/, '$1·µm^2', 1e-12],
  [/^m\^2$/, 'µm^2', 1e-12],
];

/** The prefix that brings `magnitude` between 1 and 1000, with the factor that it stands for. */
export function engineeringScale(magnitude: number, unit: string): { factor: number; symbol: string } {
  for (const [pattern, replacement, size] of AREA_UNITS) {
    if (!pattern.test(unit)) continue;
    const { factor, symbol } = engineeringScale(magnitude / size, unit.replace(pattern, replacement));
    return { factor: factor * size, symbol };
  }
  const scaled = TAKES_PREFIX.test(unit) && magnitude !== 0 && Number.isFinite(magnitude);
  const steps = scaled ? Math.floor(Math.log10(Math.abs(magnitude)) / 3 + 1e-12) : 0;
  const index = Math.min(Math.max(steps + NO_PREFIX, 0), PREFIXES.length - 1);
  return { factor: 10 ** (3 * (index - NO_PREFIX)), symbol: PREFIXES[index] + unitSymbol(unit) };
}

/** The unit of a logarithmic axis. It has no prefix, as each tick has its own, unless it is one of area. */
export function logScale(largest: number, unit: string): { factor: number; symbol: string } {
  if (!AREA_UNITS.some(([pattern]) => pattern.test(unit))) return { factor: 1, symbol: unitSymbol(unit) };
  // Current densities are spoken of in mA/µm², however small.
  return engineeringScale(unit === 'A/m^2' ? 1e9 : largest, unit);
}

/** 2.42e-14 and "F" give "24.2 fF". */
export function formatQuantity(value: number, unit: string, digits: number = 3): string {
  const rounded = Number(value.toPrecision(digits));
  const { factor, symbol } = engineeringScale(rounded, unit);
  return `${Number((rounded / factor).toPrecision(digits))} ${symbol}`.trimEnd();
}
