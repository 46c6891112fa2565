import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import {
  captureConsole,
  expectObjects,
  openLog,
  operationsSettings,
  readSettings,
  type Listener,
} from '@waferline/platform';
import { completeDemo, startDemo } from '../demo/load-demo';
import { withDeployment } from '../deployment';
import { offerOperations } from './operations';
import { supervise, type Service, type Supervision, type Supervisor } from './supervisor';

/** Beyond its own deadline, for a service that blocks its event loop and so cannot keep it. */
const GRACE_SECONDS = 1;

interface Options {
  port: number;
  host: string;
  dataDir: string;
  demo?: boolean;
  demoDies: number;
  workers?: number;
}

export async function serve(options: Options): Promise<number> {
  // The handlers stay, since npm passes a terminal's Ctrl-C on a second time.
  const interrupted = new Promise<undefined>((done) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => done(undefined));
  });
  const settings = readSettings(operationsSettings, process.env);
  const { WAFERLINE_OPS_PORT: port, WAFERLINE_OPS_HOST: host } = settings;
  const drainSeconds = settings.WAFERLINE_DRAIN_DELAY_SECONDS + settings.WAFERLINE_DRAIN_SECONDS;
  const listeners = new Map<string, Listener>();
  const log = openLog(process.env, 'serve');
  const closePort =
    port === undefined ? undefined : await offerOperations({ port, host }, listeners, interrupted, log);
  const releaseConsole = captureConsole(log);
  try {
    return await runServices(options, interrupted, {
      drainMs: 1000 * (drainSeconds + GRACE_SECONDS),
      listeners,
    });
  } finally {
    releaseConsole();
    closePort?.();
  }
}

function runServices(
  options: Options,
  interrupted: Promise<undefined>,
  supervision: Supervision,
): Promise<number> {
  return withDeployment({ ...options, exclusive: true }, async ({ database, store, serviceEnv }) => {
    await expectObjects(database, store);
    await store.check();
    const env = {
      ...serviceEnv,
      WAFERLINE_HOST: options.host,
      WAFERLINE_PORT: String(options.port),
      WAFERLINE_OPS_PORT: undefined,
      WAFERLINE_OPS_PORT_FILE: undefined,
    };
    const worker = (name: string, queues: string): Service => ({
      name,
      script: join(__dirname, 'worker.js'),
      env: { ...env, WAFERLINE_QUEUES: queues },
    });
    const services = supervise(
      [
        ...['api', 'ingest'].map((name) => ({ name, script: join(__dirname, `${name}.js`), env })),
        worker('worker', 'analyse,statistics'),
      ],
      supervision,
    );
    let helpers: Supervisor | undefined;
    let isStopping = false;
    const warn =
      (what: string) =>
      (error: Error): void => {
        if (!isStopping) console.error(`${what}: ${error.message}`);
      };
    try {
      const ready = await Promise.race([services.ready, interrupted]);
      if (!ready) return 0;
      // Verifications and releases share a process, extractions have another, and further workers help to read files too.
      // These start late, so as not to hold up the others.
      const { workers = Math.min(availableParallelism(), 2) } = options;
      helpers = supervise(
        [
          worker('verifier', 'verify,check,reproduce'),
          worker('extractor', 'extract'),
          ...Array.from({ length: workers - 1 }, (_, i) => worker(`worker ${i + 2}`, 'read,analyse')),
        ],
        supervision,
      );
      helpers.ready.catch(warn('A worker did not start'));
      const address = String(ready.api);
      if (options.demo) await startDemo(database, address, options.demoDies);
      console.log(`Waferline is ready at ${address}. Ctrl-C stops it.`);
      if (options.demo)
        completeDemo(database, address, options.demoDies).then(
          () => console.log('The demo is complete.'),
          warn('The demo was not completed'),
        );
      await interrupted;
      return 0;
    } finally {
      isStopping = true;
      await Promise.all([services.stop(), helpers?.stop()]);
    }
  });
}
