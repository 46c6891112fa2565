/** Im, and Re before a bracket or a network parameter, are parts of a complex number. */
const SYMBOL =
  /\b(?!Im\b|Re\(|Re [zyshZYSHΓ](?![a-z]))(f(?=(?:T|A|max)\b)|[CRVIgL](?=(?:be|bc|cb|ce|cs|gs|gd|ds|bs|sub|pad|out|[bcdegm])\d?\b)|(?=(?:Cin|Ri|Ls|Jc|Tf|Rci0|[yzhSYZH][12]{2})\b).)(\w+)/;

/** Splits the server's plain labels so that every odd part is a subscript: "Peak fT" gives "Peak f", "T", "". */
export function splitSubscripts(label: string): string[] {
  const match = SYMBOL.exec(label);
  if (!match) return [label];
  const [whole, letter, subscript] = match;
  return [
    label.slice(0, match.index) + letter,
    subscript,
    ...splitSubscripts(label.slice(match.index + whole.length)),
  ];
}
