export const formatCount = (count: number): string => count.toLocaleString('en');

/** "1 wafer", "1,200 dies". */
export const countOf = (count: number, noun: string): string =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

export const formatTime = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

const LIST = new Intl.ListFormat('en-GB');

/** "a, b and c". */
export const listOf = (items: readonly string[]): string => LIST.format(items);
