import type { Device, Problem, Result } from '@waferline/analysis';
import { fromJson, type Prisma, type Transaction } from '@waferline/platform';

export type ResultRow = Omit<Prisma.ResultModel, 'tenantId' | 'projectId' | 'current'>;

export function resultOf(row: ResultRow): Result {
  const { lot, wafer, x, y, device, setup, parameter, value, error, unit, method, at, flags } = row;
  return {
    lot,
    wafer,
    x,
    y,
    device,
    setup,
    parameter,
    value,
    ...(error !== null && { error }),
    unit,
    method,
    at: fromJson(at),
    flags: fromJson(flags),
  };
}

export const problemOf = ({ severity, file, line, message, method }: Prisma.ProblemModel): Problem => ({
  severity: severity as Problem['severity'],
  file,
  line: line ?? undefined,
  message,
  method: method ?? undefined,
});

export async function currentResults(tx: Transaction, where: Prisma.ResultWhereInput): Promise<Result[]> {
  return (await tx.result.findMany({ where: { ...where, current: true }, orderBy: { id: 'asc' } })).map(
    resultOf,
  );
}

/** Those of the devices that are in pairs. */
export function pairResults(
  tx: Transaction,
  projectId: string,
  devices: readonly Device[],
): Promise<Result[]> {
  return currentResults(tx, {
    projectId,
    device: { in: devices.filter(({ pair }) => pair).map(({ name }) => name) },
  });
}
