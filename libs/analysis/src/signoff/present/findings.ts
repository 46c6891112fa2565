import { formatIn } from '../../export/svg-scale';
import type { CheckStatus, Finding } from '../outcome';

/** The subject of a finding on the release as a whole, whose note says it all. */
export const WHOLE = 'The release';

export const STATUS_WORDS: Record<CheckStatus, string> = {
  failed: 'Failed',
  warning: 'Warning',
  'not-applicable': 'Not applicable',
  passed: 'Passed',
};

export const formatAmount = (value: number, unit: string): string =>
  unit === '' && Number.isInteger(value) && Math.abs(value) < 1e9 ? String(value) : formatIn(value, unit);

export function describeAllowed({ low, high, unit }: Finding): string {
  const [from, to] = [low, high].map((end) => (end === null ? undefined : formatAmount(end, unit)));
  return from && to ? `${from} to ${to}` : from ? `at least ${from}` : to ? `at most ${to}` : '';
}

/** "T01, fT, RMS error: 52.1 % (allowed: at most 15.0 %)." and its note. */
export function describeFinding(one: Finding): string {
  const { subject, label, value, unit, note } = one;
  if (subject === WHOLE) return note;
  const allowed = describeAllowed(one);
  const figures =
    value === null ? '' : `: ${formatAmount(value, unit)}${allowed && ` (allowed: ${allowed})`}`;
  return `${subject}, ${label}${figures}.${note && ` ${note}`}${/[^.]$/.test(note) ? '.' : ''}`;
}
