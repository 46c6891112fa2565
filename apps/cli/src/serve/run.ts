import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CommandError } from '../command-error';

/** Becomes one service, for a supervisor such as Kubernetes or systemd to replicate and restart. */
export async function run(
  service: string,
  { port, host, queues }: { port: number; host: string; queues?: string },
): Promise<number> {
  if (queues && service !== 'worker' && !process.env.WAFERLINE_QUEUES)
    throw new CommandError('--queues is for a worker');
  Object.assign(process.env, { WAFERLINE_PORT: port, WAFERLINE_HOST: host, WAFERLINE_QUEUES: queues ?? '' });
  // The service has handlers of its own once it has loaded, which takes a while.
  const leave = (): void => process.exit(0);
  process.on('SIGTERM', leave).on('SIGINT', leave);
  await import(pathToFileURL(join(__dirname, `${service}.js`)).href);
  process.off('SIGTERM', leave).off('SIGINT', leave);
  return 0;
}
