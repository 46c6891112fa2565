import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { checkDatabase } from './migrations/check-database';
import { outageOf } from './outage';
import { Platform } from './platform';

export interface RunningService {
  /** Passed on to the supervisor. */
  detail?: unknown;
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

/** The life of a service's process: it reports to its supervisor, drains on a signal, and never outlives the supervisor. */
export async function runService(
  start: (platform: Platform) => Promise<RunningService> | RunningService,
): Promise<void> {
  // Unfinished transactions roll back, so there is nothing to wait for.
  process.once('disconnect', () => process.exit(1));
  optimiseLater();
  try {
    const platform = new Platform(process.env);
    await awaitDatabase(platform);
    const service = await start(platform);
    let stopping: Promise<void> | undefined;
    const stop = (): void => {
      stopping ??= service
        .stop()
        .then(() => platform.close())
        .finally(() => process.exit(0));
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
    process.send?.({ ready: service.detail ?? true });
  } catch (error) {
    const { message } = error as Error;
    if (process.send) return void process.send({ failed: message }, () => process.exit(1));
    console.error(`waferline: ${message}`);
    process.exit(2);
  }
}
