import { groupBy } from '../group-by';
import { memoised } from '../memoised';

const LONGEST_NAME = 200;

/** Why a lot, wafer, device or setup cannot have this name, if it cannot. */
export function nameFault(name: string): string | undefined {
  if (name.length > LONGEST_NAME) return `is longer than ${LONGEST_NAME} characters`;
  return /\p{Cc}/u.test(name) ? 'holds a line break or another control character' : undefined;
}

/** Without what typists and spreadsheets change: letter case, and a number's leading zeros. */
export const foldName = memoised((name): string =>
  name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/^0+(?=\d+$)/, ''),
);

/** `W02`, `02`, `2` and a data frame's `2.0` are one wafer. */
export const foldWafer = memoised((name): string =>
  foldName(/^(?:(?:wafer|wf|w)[ _#-]?)?(\d+)(?:[.,]0)?$/i.exec(name)?.[1] ?? name),
);

/** Finds a name as it is written, or else in another spelling that leaves no doubt. */
export function nameFinder(
  names: Iterable<string>,
  fold: (name: string) => string = foldName,
): (name: string) => string | undefined {
  const exact = new Set(names);
  let folded: Map<string, string[]> | undefined;
  return (name) => {
    if (exact.has(name)) return name;
    if (exact.size === 0) return undefined;
    const candidates = (folded ??= groupBy(exact, fold)).get(fold(name));
    return candidates?.length === 1 ? candidates[0] : undefined;
  };
}
