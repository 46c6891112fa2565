import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { readSettings } from './configuration';
import { captureConsole } from './logs/open-log';
import { Redaction } from './logs/redaction';
import { checkDatabase } from './migrations/check-database';
import { startOperationsThread } from './operations/operations-thread';
import { answer } from './operations/reports';
import { operationsSettings, type OperationsSettings } from './operations/settings';
import { outageOf } from './outage';
import { Platform, type ServiceName } from './platform';

export interface RunningService {
  /** Passed on to the supervisor. */
  detail?: unknown;
  /** Takes no more work, and finishes what is in hand. */
  stop(): Promise<void>;
}

/**
 * Node 20 has only its costly optimiser, and sends it hundreds of functions that one lot barely warms: a quarter of the
 * time of a new server's first upload. With a larger budget it takes only the hot ones. Later versions lack the flag.
 */
function optimiseLater(): void {
  if (process.versions.node.startsWith('20.')) setFlagsFromString('--interrupt-budget=800000');
}

/** A database that is down is waited for. One that is set up wrongly is an error. */
async function awaitDatabase({ config, log }: Platform): Promise<void> {
  for (;;) {
    try {
      return await checkDatabase(config.DATABASE_URL);
    } catch (error) {
      if (!outageOf(error)) throw error;
      log.warn(`${(error as Error).message}; trying again`);
      await setTimeout(1000);
    }
  }
}

/** Node would print an uncaught error with all of its properties. */
function logEverything({ log }: Platform): void {
  captureConsole(log);
  process.on('uncaughtException', (err) => {
    log.fatal({ err }, 'The process failed');
    process.exit(1);
  });
}

/** Gives the exit status. What the deadline cuts off is rolled back, and a task is then taken up by another process. */
async function drain(
  platform: Platform,
  service: RunningService,
  { WAFERLINE_DRAIN_DELAY_SECONDS: delay, WAFERLINE_DRAIN_SECONDS: seconds }: OperationsSettings,
): Promise<number> {
  const { health, log } = platform;
  health.phase = 'draining';
  log.info('Draining');
  // A load balancer goes on sending requests until it has seen readiness fail.
  if (platform.service === 'api') await setTimeout(1000 * delay);
  const deadline = setTimeout(1000 * seconds, false);
  const isDrained = await Promise.race([service.stop().then(() => true), deadline]);
  if (!isDrained) {
    log.error(`Work was still in hand after ${seconds} s of draining, and is cut off`);
    return 1;
  }
  await Promise.race([platform.close(), deadline]);
  log.info('Stopped');
  return 0;
}

/** The life of a service's process: it reports to its supervisor, drains on a signal, and never outlives the supervisor. */
export async function runService(
  name: ServiceName,
  start: (platform: Platform) => Promise<RunningService> | RunningService,
): Promise<void> {
  // Unfinished transactions roll back, so there is nothing to wait for.
  process.once('disconnect', () => process.exit(1));
  // Until it has started, it has nothing in hand.
  let stop = (): void => process.exit(0);
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => stop());
  optimiseLater();
  try {
    const platform = new Platform(process.env, name);
    const settings = readSettings(operationsSettings, process.env);
    logEverything(platform);
    process.on('message', (question) => answer(platform, question, (report) => process.send?.(report)));
    const report =
      settings.WAFERLINE_OPS_PORT === undefined ? undefined : await startOperationsThread(platform, settings);
    await awaitDatabase(platform);
    // A worker's first task may block it before anybody has asked.
    await report?.();
    const service = await start(platform);
    platform.health.phase = 'serving';
    stop = (): void => {
      if (platform.health.phase === 'serving') void drain(platform, service, settings).then(process.exit);
    };
    await report?.();
    platform.log.info('Started');
    process.send?.({ ready: service.detail ?? true });
  } catch (error) {
    const message = new Redaction(process.env).text((error as Error).message);
    if (process.send) return void process.send({ failed: message }, () => process.exit(1));
    process.stderr.write(`waferline: ${message}\n`, () => process.exit(2));
  }
}
