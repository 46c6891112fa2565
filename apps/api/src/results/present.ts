import {
  flag,
  moreDiesFor,
  type Flag,
  type MismatchRow,
  type Problem as AnalysisProblem,
} from '@waferline/analysis';
import { resultOf, type ResultRow } from '@waferline/catalogue';
import { fromJson, type Prisma } from '@waferline/platform';
import type { Result } from './results.types';

export type Flagged<T> = Omit<T, 'flags'> & { flags: Flag[] };

const flagsOf = (stored: Prisma.JsonValue, stale: boolean): Flag[] => [
  ...fromJson<Flag[]>(stored),
  ...(stale ? [flag('stale')] : []),
];

export function presentResult(row: ResultRow, stale: boolean): Flagged<Result> {
  return Object.assign(resultOf(row), {
    id: String(row.id),
    runId: row.runId,
    flags: flagsOf(row.flags, stale),
  });
}

export function presentProblem({ severity, file, line, message }: Prisma.ProblemModel): AnalysisProblem {
  return { severity: severity as AnalysisProblem['severity'], file, line: line ?? undefined, message };
}

/** The row with its `moreDies` for this precision, if one is given. */
export function atPrecision(row: MismatchRow, precision: number | undefined): MismatchRow {
  return precision === undefined ? row : { ...row, moreDies: moreDiesFor(row, precision) };
}
