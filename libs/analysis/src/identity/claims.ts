import { parseDecimal } from '@waferline/formats';
import { CONDITION_NAMES, type ConditionName, type Conditions } from '../campaign/identity';
import { foldName, foldWafer, nameFault } from './names';

export const NAME_FIELDS = ['lot', 'wafer', 'die', 'device', 'setup'] as const;
export const NUMBER_FIELDS = ['x', 'y', 'run'] as const;
export const FIELDS = [...NAME_FIELDS, ...NUMBER_FIELDS, ...CONDITION_NAMES] as const;
export type Field = (typeof FIELDS)[number];

/**
 * What one source, such as a row of files.csv, a path or a header, says about a file. `die` is a die's name, which may
 * stand for x and y. Of two measurements of one thing, that with the higher `run` counts.
 */
export type Claims = Partial<
  Record<(typeof NAME_FIELDS)[number], string> & Record<(typeof NUMBER_FIELDS)[number], number>
> &
  Conditions;

export type DieNames = Readonly<Record<string, readonly [number, number]>>;

export const isField = (name: string): name is Field => FIELDS.some((field) => field === name);
export const isNameField = (field: Field): boolean => NAME_FIELDS.some((name) => name === field);

export function conditionsIn(claims: Claims): Conditions {
  const conditions: Conditions = {};
  for (const name of CONDITION_NAMES) if (claims[name] !== undefined) conditions[name] = claims[name];
  return conditions;
}

/** Undefined where the text is no value of that field. */
export function parseField(field: Field, text: string): string | number | undefined {
  if (isNameField(field)) return text === '' || nameFault(text) ? undefined : text;
  if (!NUMBER_FIELDS.some((name) => name === field)) return parseCondition(field as ConditionName, text);
  if (field === 'run') return /^\d{1,9}$/.test(text) ? Number(text) : undefined;
  // File names often spell a minus sign as m or n.
  const match = /^([-+mn−]?)(\d{1,9})$/i.exec(text);
  return match ? (/[-mn−]/i.test(match[1]) ? 0 - Number(match[2]) : Number(match[2])) : undefined;
}

const CONDITION = /^([-+m−]?)(\d+(?:[.,p]\d+)?|\.\d+)(e[-+]?\d+)?\s*(.*)$/i;
const POWER_OF_PREFIX = new Map(Object.entries({ '': 0, m: -3, u: -6, µ: -6, μ: -6, n: -9, p: -12 }));
const ZERO_CELSIUS = 273.15;

/** °C, volts or amperes, from `0.7`, `700 mV`, `300 K`, or a file name's `0p7V` and `m40C`. */
export function parseCondition(name: ConditionName, text: string): number | undefined {
  const [, sign, digits, exponent = '', unit] = CONDITION.exec(text.trim()) ?? [];
  if (digits === undefined) return undefined;
  const magnitude = parseDecimal(digits.replace(/p/i, '.') + exponent, true);
  if (magnitude === undefined) return undefined;
  const value = sign === '' || sign === '+' ? magnitude : 0 - magnitude;
  const rounded = (exact: number): number => Number(exact.toPrecision(12));
  if (name === 'temp_c') {
    if (/^k$/i.test(unit)) return rounded(value - ZERO_CELSIUS);
    return /^(°|º|deg\.?)? ?c?$/i.test(unit) ? value : undefined;
  }
  // No bias is in megavolts, so a capital M is milli too.
  const power = POWER_OF_PREFIX.get(unit.toLowerCase().replace(name[0] === 'v' ? /v$/ : /a$/, ''));
  return power === undefined ? undefined : rounded(value * 10 ** power);
}

const POSITIONS: readonly RegExp[] = [
  /^[a-z]*?[ _-]?x[ _=:]?(?<x>[-+m]?\d+)[ _,;.-]*y[ _=:]?(?<y>[-+m]?\d+)$/i,
  /^r(?:ow)?[ _=:]?(?<y>[-+]?\d+)[ _,;.-]*c(?:ol)?[ _=:]?(?<x>[-+]?\d+)$/i,
  /^y[ _=:]?(?<y>[-+m]?\d+)[ _,;.-]*x[ _=:]?(?<x>[-+m]?\d+)$/i,
  /^c(?:ol)?[ _=:]?(?<x>[-+]?\d+)[ _,;.-]*r(?:ow)?[ _=:]?(?<y>[-+]?\d+)$/i,
  /^(?:die|chip)?[ _]?[([]? *(?<x>[-+]?\d+) *[.,;:_/ ] *(?<y>[-+]?\d+) *[)\]]?$/i,
];

/** With x and y, where the die's name is listed in `dieNames` or spells them out: `(3.3)`, `X3_Y-2`, `R2C3`. */
export function withPosition(claims: Claims, dieNames: DieNames = {}): Claims {
  const { die } = claims;
  if (die === undefined || (claims.x !== undefined && claims.y !== undefined)) return claims;
  if (Object.hasOwn(dieNames, die)) return { ...claims, x: dieNames[die][0], y: dieNames[die][1] };
  const spelt = POSITIONS.map((form) => form.exec(die)?.groups).find(Boolean);
  const [x, y] = [parseField('x', spelt?.x ?? ''), parseField('y', spelt?.y ?? '')];
  return typeof x === 'number' && typeof y === 'number' ? { ...claims, x, y } : claims;
}

/** The fields that both state, and differently. */
export function disagreements(a: Claims, b: Claims, fields: readonly Field[]): Field[] {
  if (Object.keys(b).length === 0) return [];
  return fields.filter((field) => {
    const [first, second] = [a[field], b[field]];
    if (first === undefined || second === undefined || first === second) return false;
    const fold = field === 'wafer' ? foldWafer : foldName;
    return fold(String(first)) !== fold(String(second));
  });
}

/** "lot A17, x 3". */
export function describeClaims(claims: Claims, fields: readonly Field[] = FIELDS): string {
  return fields
    .flatMap((field) => (claims[field] === undefined ? [] : `${field} ${claims[field]}`))
    .join(', ');
}
