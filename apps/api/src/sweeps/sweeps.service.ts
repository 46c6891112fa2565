import { Injectable } from '@nestjs/common';
import {
  deembeddedSweeps,
  flag,
  modelSweeps,
  problemFrom,
  rawSweeps,
  STAGES,
  sweepsAs,
  sweepsCsv,
  sweepTouchstone,
  type ModelAnswer,
  type Problem,
  type Recipe,
  type SetupInput,
  type Sweeps,
} from '@waferline/analysis';
import {
  definitionOf,
  findVersion,
  measuredSetups,
  problemOf,
  readVersionFiles,
  sectionOf,
  type StoredFile,
  type StoredInput,
} from '@waferline/catalogue';
import { found, fromJson, Platform, ServiceError, sha256Of, type Actor } from '@waferline/platform';
import { PARAMETER_KINDS } from '@waferline/rf-core';
import type { SimulatorChoice } from '@waferline/spice';
import { z } from 'zod';
import { Recent } from '../extractions/recent';
import { parseFilter, text } from '../http/shapes';
import { TenantService } from '../http/tenant-service';
import { diePosition } from '../projects/catalogue.service';
import type { Project } from '../projects/projects.types';
import { inputLoader } from '../results/run-inputs';
import { staleRun } from '../results/runs.service';
import { SimulatorProcess } from './simulator-process';
import type { MeasuredSetup, SetupSweeps } from './sweeps.types';

const MOST_SETUPS = 5000;
const KEPT_SIMULATIONS = 32;

const count = (least: number): z.ZodType<number> => z.coerce.number().pipe(z.int32().min(least));
const setupAddress = diePosition.extend({ device: text, setup: text });
export const setupFilter = setupAddress.partial().extend({
  withNetwork: z.union([z.boolean(), z.stringbool()]).default(false),
  first: count(1).pipe(z.number().max(MOST_SETUPS)).default(MOST_SETUPS),
});
export const sweepsRequest = setupAddress.extend({
  stage: z.enum(STAGES).default('deembedded'),
  parameters: z.enum(PARAMETER_KINDS).default('S'),
  library: text.optional(),
  version: count(1).optional(),
  section: text.optional(),
});
export const touchstoneRequest = sweepsRequest.omit({ parameters: true }).extend({
  sweep: count(0)
    .optional()
    .describe("Its place among the setup's sweeps, from 0. Needed if there are several."),
});

type Request = z.output<typeof sweepsRequest>;
type Outcome = Sweeps & Pick<SetupSweeps, 'runId' | 'origin' | 'notes'>;

/** A file must not look complete when nothing could be had. */
function assertSome({ sweeps, problems: [problem], notes: [note] }: Outcome): void {
  if (sweeps.length > 0) return;
  const reason = problem ? `${problem.file}: ${problem.message}` : (note ?? 'The setup holds no two-port');
  throw new ServiceError('conflict', reason);
}

function correctionsOf({ calibration, deembedding }: Recipe): string | undefined {
  return (
    [calibration && `${calibration.setting.method} calibration`, deembedding?.id]
      .filter(Boolean)
      .join(', ') || undefined
  );
}

/** Two-ports over frequency, computed on demand from a setup's current run. */
@Injectable()
export class SweepsService extends TenantService {
  /** Dies are mostly measured alike, and then share one simulation. */
  private readonly simulations = new Recent<ModelAnswer>(KEPT_SIMULATIONS);

  constructor(
    platform: Platform,
    private readonly simulator: SimulatorProcess,
  ) {
    super(platform);
  }

  setups(actor: Actor, project: Project, input: object): Promise<MeasuredSetup[]> {
    const filter = parseFilter(setupFilter, input);
    return this.as(actor, (tx) => measuredSetups(tx, project.id, filter));
  }

  async sweeps(actor: Actor, project: Project, input: object): Promise<SetupSweeps> {
    const outcome = await this.compute(actor, project, parseFilter(sweepsRequest, input));
    const sweeps = outcome.sweeps.map(({ network, ...sweep }) => ({
      ...sweep,
      frequency: [...network.frequency],
      values: [...network.values],
    }));
    return { ...outcome, sweeps };
  }

  async csv(actor: Actor, project: Project, input: object): Promise<Iterable<string>> {
    const request = sweepsRequest.parse(input);
    const outcome = await this.compute(actor, project, request);
    assertSome(outcome);
    return sweepsCsv(request.parameters, outcome.sweeps);
  }

