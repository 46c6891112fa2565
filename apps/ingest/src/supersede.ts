import { isDeepStrictEqual } from 'node:util';
import { conditionsAgree, order, repeats, statesBias, type Take } from '@waferline/analysis';

/** A file of one setup, stored or arriving. */
export interface Version extends Take {
  id: string;
  path: string;
  /** A hash of its data: of its own rows in a table, else of the file. */
  content: string;
  /** It was sent after the upload that is being entered. */
  isSentLater?: boolean;
}

export type Verdict<V> =
  /** It is stored already, in use or not. */
  | { known: V; note?: string }
  /** It is stored, but `yieldsTo` stays in use. */
  | { yieldsTo: V; note: string }
  | { replaces: V[]; note?: string };

const OUTDATED = 'a later measurement has superseded this file, and stays in use';

/**
 * What becomes of a file that arrives for a setup. `rivals` are the setup's files in use that the upload does not hold
 * too. Data that were superseded do not come back: sending an old folder again must not undo a re-probe.
 */
export function judge<V extends Version>(
  file: Version,
  current: readonly V[],
  rivals: readonly V[],
  history: readonly V[],
): Verdict<V> {
  const twin = current.find((old) => isSame(file, old));
  if (twin) return { known: twin };
  const outdated =
    !current.some((old) => old.content === file.content) &&
    history.find((old) => old.content === file.content);
  if (outdated) return { known: outdated, note: file.summary && OUTDATED };

  const replaces = rivals.filter((old) => standsFor(file, old, current.length));
  const readable = !file.summary && replaces.find((old) => old.summary);
  if (readable)
    return {
      yieldsTo: readable,
      note: `the earlier ${readable.path} stays in use, as this one cannot be read`,
    };
  const later = replaces.find(
    (old) => old.content !== file.content && (order(old, file) || Number(old.isSentLater)) > 0,
  );
  if (later) return { yieldsTo: later, note: OUTDATED };
  const unlike = replaces.find(
    (old) => old.summary && old.content !== file.content && (old.path !== file.path || !repeats(file, old)),
  );
  return { replaces, note: unlike ? `supersedes ${unlike.path}, which is kept` : undefined };
}

export const isSame = (a: Version, b: Version): boolean =>
  a.content === b.content && isDeepStrictEqual(a.conditions, b.conditions);

function standsFor(file: Version, old: Version, filesOfSetup: number): boolean {
  // The same data under other conditions are a correction of those.
  if (file.content === old.content) return true;
  if (!conditionsAgree(file, old)) return false;
  if (!file.summary || !old.summary)
    return file.path === old.path || (!old.summary && file.summary !== undefined);
  if (file.path === old.path) return old.summary.outputs.some((name) => file.summary?.outputs.includes(name));
  return repeats(file, old) && (statesBias(file) || filesOfSetup === 1);
}
