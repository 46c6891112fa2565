import { mkdirSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import {
  analyseCampaign,
  cardFor,
  checkRecipe,
  ExtractionError,
  extractModel,
  gatherProcessData,
  isUnusable,
  processFile,
  readCampaign,
  readProcessFile,
  renderExtraction,
  STEPS,
} from '@waferline/analysis';
import { readDataset, type Dataset } from '@waferline/formats';
import { openCampaign } from '../campaign/open-campaign';
import { CommandError } from '../command-error';
import { onDisk, readInput, writeOutput } from '../files/disk';
import { alignColumns } from '../output/columns';
import { printProblems } from '../output/problems';
import { Progress } from '../output/progress';
import { describePlace, describeStatuses } from './describe-extraction';
import { describeVerification } from './describe-verification';

interface ExtractFlags {
  model: string;
  name: string;
  out: string;
  devices?: string[];
  fix?: Record<string, number>;
  range?: Record<string, number[]>;
}

const OUTPUTS = [
  'process.json',
  'report.html',
  'model.lib',
  'corners.lib',
  'model-mismatch.lib',
  'model.scs',
];

async function asCommand<T>(work: () => Promise<T> | T): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof ExtractionError ? new CommandError(error.message) : error;
  }
}

export const extract = (
  dir: string,
  { model, name, out, devices, fix, range }: ExtractFlags,
): Promise<number> =>
  asCommand(async () => {
    const source = await openCampaign(
      dir,
      OUTPUTS.map((file) => resolve(out, file)),
    );
    const campaign = await readCampaign(source);
    const stated = (campaign.settings.extraction ?? {}) as {
      devices?: string[];
      fixed?: object;
      ranges?: object;
    };
    const recipe = checkRecipe({
      ...stated,
      model,
      name,
      devices: devices ?? stated.devices,
      fixed: { ...stated.fixed, ...fix },
      ranges: { ...stated.ranges, ...range },
    });
    onDisk(out, 'written', () => mkdirSync(out, { recursive: true }));

    const progress = new Progress();
    const analysis = await analyseCampaign(campaign, source, {
      onProgress: (done) => progress.update('analysing', done / campaign.files.length),
    });
    const load = async ({ path }: { path: string }): Promise<Dataset> =>
      readDataset(await source.read(path), path);
    const data = await gatherProcessData(
      { ...campaign, load, results: analysis.results, mismatchModels: analysis.mismatchModels.models },
      recipe,
    );
    const { extraction, files } = await extractModel(data, recipe, {
      onProgress: (id, share) => progress.update(describePlace(STEPS, id) ?? id, share),
    });
    progress.finish();

    const contents: Partial<Record<string, string>> = {
      ...files,
      'process.json': processFile(extraction),
      'report.html': await renderExtraction(extraction, data),
    };
    for (const file of OUTPUTS) {
      if (contents[file]) writeOutput(join(out, file), contents[file]);
      else rmSync(join(out, file), { force: true });
    }
    const { steps, parameters, verification } = extraction;
    const problems = [...campaign.problems, ...data.problems];
    printProblems(problems);
    const remarks = steps.flatMap(({ id, status, notes }) =>
      notes.map((note) => [
        `${status === 'not-converged' || id === 'generation' ? 'warning' : 'note'}: step ${id}: ${note}`,
      ]),
    );
    if (remarks.length > 0) console.error(alignColumns(remarks));
    console.log(
      `${describeVerification(verification)}\n${describeStatuses(parameters)} See ${join(out, 'report.html')}.`,
    );
    return isUnusable(verification) || problems.some(({ severity }) => severity === 'error') ? 1 : 0;
  });

interface CardFlags {
  width: number;
  length: number;
  fingers?: number;
  baseStripes?: number;
  collectorStripes?: number;
  shift?: Record<string, number>;
  output?: string;
}

export const card = (
  file: string,
  { width, length, fingers, baseStripes, collectorStripes, shift, output }: CardFlags,
): Promise<number> =>
  asCommand(() => {
    const text = cardFor(readProcessFile(readInput(file), file), {
      w: width,
      l: length,
      nf: fingers,
      nb: baseStripes,
      nc: collectorStripes,
      shifts: shift,
    });
    if (output) writeOutput(output, text);
    else process.stdout.write(text);
    return 0;
  });
