import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { completeDemo, startDemo } from '../demo/load-demo';
import { withDeployment } from '../deployment';
import { supervise, type Service, type Supervisor } from './supervisor';

export function serve(options: {
  port: number;
  host: string;
  dataDir: string;
  demo?: boolean;
  demoDies: number;
  workers?: number;
}): Promise<number> {
  // The handlers stay, since npm passes a terminal's Ctrl-C on a second time.
  const interrupted = new Promise<undefined>((done) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => done(undefined));
  });
  return withDeployment({ ...options, exclusive: true }, async ({ database, store, serviceEnv }) => {
    await store.check();
    const env = {
      ...serviceEnv,
      WAFERLINE_HOST: options.host,
      WAFERLINE_PORT: String(options.port),
    };
    const worker = (name: string, queues: string): Service => ({
      name,
      script: join(__dirname, 'worker.js'),
      env: { ...env, WAFERLINE_QUEUES: queues },
    });
    const services = supervise([
      ...['api', 'ingest'].map((name) => ({ name, script: join(__dirname, `${name}.js`), env })),
      worker('worker', 'analyse,statistics'),
    ]);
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
      helpers = supervise([
        worker('verifier', 'verify,check,reproduce'),
        worker('extractor', 'extract'),
        ...Array.from({ length: workers - 1 }, (_, i) => worker(`worker ${i + 2}`, 'read,analyse')),
      ]);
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
