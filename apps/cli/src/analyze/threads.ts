import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { BatchRunner, Outcome, Work } from '@waferline/analysis';
import type { Place } from '../campaign/place';
import { compileForShortRun } from './short-run';
import { takeBatches, type Assignment, type PlacedFile } from './take-batches';

/** This thread and some more, which start at once, so that they are ready when the campaign has been read. */
export class Threads implements BatchRunner {
  private readonly others: Worker[];
  private readonly events = new EventEmitter();
  private failure?: Error;

  constructor(
    readonly threads: number,
    private readonly placeOf: (path: string) => Place,
  ) {
    this.others = Array.from({ length: threads - 1 }, () =>
      new Worker(join(__dirname, 'analysis-thread.js')).on('error', (error) => {
        this.failure ??= error;
        this.events.emit('change');
      }),
    );
  }

  async run(work: Work, onDone: (batch: number, outcome: Outcome) => void): Promise<void> {
    // Not sooner: a thread that starts after a change of V8's settings must compile Node's own modules anew.
    compileForShortRun();
    const wafers = work.wafers.map((files) =>
      files.map(({ path, lot, wafer, x, y, device, setup, conditions, part }): PlacedFile => {
        return { path, lot, wafer, x, y, device, setup, conditions, part, place: this.placeOf(path) };
      }),
    );
    const assignment: Assignment = {
      ...work,
      wafers: this.others.length > 0 ? wafers.map((files) => JSON.stringify(files)) : [],
      taken: new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)),
    };
    let left = work.batches.length;
    const finish = ([batch, outcome]: [number, Outcome]): void => {
      onDone(batch, outcome);
      left--;
      this.events.emit('change');
    };
    for (const other of this.others)
      other.on('message', (text: string) => finish(JSON.parse(text))).postMessage(assignment);

    for await (const done of takeBatches(assignment, (wafer) => wafers[wafer])) {
      finish(done);
      // Lets the others' outcomes in.
      await setImmediate();
      if (this.failure) break;
    }
    while (left > 0 && !this.failure) await once(this.events, 'change');
    if (this.failure) throw this.failure;
  }

  close(): void {
    for (const other of this.others) void other.terminate();
  }
}
