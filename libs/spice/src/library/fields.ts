import { faultAt, placeIn, quoted, type Place, type Statement } from './statements';

/** An expression as written. */
export interface Written extends Place {
  text: string;
}

export interface Assignment extends Written {
  name: string;
  /** Of a function. */
  args?: string[];
}

/** A statement cut up, in lower case: the words before its first `name=value`, and those pairs. */
export interface Fields {
  words: string[];
  assignments: Assignment[];
}

const CLOSERS = new Map([
  ["'", "'"],
  ['"', '"'],
  ['{', '}'],
]);

export function fieldsOf(statement: Statement): Fields {
  const text = statement.text.toLowerCase();
  const masked = maskQuotes(text, statement);
  const names = assignedNames(masked);
  const head = names[0]?.start ?? text.length;
  // A model's parameters may stand in one pair of brackets, as may an instance's nodes.
  const words = Array.from(masked.slice(0, head).matchAll(/[^\s,()]+/g), ({ 0: word, index }) =>
    text.slice(index, index + word.length),
  ).filter((word) => !/^params?:$/.test(word));
  const assignments = names.map(({ start, equals }, i): Assignment => {
    const [name, ...args] = text
      .slice(start, equals)
      .split(/[\s,()]+/)
      .filter(Boolean);
    const value = text.slice(equals + 1, names[i + 1]?.start).trim();
    const place = placeIn(statement, start);
    const bare = withoutTrailers(value);
    if (bare === '') throw faultAt(place, `${name} has no value`);
    return { name, text: bare, args: masked.slice(start, equals).includes('(') ? args : undefined, ...place };
  });
  return { words, assignments };
}

/** The same text with all that is quoted or in braces blanked out, so that offsets still hold. */
function maskQuotes(text: string, statement: Statement): string {
  const parts: string[] = [];
  let from = 0;
  for (let at = 0; at < text.length; at++) {
    const closer = CLOSERS.get(text[at]);
    if (!closer) continue;
    let [end, depth] = [at, 1];
    while (depth > 0 && ++end < text.length)
      depth += text[end] === closer ? -1 : Number(text[end] === text[at]);
    if (depth > 0)
      throw faultAt(placeIn(statement, at), `${quoted(text.slice(at))} lacks its closing ${closer}`);
    parts.push(text.slice(from, at), '#'.repeat(end + 1 - at));
    from = end + 1;
    at = end;
  }
  return parts.join('') + text.slice(from);
}

/** Each "=" that is no comparison, and where the name before it starts. A function's name has its arguments. */
function assignedNames(masked: string): { start: number; equals: number }[] {
  let earliest = 0;
  return Array.from(masked.matchAll(/(?<![<>=!])=(?!=)/g), ({ index: equals }) => {
    let start = equals;
    const skip = (pattern: RegExp): void => {
      while (start > earliest && pattern.test(masked[start - 1])) start--;
    };
    skip(/\s/);
    if (masked[start - 1] === ')') {
      skip(/[^(]/);
      start = Math.max(start - 1, earliest);
      skip(/\s/);
    }
    skip(/[^\s,()]/);
    earliest = equals + 1;
    return { start, equals };
  });
}

/** Drops a separating comma, and the bracket that closes a model's list. */
function withoutTrailers(value: string): string {
  let surplus = 0;
  for (const sign of value) surplus += sign === ')' ? 1 : sign === '(' ? -1 : 0;
  const closed = surplus === 1 && value.endsWith(')') ? value.slice(0, -1).trimEnd() : value;
  return closed.endsWith(',') ? closed.slice(0, -1).trimEnd() : closed;
}
