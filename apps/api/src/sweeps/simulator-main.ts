import { problemFrom, SweepSimulator } from '@waferline/analysis';
import { readLibrary } from '@waferline/spice';
import type { SimulationJob, SimulationReply } from './simulator-process';

/** Reading a library and starting ngspice are dear, and the next question is mostly on the same library. */
let held: { key: string; simulator: SweepSimulator } | undefined;

async function reply({
  key,
  files,
  entry,
  section,
  options,
  question,
}: SimulationJob): Promise<SimulationReply> {
  try {
    if (held?.key !== key) {
      held?.simulator.close();
      held = undefined;
      const library = readLibrary({ read: (path) => files.get(path) }, entry, section);
      held = { key, simulator: new SweepSimulator(library, options) };
    }
    return { answer: await held.simulator.answer(question) };
  } catch (error) {
    return { problem: problemFrom(error) };
  }
}

process.on('message', (job: SimulationJob) => void reply(job).then((answer) => process.send?.(answer)));
// The gateway has gone. This process leads a group, which holds its ngspices.
process.on('disconnect', () => process.kill(process.platform === 'win32' ? process.pid : 0, 'SIGKILL'));
