import { formatQuantity } from '@waferline/rf-core';
import type { ReactNode } from 'react';
import { withMinusSign } from './format-value';
import { Symbols } from './symbols';

const ORDER = [
  'vbe',
  'vce',
  'vcs',
  'vgs',
  'vds',
  'vbs',
  'vb',
  'vc',
  've',
  'vs',
  'ib',
  'ic',
  'id',
  'freq',
  'temp_c',
];
const rank = (name: string): number => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

function describe(name: string, value: number, digits?: number): string {
  const shown = (unit: string): string => withMinusSign(formatQuantity(value, unit, digits));
  if (name === 'temp_c') return shown('degC');
  if (name === 'freq') return shown('Hz');
  if (name.startsWith('v'))
    return `V${name.slice(1)} = ${withMinusSign(String(Number(value.toPrecision(digits ?? 4))))} V`;
  if (name.startsWith('i')) return `I${name.slice(1)} = ${shown('A')}`;
  return `${name} = ${shown('')}`;
}

/** `at` maps names of conditions to SI values; those that are not known are left out. */
export function conditionsText(at: unknown, digits?: number): string {
  const known = Object.entries(at ?? {})
    .filter((entry): entry is [string, number] => typeof entry[1] === 'number')
    .sort(([a], [b]) => rank(a) - rank(b));
  return known.map(([name, value]) => describe(name, value, digits).replaceAll(' ', '\u00a0')).join(', ');
}

export function Conditions({ at }: { at: unknown }): ReactNode {
  return <Symbols>{conditionsText(at)}</Symbols>;
}
