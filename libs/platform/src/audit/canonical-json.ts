/** RFC 8785: no white space, and keys in the order of their UTF-16 code units. Takes what `JSON.parse` gives. */
export function canonicalJson(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(canonicalJson).join(',')}]`;
  if (value === null || typeof value !== 'object') return JSON.stringify(value);
  const members = Object.entries(value)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([key, member]) => `${JSON.stringify(key)}:${canonicalJson(member)}`);
  return `{${members.join(',')}}`;
}

/** PostgreSQL stores no NUL, and UTF-8 no lone surrogate: each becomes U+FFFD. */
export const storableText = (text: string): string => text.replace(/[\0\p{Cs}]/gu, '\ufffd');

/** The value as plain JSON with storable text. A number that JSON lacks, such as NaN, becomes text, not null. */
export function storableJson(value: object): unknown {
  const json = JSON.stringify(value, (_, member: unknown) =>
    typeof member === 'bigint' || (typeof member === 'number' && !Number.isFinite(member))
      ? String(member)
      : member,
  );
  return JSON.parse(json, (_, member: unknown) => {
    if (typeof member === 'string') return storableText(member);
    if (member === null || typeof member !== 'object' || Array.isArray(member)) return member;
    return Object.fromEntries(Object.entries(member).map(([key, inner]) => [storableText(key), inner]));
  });
}

/** Text that is not canonical JSON is given back as it is, so that no edit of it is lost in parsing. */
export function parseCanonical(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return canonicalJson(value) === text ? value : text;
  } catch {
    return text;
  }
}
