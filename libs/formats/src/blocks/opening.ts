import { withoutComment, type Scanner } from '../text/scanner';

const MAX_TITLE_LINES = 3;
const REMARK = /^(#|(rem|comment)\b)/i;

/**
 * Moves to the first statement that matches `opening`, past remarks and a short title, and returns those.
 * Undefined where the file does not begin in this way.
 */
export function findOpening(scanner: Scanner, opening: RegExp): string[] | undefined {
  const passed: string[] = [];
  let titleLines = 0;
  while (scanner.nextStatement()) {
    const text = scanner.peekText();
    const statement = withoutComment(text);
    if (opening.test(statement)) return passed;
    // A line with "=" may be a damaged variable, which must not be lost as a title.
    if (!REMARK.test(statement) && (statement.includes('=') || ++titleLines > MAX_TITLE_LINES)) break;
    passed.push(text);
  }
  return undefined;
}
