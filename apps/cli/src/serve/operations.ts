import type { AddressInfo } from 'node:net';
import { openOperationsPort, type Listener, type MetricsReport } from '@waferline/platform';
import type { Logger } from 'pino';

const labelled = (report: MetricsReport, process: string): MetricsReport =>
  report.map((metric) => ({
    ...metric,
    values: metric.values.map((value) => ({ ...value, labels: { ...value.labels, process } })),
  }));

/**
 * One operations port for all the processes of `serve`, by their names. Readiness is the gateway's, and liveness the
 * supervisor's own, since it restarts the others. Returns the way to close it.
 */
export async function offerOperations(
  { port, host }: { port: number; host: string },
  processes: Map<string, Listener>,
  interrupted: Promise<unknown>,
  log: Logger,
): Promise<() => void> {
  let isDraining = false;
  void interrupted.then(() => (isDraining = true));
  const server = await openOperationsPort(port, host, {
    isAlive: () => true,
    readiness: async () =>
      isDraining ? { status: 'draining', down: [] } : processes.get('api')?.ask('readiness'),
    metrics: () =>
      Promise.all(
        Array.from(processes, async ([name, listener]) =>
          labelled((await listener.ask('metrics')) ?? [], name),
        ),
      ),
  });
  log.info({ port: (server.address() as AddressInfo).port }, 'The operations port is open');
  return () => server.close().closeAllConnections();
}
