import { parentPort } from 'node:worker_threads';
import { takeBatches, type Assignment, type PlacedFile } from './take-batches';

parentPort?.once('message', async (assignment: Assignment) => {
  let held: { wafer: number; files: PlacedFile[] } | undefined;
  const filesOf = (wafer: number): PlacedFile[] => {
    if (held?.wafer !== wafer) held = { wafer, files: JSON.parse(assignment.wafers[wafer]) as PlacedFile[] };
    return held.files;
  };
  // JSON loses nothing here: a result's numbers are finite.
  for await (const done of takeBatches(assignment, filesOf)) parentPort?.postMessage(JSON.stringify(done));
});
