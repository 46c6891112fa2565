import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { dataDir, lazily, smallCount } from '../declaring';

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535)
    throw new InvalidArgumentError('A port is a number up to 65535.');
  return Number(text);
}

function workerCount(text: string): number {
  if (!/^[1-9]\d?$/.test(text) || Number(text) > 16)
    throw new InvalidArgumentError('It is a number from 1 to 16.');
  return Number(text);
}

const port = (): Option =>
  new Option('--port <number>', 'port to listen on')
    .env('WAFERLINE_PORT')
    .argParser(portNumber)
    .default(4280);
const host = (): Option =>
  new Option('--host <address>', 'address to listen on').env('WAFERLINE_HOST').default('127.0.0.1');

export function declareServing(program: Command): void {
  program
    .command('serve')
    .description('run the database, gateway, ingestion service and workers')
    .addOption(port())
    .addOption(host())
    .addOption(dataDir())
    .option(
      '--workers <count>',
      'processes that analyse wafers (default: 2, or 1 on a single core)',
      workerCount,
    )
    .option('--demo', 'on first run, create a demo tenant with simulated lots')
    .option('--demo-dies <count>', "on each of the demo's wafers", smallCount, 37)
    .action(lazily(async () => (await import('./serve')).serve));

  program
    .command('run')
    .description('run one service on DATABASE_URL, and on REDIS_URL and S3_ENDPOINT if they are set')
    .addArgument(new Argument('<service>').choices(['api', 'ingest', 'worker']))
    .addOption(port())
    .addOption(host())
    .addOption(
      new Option('--queues <kinds>', "a worker's tasks, such as analyse,statistics (default: all)").env(
        'WAFERLINE_QUEUES',
      ),
    )
    .action(lazily(async () => (await import('./run')).run));
}