  async touchstone(actor: Actor, project: Project, input: object): Promise<string> {
    const { sweep: index, ...request } = touchstoneRequest.parse(input);
    const outcome = await this.compute(actor, project, { ...request, parameters: 'S' });
    assertSome(outcome);
    const { sweeps, origin = 'no correction', notes } = outcome;
    if (index === undefined && sweeps.length > 1)
      throw new ServiceError(
        'invalid-input',
        `Touchstone holds one bias; give sweep, from 0 to ${sweeps.length - 1}`,
      );
    const { lot, wafer, x, y, device, setup, stage } = request;
    const title = `${device}, ${setup}, die (${x}, ${y}) of ${lot}/${wafer}, ${stage} (${origin})`;
    return sweepTouchstone(found(sweeps[index ?? 0], `sweep ${index}`), [title, ...notes]);
  }

  private async compute(actor: Actor, project: Project, request: Request): Promise<Outcome> {
    const { lot, wafer, x, y, device, setup: name, stage } = request;
    const die = { x, y, wafer: { name: wafer, lot: { name: lot, projectId: project.id } } };
    const include = { runs: { where: { supersededAt: null }, include: { problems: true, recipe: true } } };
    const where = { device, name, die, files: { some: { supersededAt: null } } };
    const [run] = found(
      await this.as(actor, (tx) => tx.setup.findFirst({ where, include })),
      `setup ${name} of ${device} on die (${x}, ${y}) of wafer ${lot}/${wafer}`,
    ).runs;
    if (!run) return { sweeps: [], problems: [], notes: ['The setup has not been analysed yet.'] };

    const recipe = fromJson<Recipe>(run.recipe.document);
    const all = fromJson<StoredInput[]>(run.inputs);
    // A file that lacks only its dummies still has raw data, and a bias for the model.
    const stored =
      stage === 'deembedded'
        ? all.filter(({ usable }) => usable)
        : all.map((one) => ({ ...one, dummies: [] }));
    const problems: Problem[] = run.problems
      .map(problemOf)
      .filter(
        ({ file }) => stage === 'deembedded' && all.some((one) => !one.usable && one.file.path === file),
      );
    const load = await this.as(actor, (tx) => inputLoader(tx, this.platform.store, stored, recipe.kind));
    const inputs: SetupInput<StoredFile>[] = [];
    for (const one of stored)
      await load(one).then(
        (input) => inputs.push(input),
        (error: unknown) => problems.push(problemFrom(error)),
      );

    const outcome: Outcome =
      stage === 'model'
        ? await this.simulate(actor, project, request, inputs)
        : stage === 'raw'
          ? { ...rawSweeps(inputs), notes: [] }
          : { ...deembeddedSweeps(recipe, inputs), origin: correctionsOf(recipe), notes: [] };
    const stale = (await staleRun(this.platform, actor, run.id)).map(() => flag('stale'));
    const sweeps = outcome.sweeps.map((sweep) => ({ ...sweep, flags: [...sweep.flags, ...stale] }));
    return {
      ...outcome,
      ...sweepsAs(request.parameters, { sweeps, problems: [...problems, ...outcome.problems] }),
      runId: run.id,
    };
  }

  private async simulate(
    actor: Actor,
    project: Project,
    { library, version: number, section: wanted, device: name }: Request,
    inputs: SetupInput<StoredFile>[],
  ): Promise<Outcome> {
    if (library === undefined) throw new ServiceError('invalid-input', 'library: a model needs one');
    const [version, { devices }] = await this.as(
      actor,
      async (tx) =>
        [await findVersion(tx, project.id, library, number), await definitionOf(tx, project.id)] as const,
    );
    const section = sectionOf(version, wanted) ?? undefined;
    const device = found(
      devices.find((one) => one.name === name),
      `device ${name}`,
    );
    const key = JSON.stringify([actor.tenantId, version.id, section]);
    const options = {
      choice: version.simulator as SimulatorChoice,
      model: version.model ?? undefined,
      params: version.params ?? undefined,
    };
    try {
      const { origin, ...outcome } = await modelSweeps(device, inputs, (question) =>
        this.simulations.get(sha256Of(key + JSON.stringify(question)), () =>
          this.simulator.simulate(actor.tenantId, async () => {
            const files = await this.as(actor, (tx) => readVersionFiles(tx, this.platform.store, version));
            return { key, files, entry: version.entry, section, options, question };
          }),
        ),
      );
      const source = [`${library} v${version.number}`, section].filter(Boolean).join(' ');
      return { ...outcome, origin: origin && `${source}: ${origin}` };
    } catch (error) {
      return { sweeps: [], problems: [problemFrom(error)], notes: [] };
    }
  }
}
