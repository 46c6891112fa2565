import { mkdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, join, resolve } from 'node:path';
import {
  analyseCampaign,
  campaignVariation,
  capabilityCsv,
  DIES_CSV,
  goldenDiesCsv,
  isInBins,
  MISMATCH_CSV,
  MODEL_FILE,
  modelFile,
  PROBLEMS_CSV,
  readCampaign,
  recipeFile,
  exportFiles,
  renderReport,
  RESULTS_CSV,
  toCsv,
  variationCsv,
  variationWafersCsv,
  type Analysis,
  type Campaign,
} from '@waferline/analysis';
import { openCampaign } from '../campaign/open-campaign';
import { CommandError } from '../command-error';
import { onDisk, writeOutput } from '../files/disk';
import { printProblems } from '../output/problems';
import { Progress } from '../output/progress';
import { Threads } from './threads';

const OUTPUTS = [
  'results.csv',
  'mismatch.csv',
  MODEL_FILE,
  'variation.csv',
  'variation-wafers.csv',
  'capability.csv',
  'golden-dies.csv',
  'dies.csv',
  'problems.csv',
  'recipe.json',
  'report.html',
];

/** Starting a thread takes as long as analysing this many small files. */
const FILES_A_THREAD = 500;
/** More gain little, since one thread alone identifies the files and writes the outputs. */
const MOST_THREADS = 8;

/** Returns the exit status. */
export async function analyze(
  dir: string,
  { out, bins, threads }: { out: string; bins?: string[]; threads?: number },
): Promise<number> {
  const targets = OUTPUTS.map((name) => resolve(out, name));
  const source = await openCampaign(dir, targets);
  const runner = new Threads(
    threads ??
      Math.min(availableParallelism(), MOST_THREADS, 1 + Math.floor(source.paths.length / FILES_A_THREAD)),
    source.placeOf,
  );
  const progress = new Progress();
  let campaign: Campaign;
  let analysis: Analysis;
  try {
    campaign = await readCampaign(source);
    onDisk(out, 'written', () => mkdirSync(out, { recursive: true }));
    progress.update('analysing', 0);
    analysis = await analyseCampaign(campaign, source, {
      bins,
      runner,
      onProgress: (done) => progress.update('analysing', done / campaign.files.length),
    });
  } finally {
    runner.close();
  }
  progress.finish();

  const { results, mismatch, dies, problems } = analysis;
  const variation = campaignVariation(campaign, analysis);
  problems.push(...variation.problems);
  printProblems(problems, 'problems.csv has');
  if (bins && !dies.some((die) => isInBins(die, bins))) {
    const known = [...new Set(dies.flatMap(({ bin }) => bin ?? []))].join(', ');
    throw new CommandError(
      `--bins ${bins.join()} leaves no die: ${known ? `the measured dies have bins ${known}${dies.every(({ passing }) => passing === null) ? ', and no map says which pass' : ''}` : 'no wafer map gives them bins'}`,
    );
  }
  const contents = [
    toCsv(RESULTS_CSV, results),
    toCsv(MISMATCH_CSV, mismatch),
    modelFile(analysis.mismatchModels),
    variationCsv(variation.studies),
    variationWafersCsv(variation.studies),
    capabilityCsv(variation.capabilities),
    goldenDiesCsv(variation.golden),
    toCsv(DIES_CSV, dies),
    toCsv(PROBLEMS_CSV, problems),
    recipeFile(campaign, bins),
    renderReport(basename(resolve(dir)), campaign, analysis),
  ];
  targets.forEach((target, i) => writeOutput(target, contents[i]));
  const exported = exportFiles(results, campaign.devices);
  if (exported.length > 0) onDisk(out, 'written', () => mkdirSync(join(out, 'exports'), { recursive: true }));
  for (const { name, text } of exported) writeOutput(join(out, 'exports', name), text);
  const errors = problems.filter(({ severity }) => severity === 'error').length;
  const files = new Set(campaign.files.map(({ path }) => path)).size;
  console.log(
    `${files} ${files === 1 ? 'file' : 'files'} gave ${results.length} results and ${errors} ${errors === 1 ? 'error' : 'errors'}. See ${join(out, 'report.html')}.`,
  );
  return errors > 0 ? 1 : 0;
}
