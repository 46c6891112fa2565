import { Injectable } from '@nestjs/common';
import {
  compareResults,
  MISMATCH_CSV,
  PROBLEMS_CSV,
  RESULTS_CSV,
  toCsv,
  type MismatchRow,
} from '@waferline/analysis';
import {
  presentMismatch,
  staleFlags,
  matchResults,
  pageOfResults,
  RESULT_ORDERS,
  wafersOf,
} from '@waferline/catalogue';
import { csvLine, writeWorkbook } from '@waferline/formats';
import { Platform, ServiceError } from '@waferline/platform';
import type { Actor, Prisma } from '@waferline/platform';
import { z } from 'zod';
import { page, type Page } from '../http/paging';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { mismatchRows } from '../mismatch/stored-study';
import type { Project } from '../projects/projects.types';
import { ReadingsService } from '../projects/readings.service';
import type { UploadView } from '../uploads/upload-views';
import { dieInBins } from './bins';
import { atPrecision, presentProblem, presentResult } from './present';
import { storedRows } from './stored-rows';
import type { Mismatch, Problem, Result } from './results.types';

const coordinate = z.coerce.number().int().min(-1e9).max(1e9);
const flagged = z.union([z.boolean(), z.stringbool()]);
const bins = z
  .union([z.array(text), text.transform((list) => list.split(','))])
  .transform((codes) => (codes.some(Boolean) ? codes.filter(Boolean) : undefined))
  .describe('Wafer-map bins, with commas: codes, pass or fail.');
export const binFilter = z.object({ bins }).partial();
export const resultFilter = z
  .object({
    lot: text,
    wafer: text,
    x: coordinate,
    y: coordinate,
    device: text,
    setup: text,
    parameter: text,
    flagged,
    bins,
  })
  .partial();
export type ResultChoice = z.output<typeof resultFilter>;
export const resultOrder = z.object({
  order: z.enum(RESULT_ORDERS).default('stored').describe('By value needs a parameter.'),
});
export const mismatchFilter = z
  .object({
    pair: text,
    setup: text,
    parameter: text,
    scope: text,
    level: z.enum(['all', 'lot', 'wafer']),
    precision: z.coerce
      .number()
      .min(0.01)
      .max(0.5)
      .describe('A fraction, for moreDies in place of mismatch_precision.'),
    bins,
  })
  .partial();
export const problemFilter = z.object({ severity: z.enum(['error', 'warning']) }).partial();

type Cells = ReturnType<typeof RESULTS_CSV.cells>;

/** A workbook is built in memory. */
const MOST_WORKBOOK_ROWS = 500_000;
const BY_ID = { id: 'asc' } as const;

export const inBins = (wanted: string[] | undefined): Prisma.ResultWhereInput =>
  wanted ? { run: { setup: { die: dieInBins(wanted) } } } : {};

/** A project's current results, mismatch and problems, as pages and as CSV. */
@Injectable()
export class ResultsService extends TenantService {
  constructor(
    platform: Platform,
    private readonly readings: ReadingsService,
  ) {
    super(platform);
  }

  results(actor: Actor, project: Project, args: object): Promise<Page<Result>> {
    const filter = parseFilter(resultFilter, args);
    const { order } = parseFilter(resultOrder, args);
    if (order !== 'stored' && filter.parameter === undefined)
      throw new ServiceError(
        'invalid-input',
        'Values of different parameters have no order; give a parameter',
      );
    return this.readings.read(actor, project, async (reading) => {
      const matches = await matchResults(reading, filter);
      return page(
        args,
        matches.count,
        async (take, after) =>
          storedRows(reading, await pageOfResults(reading, filter, matches, { order, take, after })),
        (row) => presentResult(row, row.stale),
      );
    });
  }

  mismatch(actor: Actor, { id: projectId }: Project, args: object): Promise<Page<Mismatch>> {
    const { level, scope, precision, bins: codes, ...filter } = parseFilter(mismatchFilter, args);
    const where = { ...filter, projectId, scope: { equals: scope, startsWith: level } };
    return this.as(actor, async (tx) => {
      if (codes) {
        const equal = Object.entries({ ...filter, ...(scope && { scope }) }) as [keyof MismatchRow, string][];
        const rows = (await mismatchRows(tx, projectId, codes))
          .filter(
            (row) =>
              row.scope.startsWith(level ?? '') && equal.every(([field, value]) => row[field] === value),
          )
          .map((row, i) => ({ id: BigInt(i + 1), row }));
        return page(
          args,
          rows.length,
          async (take, after = 0n) => rows.slice(Number(after), Number(after) + take),
          ({ row }) => atPrecision(row, precision),
        );
      }
      const stale = await staleFlags(tx, projectId);
      return page(
        args,
        await tx.mismatch.count({ where }),
        (take, gt) => tx.mismatch.findMany({ where: { ...where, id: { gt } }, orderBy: BY_ID, take }),
        (row) => atPrecision(presentMismatch(row, stale), precision),
      );
    });
  }

