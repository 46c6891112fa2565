import { existsSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CommandError } from '../command-error';
import { onDisk, writeOutput } from '../files/disk';
import { exampleLibrary } from './example-library';
import { exampleLot } from './example-lot';

export async function example(dir: string, { dies }: { dies: number }): Promise<number> {
  const [lot, models] = [join(dir, 'my-lot'), join(dir, 'models')];
  const taken = [lot, models].find((folder) => existsSync(folder));
  if (taken) throw new CommandError(`${taken} already exists; name another folder`);
  const measurements = exampleLot('SIMULATED', dies, true);
  for (const [folder, files] of [
    [lot, measurements],
    [models, exampleLibrary(2)],
  ] as const)
    for (const [path, content] of files) {
      onDisk(folder, 'written', () => mkdirSync(dirname(join(folder, path)), { recursive: true }));
      writeOutput(join(folder, path), content);
    }
  console.log(
    `Wrote a simulated lot of ${measurements.size} files to ${lot}, and its library to ${join(models, 'corners.lib')}.`,
  );
  return 0;
}
