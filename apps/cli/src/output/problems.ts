import { groupBy, type Problem } from '@waferline/analysis';

const MOST_SHOWN = 100;
/** A warning that more files share is printed once, or it would bury the others. */
const MOST_REPEATS = 3;

/** Errors first. `elsewhere` says where those that are not printed are. */
export function printProblems(problems: Problem[], elsewhere: string = 'There are'): void {
  const lineOf = ({ severity, file, line, message }: Problem): string =>
    `${severity}: ${file}${line === undefined ? '' : `:${line}`}: ${message}`;
  const warnings = groupBy(
    problems.filter(({ severity }) => severity === 'warning'),
    ({ message }) => message,
  );
  const entries = [
    ...problems.filter(({ severity }) => severity === 'error').map((one) => [one]),
    ...[...warnings.values()].flatMap((same) =>
      same.length > MOST_REPEATS ? [same] : same.map((one) => [one]),
    ),
  ];
  for (const [first, ...others] of entries.slice(0, MOST_SHOWN))
    console.error(lineOf(first) + (others.length > 0 ? ` (likewise ${others.length} more)` : ''));
  const hidden = entries.slice(MOST_SHOWN).flat().length;
  if (hidden > 0) console.error(`${elsewhere} ${hidden} more.`);
}
