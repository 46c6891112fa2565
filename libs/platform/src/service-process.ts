import { setFlagsFromString } from 'node:v8';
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

/** The life of a service's process: it reports to its supervisor, drains on a signal, and never outlives the supervisor. */
export async function runService(
  start: (platform: Platform) => Promise<RunningService> | RunningService,
): Promise<void> {
  // Unfinished transactions roll back, so there is nothing to wait for.
  process.once('disconnect', () => process.exit(1));
  optimiseLater();
  try {
    const platform = new Platform(process.env);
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
    if (!process.send) throw error;
    process.send({ failed: (error as Error).message }, () => process.exit(1));
  }
}
