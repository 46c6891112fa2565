import { readDataset } from '@waferline/formats';
import type { Campaign } from '../campaign/campaign';
import { resolveSettings, SETTINGS_FILE } from '../campaign/settings';
import type { CampaignSource } from '../campaign/source';
import { warning, type Problem } from '../findings';
import { analysePairs, idleSettings, type MismatchModels, type MismatchRow, type Pair } from '../mismatch';
import { describeExclusion, idleExclusions } from '../statistics/exclusions';
import { filterByBins, type BinnedDie } from '../wafer-maps/bin-filter';
import { binCampaignDies } from '../wafer-maps/campaign-maps';
import { analyseBatch, divideWork, type Work } from './batches';
import type { Outcome, Result } from './run-step';

export interface Analysis {
  results: Result[];
  pairs: Pair[];
  mismatch: MismatchRow[];
  mismatchModels: MismatchModels;
  /** Every measured die, whatever the filter. */
  dies: BinnedDie[];
  bins?: readonly string[];
  problems: Problem[];
}

export interface AnalysisOptions {
  /** Keeps only the results and statistics of dies in these bins. */
  bins?: readonly string[];
  onProgress?(filesDone: number): void;
  /** Without one, this thread does all the work. */
  runner?: BatchRunner;
}

export interface BatchRunner {
  threads: number;
  /** Calls `analyseBatch` for every batch, in any order, and `onDone` with its index. */
  run(work: Work, onDone: (batch: number, outcome: Outcome) => void): Promise<void>;
}

const inThisThread = (source: CampaignSource): BatchRunner => ({
  threads: 1,
  async run(work, onDone) {
    for (const [i, batch] of work.batches.entries()) {
      const outcome = await analyseBatch(batch, work.wafers[batch.wafer], work, async ({ path }) =>
        readDataset(await source.read(path), path),
      );
      onDone(i, outcome);
    }
  },
});

/** The whole analysis in one process. The workers run the same functions, a wafer to a job. */
export async function analyseCampaign(
  campaign: Campaign,
  source: CampaignSource,
  { bins, onProgress, runner = inThisThread(source) }: AnalysisOptions = {},
): Promise<Analysis> {
  const { devices } = campaign;
  const settings = resolveSettings(campaign.settings);
  const { dies, problems: offMap } = await binCampaignDies(campaign, source, settings.wafer_maps);
  const work = { devices, settings, ...divideWork(campaign.files, runner.threads) };
  const outcomes: Outcome[] = [];
  let filesDone = 0;
  await runner.run(work, (batch, outcome) => {
    outcomes[batch] = outcome;
    onProgress?.((filesDone += work.batches[batch].files));
  });
  const results = outcomes.flatMap((outcome) => outcome.results);
  const problems = [...campaign.problems, ...offMap, ...outcomes.flatMap((outcome) => outcome.problems)];
  for (const idle of idleExclusions(settings.exclusions, devices, results))
    problems.push(warning(SETTINGS_FILE, `the exclusion of ${describeExclusion(idle)} matches no value`));
  const { values, flags } = bins ? filterByBins(results, dies, bins) : { values: results, flags: [] };
  const { pairs, rows, models } = analysePairs(devices, values, settings, flags);
  problems.push(...idleSettings(pairs, settings).map((message) => warning(SETTINGS_FILE, message)));
  return { results: values, pairs, mismatch: rows, mismatchModels: models(), dies, bins, problems };
}
