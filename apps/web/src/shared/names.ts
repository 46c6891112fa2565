const collator = new Intl.Collator('en', { numeric: true });

/** Each name once, with W2 before W10. */
export const distinctNames = (names: string[]): string[] => [...new Set(names)].sort(collator.compare);

const SPELLINGS: Record<string, string> = {
  dc: 'DC',
  rf: 'RF',
  ft: 'fT',
  vbe: 'Vbe',
  vce: 'Vce',
  vgs: 'Vgs',
  vds: 'Vds',
  gm: 'gm',
  q: 'Q',
  vin: 'input voltage',
  vout: 'output voltage',
};

/** A setting's key in words: `dc_vbe` is "DC Vbe". */
export function labelOfKey(key: string): string {
  const [first, ...others] = key.split('_');
  const spelt = (word: string): string | undefined =>
    Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : undefined;
  return [
    spelt(first) ?? first.charAt(0).toUpperCase() + first.slice(1),
    ...others.map((word) => spelt(word) ?? word),
  ].join(' ');
}
