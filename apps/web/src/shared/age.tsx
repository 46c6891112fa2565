import type { ReactNode } from 'react';
import { formatTime } from './format';

const WORDS = new Intl.RelativeTimeFormat('en');
const SECONDS = [
  ['year', 31_557_600],
  ['month', 2_629_800],
  ['day', 86_400],
  ['hour', 3600],
  ['minute', 60],
] as const;

function ageText(iso: string): string {
  const seconds = (Date.now() - Date.parse(iso)) / 1000;
  const step = SECONDS.find(([, length]) => seconds >= length);
  return step ? WORDS.format(-Math.floor(seconds / step[1]), step[0]) : 'just now';
}

/** "3 hours ago", with the date and time under the pointer. */
export function Age({ of }: { of: string }): ReactNode {
  return (
    <time dateTime={of} title={formatTime(of)}>
      {ageText(of)}
    </time>
  );
}
