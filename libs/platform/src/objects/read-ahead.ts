import type { ObjectStore } from './object-store';

export interface Range {
  objectKey: string;
  start: number;
  size: number;
}

const WINDOW_BYTES = 4e6;
/** A die's files may straddle two windows. */
const WINDOWS_KEPT = 2;
/** Reading this much that is not needed costs less than another request. */
const LONGEST_GAP_BYTES = 32e3;

interface Window {
  ranges: Range[];
  bytes: number;
  wasRead: boolean;
}

/**
 * A reader of these ranges, which will be asked for in about this order. It reads a few megabytes of them at a time,
 * neighbours in one request. A range that is asked for again much later is read alone, so no order of asking has all
 * read more than once over. What it gives shares memory with other ranges.
 */
export function readAhead(
  store: Pick<ObjectStore, 'read'>,
  ranges: Iterable<Range>,
): (range: Range) => Promise<Uint8Array> {
  const windows = new Map<Range, Window>();
  let last: Window | undefined;
  for (const range of ranges) {
    if (windows.has(range)) continue;
    if (!last || last.bytes + range.size > WINDOW_BYTES) last = { ranges: [], bytes: 0, wasRead: false };
    last.ranges.push(range);
    last.bytes += range.size;
    windows.set(range, last);
  }

  const kept = new Map<Window, Promise<Map<Range, Uint8Array>>>();
  return async (range) => {
    const window = windows.get(range);
    if (window && !window.wasRead && window.ranges.length > 1) {
      window.wasRead = true;
      if (kept.size === WINDOWS_KEPT) kept.delete([...kept.keys()][0]);
      // Each is then read alone, so that damage to one object fails only those who need it.
      kept.set(
        window,
        readTogether(store, window.ranges).catch(() => new Map()),
      );
    }
    return (
      (window && (await kept.get(window)))?.get(range) ?? store.read(range.objectKey, range.start, range.size)
    );
  };
}

async function readTogether(
  store: Pick<ObjectStore, 'read'>,
  ranges: readonly Range[],
): Promise<Map<Range, Uint8Array>> {
  const spans: (Range & { members: Range[] })[] = [];
  const inPlace = (a: Range, b: Range): number =>
    a.objectKey === b.objectKey ? a.start - b.start : a.objectKey < b.objectKey ? -1 : 1;
  for (const range of ranges.toSorted(inPlace)) {
    const { objectKey, start, size } = range;
    const span = spans.at(-1);
    const isNear =
      span?.objectKey === objectKey &&
      start <= span.start + span.size + Math.min(LONGEST_GAP_BYTES, 4 * size);
    if (isNear) {
      span.size = Math.max(span.size, start + size - span.start);
      span.members.push(range);
    } else spans.push({ objectKey, start, size, members: [range] });
  }
  const contents = new Map<Range, Uint8Array>();
  for (const { objectKey, start, size, members } of spans) {
    const bytes = await store.read(objectKey, start, size);
    for (const member of members)
      contents.set(member, bytes.subarray(member.start - start, member.start - start + member.size));
  }
  return contents;
}
