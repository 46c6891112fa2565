/** What the instruments set, by name. `repeat` is above 1 for a bias that a setup holds again. */
export type Bias = Record<string, number>;

/** A source's setting may come back from a file a last digit off, and a logged temperature wanders. */
function nominal(name: string, value: number): number {
  if (name === 'temp_c') return Math.round(value) + 0;
  return (name[0] === 'v' ? Number(value.toFixed(6)) : Number(value.toPrecision(6))) + 0;
}

/** Equal for the same bias. An emitter, source or substrate that is not mentioned is at ground. */
export function biasKey(bias: Bias, repeat: number): string {
  const parts = Object.entries(bias)
    .map(([name, value]) => [name, nominal(name, value)] as const)
    .filter(([name, value]) => value !== 0 || (name !== 've' && name !== 'vs'))
    .map(([name, value]) => `${name}*${value}`)
    .sort();
  return [...parts, ...(repeat > 1 ? [`repeat*${repeat}`] : [])].join(' ');
}

export function biasOf(key: string): Bias {
  const entries = key.split(' ').map((part) => part.split('*'));
  return Object.fromEntries(
    entries.map(([name, value]) => [name, Number(value)]).filter(([, value]) => Number.isFinite(value)),
  );
}

/** Whatever takes the fewest values counts as the outer sweep, so that a step of the slider is one of the inner. */
export function inSweepOrder(keys: string[]): string[] {
  const points = keys.map((key) => {
    const bias = biasOf(key);
    const vcb = nominal('vcb', bias.vc - bias.vb);
    return { key, levels: { repeat: 1, ...bias, ...(Number.isFinite(vcb) && { vcb }) } as Partial<Bias> };
  });
  const steps = (name: string): number => new Set(points.map(({ levels }) => levels[name])).size;
  const names = [...new Set(points.flatMap(({ levels }) => Object.keys(levels)))].sort(
    (a, b) => steps(a) - steps(b),
  );
  const compare = (a: Partial<Bias>, b: Partial<Bias>): number =>
    names.map((name) => (a[name] ?? -Infinity) - (b[name] ?? -Infinity)).find(Boolean) ?? 0;
  return points.sort((a, b) => compare(a.levels, b.levels)).map(({ key }) => key);
}

/** The middle one of those that the most curves have. */
export function usualBias(ordered: string[], curves: { has(key: string): boolean }[]): string | undefined {
  const counts = ordered.map((key) => curves.filter((curve) => curve.has(key)).length);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  const usual = ordered.filter((_, i) => counts[i] === most);
  return usual[usual.length >> 1];
}
