import { InvalidArgumentError, Option } from 'commander';

export const ROLES = ['viewer', 'engineer', 'approver', 'admin'];

export function smallCount(text: string): number {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('It is a number from 1 to 999.');
  return Number(text);
}

/** Commands load on demand, so that `analyze` never pays for the server's packages. */
export function lazily<Args extends unknown[]>(
  load: () => Promise<(...args: Args) => Promise<number>>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await (await load())(...args);
  };
}

export const dataDir = (): Option =>
  new Option('--data-dir <dir>', 'folder of the database and stored files')
    .env('WAFERLINE_DATA_DIR')
    .default('.waferline');
