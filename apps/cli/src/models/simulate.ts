import { resolve } from 'node:path';
import { simulatePoints } from '@waferline/analysis';
import { readLibrary, Simulator } from '@waferline/spice';
import { CommandError } from '../command-error';
import { readInput, writeOutput } from '../files/disk';
import { printProblems } from '../output/problems';
import { openLibrary } from './open-library';
import { simulatorOptions, type SimulatorFlags } from './simulator-flags';

interface Flags extends SimulatorFlags {
  model: string;
  params?: string;
  points: string;
  output: string;
  noise?: boolean;
}

export async function simulate(file: string, flags: Flags): Promise<number> {
  const { model, params, points, output, noise = false } = flags;
  if ([file, points].some((input) => resolve(input) === resolve(output)))
    throw new CommandError(`${output} is an input, and would be overwritten`);
  const { files, entry } = openLibrary(file, flags.root);
  const simulator = new Simulator(readLibrary(files, entry, flags.section), simulatorOptions(flags));
  try {
    const device = await simulator.device({
      model,
      params,
      origin: { file: params ? '--model and --params' : '--model' },
    });
    const { csv, rows, problems } = await simulatePoints(device, readInput(points), points, noise);
    writeOutput(output, csv);
    for (const note of device.notes) console.error(`note: ${note}`);
    printProblems(problems);
    const { name, version } = device.simulator;
    console.log(`${rows} ${rows === 1 ? 'row' : 'rows'} simulated by ${name} ${version}. See ${output}.`);
    return problems.some(({ severity }) => severity === 'error') ? 1 : 0;
  } finally {
    simulator.close();
  }
}
