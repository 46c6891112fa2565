import { Injectable } from '@nestjs/common';
import {
  chartDerived,
  chartSetup,
  compareValues,
  isDerived,
  recipeDifferences,
  withUnits,
  type Recipe,
} from '@waferline/analysis';
import type { StoredFile, StoredInput } from '@waferline/catalogue';
import { found, fromJson, hiddenFrom, type Actor, type Prisma } from '@waferline/platform';
import { z } from 'zod';
import { batched } from '../http/batch';
import { TenantService } from '../http/tenant-service';
import { presentProblem, presentResult } from './present';
import type { Problem, Result } from './results.types';
import { inputLoader } from './run-inputs';
import type { Chart, Run, RunComparison, SourceFile } from './runs.types';

type RunRow = Prisma.RunGetPayload<{ include: { recipe: true } }>;

/** A run does not name its project, so it is hidden by way of its lot. */
const runById = batched(
  async (tx, ids, actor) => {
    const seen =
      hiddenFrom(actor).length === 0
        ? ids.map((id) => ({ id }))
        : await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM runs r WHERE id = ANY(${ids}::uuid[]) AND EXISTS (
        SELECT FROM setups s JOIN dies d ON d.id = s.die_id JOIN wafers w ON w.id = d.wafer_id
        JOIN lots l ON l.id = w.lot_id WHERE s.id = r.setup_id OFFSET 0)`;
    return tx.run.findMany({ where: { id: { in: seen.map(({ id }) => id) } }, include: { recipe: true } });
  },
  ({ id }) => id,
);
const runsOfSetup = batched(
  (tx, ids) =>
    tx.run.findMany({
      where: { setupId: { in: ids } },
      include: { recipe: true },
      orderBy: { createdAt: 'desc' },
    }),
  ({ setupId }) => setupId,
);
const resultsOfRun = batched(
  (tx, ids) => tx.result.findMany({ where: { runId: { in: ids } }, orderBy: { id: 'asc' } }),
  ({ runId }) => runId,
);
export const staleRun = batched(
  (tx, ids) => tx.$queryRaw<{ id: string }[]>`
    SELECT r.id FROM runs r JOIN setups s ON s.id = r.setup_id JOIN dies d ON d.id = s.die_id
    WHERE r.id = ANY(${ids}::uuid[]) AND r.superseded_at IS NULL
      AND d.wafer_id::text IN (SELECT subject FROM tasks WHERE status IN ('pending', 'failed'))`,
  ({ id }) => id,
);
const problemsOfRun = batched(
  (tx, ids) => tx.problem.findMany({ where: { runId: { in: ids } }, orderBy: { id: 'asc' } }),
  ({ runId }) => runId,
);

function presentFile({ id, path, sha256, device, x, y, conditions }: StoredFile): SourceFile {
  return { id, path, sha256, device, x, y, conditions, url: `/api/v1/blobs/${sha256}` };
}

function present({ id, createdAt, supersededAt, recipeVersion, ...run }: RunRow): Run {
  const recipe = fromJson<Recipe>(run.recipe.document);
  const { analysisVersion, deembedding, methods, sources = [] } = recipe;
  const calibration = recipe.calibration ?? sources.find((source) => source.calibration)?.calibration;
  const inputs = fromJson<StoredInput[]>(run.inputs).map(({ file, dummies }) => ({
    file: presentFile(file),
    dummies: dummies.map((dummy) => ({ role: dummy.role, file: presentFile(dummy.file) })),
  }));
  return {
    id,
    createdAt,
    supersededAt,
    analysisVersion,
    recipeVersion,
    calibration: calibration?.setting,
    calibrationWithUnits: withUnits(calibration?.setting),
    deembedding,
    sources: isDerived(recipe)
      ? sources.map(({ device, setup, deembedding }) => ({ device, setup, deembedding }))
      : undefined,
    methods: methods
      .filter(({ chartsOnly }) => !chartsOnly)
      .map((step) => ({ optionsWithUnits: withUnits(step.options), ...step })),
    inputs,
  };
}

/** Where results came from, and the curves behind them. */
@Injectable()
export class RunsService extends TenantService {
  async get(actor: Actor, id: string): Promise<Run> {
    return present(await this.row(actor, id));
  }

  /** Newest first. */
  async ofSetup(actor: Actor, setupId: string): Promise<Run[]> {
    return (await runsOfSetup(this.platform, actor, setupId)).map(present);
  }

  async results(actor: Actor, runId: string): Promise<Result[]> {
    const [rows, stale] = await Promise.all([
      resultsOfRun(this.platform, actor, runId),
      staleRun(this.platform, actor, runId),
    ]);
    return rows.map((row) => presentResult(row, stale.length > 0));
  }

  async problems(actor: Actor, runId: string): Promise<Problem[]> {
    return (await problemsOfRun(this.platform, actor, runId)).map(presentProblem);
  }

  /** Drawn afresh from the run's own files and recipe, which takes less time than storing every curve would. */
  async charts(actor: Actor, id: string): Promise<Chart[]> {
    const run = await this.row(actor, id);
    const recipe = fromJson<Recipe>(run.recipe.document);
    if (isDerived(recipe)) return chartDerived(recipe);
    const stored = fromJson<StoredInput[]>(run.inputs).filter(({ usable }) => usable);
    const load = await this.as(actor, (tx) => inputLoader(tx, this.platform.store, stored, recipe.kind));
    return chartSetup(recipe, await Promise.all(stored.map(load)));
  }

  async compare(actor: Actor, ids: [string, string]): Promise<RunComparison> {
    const [a, b] = await Promise.all(
      ids.map(async (id) => {
        const run = await this.row(actor, id);
        const { methods, sources, ...recipe } = fromJson<Recipe>(run.recipe.document);
        const inputs = fromJson<StoredInput[]>(run.inputs).flatMap(({ file, dummies }) => [
          { role: 'measurement', file },
          ...dummies,
        ]);
        const files = inputs.map(({ role, file }) => ({
          name: `${role} ${file.path}`,
          sha256: file.sha256.slice(0, 16),
          conditions: file.conditions,
        }));
        return {
          made: withUnits({
            ...recipe,
            files,
            sources: sources?.map(({ device, setup, ...corrections }) => ({
              name: `${device} ${setup}`,
              ...corrections,
            })),
            methods: methods.map((step) => ({
              ...step,
              data: undefined,
              options: { ...step.options, outputs: undefined },
            })),
          }),
          results: await this.results(actor, id),
        };
      }),
    );
    const values = compareValues(a.results, b.results, ({ parameter }) => parameter);
    return {
      differences: recipeDifferences(a.made, b.made),
      values: values.map((pair) => ({ ...pair, parameter: (pair.a ?? pair.b)?.parameter ?? '' })),
    };
  }

  private async row(actor: Actor, id: string): Promise<RunRow> {
    return found((await runById(this.platform, actor, z.guid().parse(id)))[0], `run ${id}`);
  }
}
