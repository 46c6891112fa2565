import { analyseWafer, dieKey, isSameRecipe, resolveSettings, setupKey, stands } from '@waferline/analysis';
import { currentFiles, datasetLoader } from '@waferline/catalogue';
import { fromJson, type TaskContext } from '@waferline/platform';
import { binDies } from './bin-dies';
import { RunChanges } from './run-changes';
import { storedSetups } from './stored-wafer';

/** Brings a wafer's results up to date. A setup for which nothing comes out differently keeps its run. */
export async function updateWafer({ tx, store, task, projectId }: TaskContext): Promise<void> {
  const waferId = task.subject;
  const project = await tx.project.findFirstOrThrow({ where: { id: projectId } });
  const settings = resolveSettings(fromJson(project.settings));
  // Files first: an upload may be entered meanwhile, and each of them must find its setup.
  const files = await currentFiles(tx, waferId);
  const stored = await storedSetups(tx, waferId);
  const setups = new Map(stored.map((setup) => [setupKey(setup), setup]));
  const dieIds = new Map(stored.map((setup) => [dieKey(setup), setup.dieId]));

  const changes = new RunChanges(project);
  // What is not kept was recomputed, or has lost its files.
  const superseded = new Set(stored.flatMap(({ run }) => run?.id ?? []));
  for await (const run of analyseWafer(
    files,
    fromJson(project.devices),
    settings,
    await datasetLoader(tx, store, files),
    (identity) => setups.get(setupKey(identity))?.run,
  )) {
    const { identity, recipe } = run;
    const setup = setups.get(setupKey(identity));
    if (setup?.run && stands(setup.run, run)) {
      superseded.delete(setup.run.id);
      // Methods that gave no value may still draw, and do so by their present options.
      if (!isSameRecipe(setup.run.recipe, recipe)) changes.refreshRecipe(setup.run.id, recipe);
      continue;
    }
    changes.addRun(
      setup?.id ?? changes.addSetup(dieIds.get(dieKey(identity)) ?? '', identity.device, identity.setup),
      run,
    );
  }
  await changes.store(tx, waferId, [...superseded]);

  const measured = new Map(files.map((file) => [dieKey(file), file]));
  const dies = Array.from(measured, ([key, { x, y }]) => ({ id: dieIds.get(key) ?? '', x, y }));
  await binDies(tx, { id: waferId, projectId, dies }, settings.wafer_maps);
}
