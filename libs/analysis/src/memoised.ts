const MOST_KEPT = 10_000;
const LONGEST_KEPT = 256;

/** A pure function of a name, with its answers kept. Users choose the names, so all are dropped when they grow many. */
export function memoised<T>(of: (name: string) => T): (name: string) => T {
  const answers = new Map<string, T>();
  return (name) => {
    const known = answers.get(name);
    if (known !== undefined) return known;
    if (answers.size >= MOST_KEPT) answers.clear();
    const answer = of(name);
    if (name.length <= LONGEST_KEPT) answers.set(name, answer);
    return answer;
  };
}
