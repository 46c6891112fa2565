import { analyseBatch, type MeasurementFile, type Outcome, type Work } from '@waferline/analysis';
import { readDataset } from '@waferline/formats';
import { readPlace, type Place } from '../campaign/place';
import { readBriefly } from '../files/disk';

export interface PlacedFile extends MeasurementFile {
  place: Place;
}

/** What a thread is sent. */
export interface Assignment extends Omit<Work, 'wafers'> {
  /** Each wafer's PlacedFiles as JSON, which is quicker to send, and is read only where it is needed. */
  wafers: string[];
  /** Shared by all threads: the number of batches that have been taken. */
  taken: Int32Array;
}

/** Analyses the batches that no other thread has taken, and gives each one's index and outcome. */
export async function* takeBatches(
  assignment: Omit<Assignment, 'wafers'>,
  filesOf: (wafer: number) => readonly PlacedFile[],
): AsyncGenerator<[number, Outcome]> {
  const { batches, taken } = assignment;
  for (let next; (next = Atomics.add(taken, 0, 1)) < batches.length;) {
    const batch = batches[next];
    const outcome = await analyseBatch(batch, filesOf(batch.wafer), assignment, async ({ place, path }) =>
      readDataset(readPlace(place, path, readBriefly), path),
    );
    yield [next, outcome];
  }
}
