import type { Device } from '../campaign/device';
import { compareWafers, waferKey, type MeasurementFile } from '../campaign/identity';
import type { Settings } from '../campaign/settings';
import { groupBy } from '../group-by';
import { analyseWafer } from './analyse-wafer';
import type { DatasetLoader } from './gather-setups';
import { compareResults } from './result-order';
import type { Outcome } from './run-step';

type Position = Pick<MeasurementFile, 'x' | 'y'>;

/** Neighbouring dies of one wafer, which one thread analyses at a go. */
export interface Batch {
  /** An index into the work's wafers. */
  wafer: number;
  /** Both included, in the order of x and then y. */
  first: Position;
  last: Position;
  files: number;
}

/** All that analysing a campaign's setups takes, but for the files' contents. It is plain data. */
export interface Work<F extends MeasurementFile = MeasurementFile> {
  devices: readonly Device[];
  settings: Settings;
  /** The files of each. */
  wafers: F[][];
  /** In the order of results.csv. */
  batches: Batch[];
}

/** A smaller batch would spend its time on looking through the wafer's files. */
const FEWEST_FILES = 12;
/** A batch takes this share of what is left for a thread, so that the last ones are short and all threads end together. */
const SHARE = 1 / 4;

const comparePositions = (a: Position, b: Position): number => a.x - b.x || a.y - b.y;

export function divideWork<F extends MeasurementFile>(
  files: readonly F[],
  threads: number,
): Pick<Work<F>, 'wafers' | 'batches'> {
  const wafers = [...groupBy(files, waferKey).values()].sort(([a], [b]) => compareWafers(a, b));
  const batches: Batch[] = [];
  let left = files.length;
  wafers.forEach((own, wafer) => {
    let batch: Batch | undefined;
    for (const file of own.toSorted(comparePositions)) {
      if (!batch || comparePositions(batch.last, file) !== 0) {
        const die = { x: file.x, y: file.y };
        if (batch && batch.files < Math.max((SHARE * left) / threads, FEWEST_FILES)) batch.last = die;
        else batches.push((batch = { wafer, first: die, last: die, files: 0 }));
      }
      batch.files++;
      left--;
    }
  });
  return { wafers, batches };
}

/** `files` are those of its whole wafer, whose other dies may lend their dummies. The results are in order. */
export async function analyseBatch<F extends MeasurementFile>(
  { first, last }: Batch,
  files: readonly F[],
  { devices, settings }: Pick<Work, 'devices' | 'settings'>,
  load: DatasetLoader<F>,
): Promise<Outcome> {
  const isOwn = (file: F): boolean => comparePositions(first, file) <= 0 && comparePositions(file, last) <= 0;
  const outcome: Outcome = { results: [], problems: [] };
  for await (const run of analyseWafer(files, devices, settings, load, undefined, isOwn)) {
    for (const result of run.results) outcome.results.push(result);
    for (const problem of run.problems) outcome.problems.push(problem);
  }
  outcome.results.sort(compareResults);
  return outcome;
}