  problems(actor: Actor, project: Project, args: object): Promise<Page<Problem>> {
    return this.problemsWhere(actor, { projectId: project.id, current: true }, args);
  }

  /** The upload's own problems, and those that its wafers have now. */
  problemsOfUpload(
    actor: Actor,
    { id, projectId, waferIds }: UploadView,
    args: object,
  ): Promise<Page<Problem>> {
    const onItsWafers = { current: true, run: { setup: { die: { waferId: { in: waferIds } } } } };
    return this.problemsWhere(
      actor,
      { projectId, OR: [{ uploadId: id }, onItsWafers, { current: true, waferId: { in: waferIds } }] },
      args,
    );
  }

  resultsCsv(actor: Actor, project: Project, args: object): AsyncGenerator<string> {
    const wafers = this.resultRows(actor, project, parseFilter(resultFilter, args));
    return (async function* () {
      yield csvLine(RESULTS_CSV.columns);
      for await (const rows of wafers) yield rows.map(csvLine).join('');
    })();
  }

  async mismatchCsv(actor: Actor, project: Project, args: object): Promise<string> {
    const { bins: codes } = parseFilter(binFilter, args);
    return toCsv(MISMATCH_CSV, await this.as(actor, (tx) => mismatchRows(tx, project.id, codes)));
  }

  /** Results and mismatch, a sheet each. */
  async workbook(actor: Actor, project: Project, args: object): Promise<Uint8Array> {
    const filter = parseFilter(resultFilter, args);
    const results: Cells[] = [RESULTS_CSV.columns];
    for await (const rows of this.resultRows(actor, project, filter)) {
      for (const row of rows) results.push(row);
      if (results.length > MOST_WORKBOOK_ROWS)
        throw new ServiceError(
          'invalid-input',
          `A workbook takes ${MOST_WORKBOOK_ROWS} results; download results.csv`,
        );
    }
    const mismatch = await this.as(actor, (tx) => mismatchRows(tx, project.id, filter.bins));
    return writeWorkbook([
      { name: 'Results', rows: results },
      { name: 'Mismatch', rows: [MISMATCH_CSV.columns, ...mismatch.map(MISMATCH_CSV.cells)] },
    ]);
  }

  /** A wafer at a time, so that memory does not grow with the project. */
  private async *resultRows(
    actor: Actor,
    { id: projectId }: Project,
    { flagged: wanted, bins: codes, ...filter }: ResultChoice,
  ): AsyncGenerator<Cells[]> {
    const flags = wanted === undefined ? undefined : wanted ? { not: [] } : { equals: [] };
    for (const { lot, name: wafer, stale } of await this.as(actor, (tx) => wafersOf(tx, [projectId]))) {
      if ((filter.lot ?? lot) !== lot || (filter.wafer ?? wafer) !== wafer) continue;
      const where = { ...filter, ...inBins(codes), projectId, lot, wafer, flags, current: true };
      const rows = await this.as(actor, (tx) => tx.result.findMany({ where }));
      yield rows.sort(compareResults).map((row) => RESULTS_CSV.cells(presentResult(row, stale)));
    }
  }

  async *problemsCsv(actor: Actor, { id: projectId }: Project): AsyncGenerator<string> {
    const rows = await this.as(actor, (tx) =>
      tx.problem.findMany({ where: { projectId, current: true }, orderBy: BY_ID }),
    );
    yield toCsv(PROBLEMS_CSV, rows.map(presentProblem));
  }

  private problemsWhere(actor: Actor, scope: Prisma.ProblemWhereInput, args: object): Promise<Page<Problem>> {
    const where = { ...scope, ...parseFilter(problemFilter, args) };
    return this.as(actor, async (tx) =>
      page(
        args,
        await tx.problem.count({ where }),
        (take, gt) => tx.problem.findMany({ where: { ...where, id: { gt } }, orderBy: BY_ID, take }),
        presentProblem,
      ),
    );
  }
}
