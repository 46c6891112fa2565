import { randomUUID } from 'node:crypto';
import {
  analyseWafer,
  basisOf,
  dieKey,
  groupBy,
  isSame,
  resolveSettings,
  setupKey,
  stands,
  type EarlierRun,
  type SetupIdentity,
} from '@waferline/analysis';
import {
  currentFiles,
  datasetLoader,
  problemOf,
  queueStatistics,
  resultOf,
  summariseResults,
} from '@waferline/catalogue';
import {
  fromJson,
  insertMany,
  toJson,
  uploadOf,
  type Prisma,
  type TaskContext,
  type Transaction,
} from '@waferline/platform';
import { binDies } from './bin-dies';

/** Brings a wafer's results up to date. A setup for which nothing comes out differently keeps its run. */
export async function updateWafer({ tx, store, task, projectId }: TaskContext): Promise<void> {
  const waferId = task.subject;
  const project = await tx.project.findFirstOrThrow({ where: { id: projectId } });
  const settings = resolveSettings(fromJson(project.settings));
  const known = await setupsOf(tx, waferId);
  const setupIds = new Map(known.map((setup) => [setupKey(setup), setup.id]));
  const dieIds = new Map(known.map((setup) => [dieKey(setup), setup.dieId]));
  const files = await currentFiles(tx, waferId);
  const earlier = await currentRuns(tx, waferId);
  const earlierOf = (identity: SetupIdentity): StoredRun | undefined =>
    earlier.get(setupIds.get(setupKey(identity)) ?? '');

  const kept = new Set<StoredRun>();
  const setups: Prisma.SetupCreateManyInput[] = [];
  const runs: Prisma.RunCreateManyInput[] = [];
  const results: Prisma.ResultCreateManyInput[] = [];
  const problems: Prisma.ProblemCreateManyInput[] = [];
  const refreshed: { id: string; recipe: object }[] = [];
  for await (const run of analyseWafer(
    files,
    fromJson(project.devices),
    settings,
    await datasetLoader(tx, store, files),
    earlierOf,
  )) {
    const { identity, recipe, inputs } = run;
    const current = earlierOf(identity);
    if (current && stands(current, run)) {
      kept.add(current);
      // Methods that gave no value may still draw, and do so by their present options.
      if (!isSame(current.recipe, recipe)) refreshed.push({ id: current.id, recipe });
      continue;
    }
    const setupId = setupIds.get(setupKey(identity)) ?? randomUUID();
    if (!setupIds.has(setupKey(identity)))
      setups.push({
        id: setupId,
        dieId: dieIds.get(dieKey(identity)) ?? '',
        device: identity.device,
        name: identity.setup,
      });
    const ofRun = { projectId, runId: randomUUID(), current: true };
    runs.push({
      id: ofRun.runId,
      setupId,
      basis: basisOf(run),
      recipeVersion: project.recipeVersion,
      recipe: toJson(recipe),
      inputs: toJson(inputs),
    });
    results.push(
      ...run.results.map((result) => Object.assign({}, result, ofRun, { flags: toJson(result.flags) })),
    );
    problems.push(...run.problems.map((problem) => ({ ...problem, ...ofRun })));
  }

  // What is not kept was recomputed, or has lost its files.
  const superseded = [...earlier.values()].filter((run) => !kept.has(run)).map(({ id }) => id);
  const retire = { where: { runId: { in: superseded } }, data: { current: false } };
  await tx.run.updateMany({ where: { id: { in: superseded } }, data: { supersededAt: new Date() } });
  await tx.result.updateMany(retire);
  await tx.problem.updateMany(retire);
  await tx.$executeRaw`
    UPDATE runs SET recipe = r.recipe FROM jsonb_to_recordset(${JSON.stringify(refreshed)}::text::jsonb) r (id uuid, recipe jsonb)
    WHERE runs.id = r.id`;
  await insertMany(tx, 'setups', setups);
  await insertMany(tx, 'runs', runs);
  await insertMany(tx, 'results', results);
  await insertMany(tx, 'problems', problems);
  if (superseded.length + results.length > 0) await summariseResults(tx, waferId);
  await binDies(tx, waferId, settings.wafer_maps);
  await queueStatistics(tx, uploadOf(task), projectId);
}

type StoredRun = EarlierRun & { id: string };

/** By the id of their setup. */
async function currentRuns(tx: Transaction, waferId: string): Promise<Map<string, StoredRun>> {
  const run = { supersededAt: null, setup: { die: { waferId } } };
  const runs = await tx.run.findMany({
    where: run,
    select: { id: true, setupId: true, basis: true, recipe: true },
  });
  const ofRuns = { where: { runId: { in: runs.map(({ id }) => id) } }, orderBy: { id: 'asc' } } as const;
  const results = groupBy(await tx.result.findMany(ofRuns), ({ runId }) => runId);
  const problems = groupBy(await tx.problem.findMany(ofRuns), ({ runId }) => runId);
  return new Map(
    runs.map(({ id, setupId, basis, recipe }) => [
      setupId,
      {
        id,
        basis,
        recipe: fromJson(recipe),
        results: (results.get(id) ?? []).map(resultOf),
        problems: (problems.get(id) ?? []).map(problemOf),
      },
    ]),
  );
}

function setupsOf(
  tx: Transaction,
  waferId: string,
): Promise<(SetupIdentity & { id: string; dieId: string })[]> {
  return tx.$queryRaw`
    SELECT s.id, d.id AS "dieId", l.name AS lot, w.name AS wafer, d.x, d.y, s.device, s.name AS setup
    FROM wafers w JOIN lots l ON l.id = w.lot_id JOIN dies d ON d.wafer_id = w.id JOIN setups s ON s.die_id = d.id
    WHERE w.id = ${waferId}::uuid`;
}
