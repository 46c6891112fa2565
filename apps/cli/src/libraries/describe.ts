import type { LibraryChanges } from '@waferline/analysis';
import type { LibraryVersion, VerificationStatus } from '../client/library-client';
import { percent } from '../models/describe-verification';
import { alignColumns } from '../output/columns';

const MOST_PARAMETERS = 100;

/** One line, which passes no control character on to the terminal. */
export const line = (text: string): string => alignColumns([[text]]);

const scopeOf = ({ section, lot, wafer }: VerificationStatus): string[] => [
  ...(section === null ? [] : [`section ${section}`]),
  ...(lot === null ? [] : [wafer === null ? `lot ${lot}` : `wafer ${lot}/${wafer}`]),
];

export const subjectOf = (status: VerificationStatus): string =>
  [`${status.library} version ${status.version}`, ...scopeOf(status)].join(', ');

function outcomeOf({ state, summary, changed }: VerificationStatus): string {
  if (!summary) return state === 'failed' ? 'could not run' : state;
  const verdict = summary.hasFailed ? 'failed' : summary.limitsMet > 0 ? 'passed' : 'no limits';
  return changed.length > 0 ? `${verdict} (stale)` : verdict;
}

/** Each version with its latest verification of each section and scope. `verifications` are newest first. */
export function describeVersions(
  versions: readonly LibraryVersion[],
  verifications: readonly VerificationStatus[],
): string {
  const rows = versions.map(({ library, number, createdAt, createdBy, simulator, note }) => {
    const outcomes = new Map<string, string>();
    for (const status of verifications) {
      const scope = scopeOf(status).join(', ');
      if (status.library === library && status.version === number && !outcomes.has(scope))
        outcomes.set(scope, [scope, outcomeOf(status)].filter(Boolean).join(': '));
    }
    return [
      library,
      String(number),
      createdAt.slice(0, 10),
      createdBy,
      simulator,
      [...outcomes.values()].join('; ') || '-',
      note ?? '',
    ];
  });
  return alignColumns([['library', 'version', 'date', 'by', 'simulator', 'verified', 'note'], ...rows]);
}

export function describeChanges({ errors, parameters, caveats }: LibraryChanges): string {
  const moved = errors.filter(
    (row) => percent(row.before) !== percent(row.after) || row.verdictBefore !== row.verdictAfter,
  );
  const judged = (rms: number | null, verdict: string | null): string =>
    percent(rms) + (verdict === 'fail' ? ' !' : '');
  const number = (value: number | null): string =>
    value === null ? '-' : String(Number(value.toPrecision(6)));
  const table = (heads: string[], rows: string[][]): string[] =>
    rows.length > 0 ? ['', alignColumns([heads, ...rows])] : [];
  return [
    `${moved.length} of ${errors.length} RMS errors and ${parameters.length} parameters differ.`,
    ...caveats.map((caveat) => line(`note: ${caveat}`)),
    ...table(
      ['device', 'quantity', 'before', 'after', ''],
      moved.map(({ device, quantity, before, after, change, verdictBefore, verdictAfter }) => [
        device,
        quantity,
        judged(before, verdictBefore),
        judged(after, verdictAfter),
        change ? (change < 0 ? 'closer' : 'further') : '',
      ]),
    ),
    ...table(
      ['device', 'parameter', 'before', 'after', 'change'],
      parameters
        .slice(0, MOST_PARAMETERS)
        .map((row) => [
          row.device,
          row.parameter,
          number(row.before),
          number(row.after),
          percent(row.change),
        ]),
    ),
    ...(parameters.length > MOST_PARAMETERS ? [`And ${parameters.length - MOST_PARAMETERS} more.`] : []),
  ].join('\n');
}
