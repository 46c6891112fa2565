import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Platform } from '../platform';
import { answer } from './reports';
import type { OperationsSettings } from './settings';

/** A gateway computes for seconds at most. A worker may for hours, so by default it never counts as stalled. */
const GATEWAY_STALL_SECONDS = 120;

/**
 * Serves the operations port from a thread, which answers while a computation blocks the event loop. Gives the way to
 * send it reports unasked.
 */
export async function startOperationsThread(
  platform: Platform,
  { WAFERLINE_OPS_PORT: port, WAFERLINE_OPS_HOST: host, WAFERLINE_STALL_SECONDS }: OperationsSettings,
): Promise<() => Promise<unknown>> {
  const stallSeconds = WAFERLINE_STALL_SECONDS ?? (platform.service === 'api' ? GATEWAY_STALL_SECONDS : 0);
  const thread = new Worker(join(__dirname, 'operations.js'), {
    workerData: { port, host, stallMs: 1000 * stallSeconds || Infinity },
  });
  const reply = (question: unknown): Promise<void> =>
    answer(platform, question, (report) => thread.postMessage(report));
  thread.on('message', reply);
  const [bound] = await once(thread, 'message');
  platform.log.info({ port: bound }, 'The operations port is open');
  return () => Promise.all([reply({ ask: 'readiness' }), reply({ ask: 'metrics' })]);
}
