import { basisOf, groupBy, type Recipe, type Run } from '@waferline/analysis';
import { summariseResults, type StoredFile } from '@waferline/catalogue';
import { hasKey, insertMany, newId, toJson, type Prisma, type Transaction } from '@waferline/platform';

/** What one analysis of a wafer changes, gathered so that each table takes one statement. */
export class RunChanges {
  private readonly setups: Prisma.SetupCreateManyInput[] = [];
  private readonly runs: Prisma.RunCreateManyInput[] = [];
  private readonly results: Prisma.ResultCreateManyInput[] = [];
  private readonly problems: Prisma.ProblemCreateManyInput[] = [];
  /** Ids of recipes, by the id of their run. */
  private readonly refreshed = new Map<string, string>();
  private readonly recipeIds = new Map<Recipe, string>();
  /** By their text, since devices of one kind often have equal recipes. */
  private readonly recipes = new Map<string, Prisma.RunRecipeCreateManyInput>();

  constructor(private readonly project: { id: string; recipeVersion: number }) {}

  /** Gives its id. */
  addSetup(dieId: string, device: string, name: string): string {
    const id = newId();
    this.setups.push({ id, dieId, device, name });
    return id;
  }

  addRun(setupId: string, run: Run<StoredFile>): void {
    const { id: projectId, recipeVersion } = this.project;
    const [runId, recipeId] = [newId(), this.idOf(run.recipe)];
    this.runs.push({
      id: runId,
      setupId,
      basis: basisOf(run),
      recipeVersion,
      recipeId,
      inputs: toJson(run.inputs),
    });
    for (const result of run.results) {
      const { lot, wafer, x, y, device, setup, parameter, value, error, unit, method, at } = result;
      const flags = toJson(result.flags);
      // prettier-ignore
      this.results.push({
        projectId, runId, current: true, lot, wafer, x, y, device, setup, parameter, value, error, unit, method, at, flags,
      });
    }
    for (const problem of run.problems) this.problems.push({ ...problem, projectId, runId, current: true });
  }

  refreshRecipe(runId: string, recipe: Recipe): void {
    this.refreshed.set(runId, this.idOf(recipe));
  }

  /** `superseded` are the ids of the runs that go out of use. It needs the wafer's lock. */
  async store(tx: Transaction, waferId: string, superseded: readonly string[]): Promise<void> {
    if (superseded.length > 0) {
      await tx.$executeRaw`UPDATE runs SET superseded_at = clock_timestamp() WHERE ${hasKey('runs.id', superseded)}`;
      await tx.$executeRaw`UPDATE results SET current = false WHERE ${hasKey('results.run_id', superseded)}`;
      await tx.$executeRaw`UPDATE problems SET current = false WHERE ${hasKey('problems.run_id', superseded)}`;
    }
    await insertMany(tx, 'run_recipes', [...this.recipes.values()]);
    for (const [recipeId, runs] of groupBy(this.refreshed, ([, recipeId]) => recipeId))
      await tx.$executeRaw`UPDATE runs SET recipe_id = ${recipeId}::uuid WHERE ${hasKey(
        'runs.id',
        runs.map(([id]) => id),
      )}`;
    await insertMany(tx, 'setups', this.setups);
    await insertMany(tx, 'runs', this.runs);
    await insertMany(tx, 'results', this.results);
    await insertMany(tx, 'problems', this.problems);
    if (superseded.length + this.results.length > 0) await summariseResults(tx, waferId);
  }

  private idOf(recipe: Recipe): string {
    const known = this.recipeIds.get(recipe);
    if (known) return known;
    const text = JSON.stringify(recipe);
    const row = this.recipes.get(text) ?? { id: newId(), document: toJson(recipe) };
    this.recipes.set(text, row);
    this.recipeIds.set(recipe, row.id);
    return row.id;
  }
}
