import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { AggregatorRegistry } from 'prom-client';
import { SetupError } from '../setup-error';
import type { MetricsReport } from './metrics';
import { isReady, type Readiness } from './readiness';

export interface Observed {
  isAlive(): boolean;
  readiness(): Promise<Readiness | undefined>;
  /** One report for each process. */
  metrics(): Promise<MetricsReport[]>;
}

interface Answer {
  status: number;
  type: string;
  body: string;
}

const json = (status: number, body: object): Answer => ({
  status,
  type: 'application/json',
  body: JSON.stringify(body),
});

async function answerTo(path: string, observed: Observed): Promise<Answer> {
  if (path === '/livez')
    return observed.isAlive() ? json(200, { status: 'ok' }) : json(503, { status: 'stalled' });
  if (path === '/readyz') {
    const readiness = (await observed.readiness()) ?? { status: 'starting', down: [] };
    return json(isReady(readiness) ? 200 : 503, readiness);
  }
  if (path !== '/metrics') return json(404, { detail: 'This port serves /livez, /readyz and /metrics' });
  const registry = AggregatorRegistry.aggregate(await observed.metrics());
  return { status: 200, type: registry.contentType, body: await registry.metrics() };
}

/** Serves probes and metrics, without credentials. */
export async function openOperationsPort(port: number, host: string, observed: Observed): Promise<Server> {
  const server = createServer(async ({ url = '' }, response) => {
    const { status, type, body } = await answerTo(url.split('?')[0], observed).catch((error: Error) =>
      json(500, { detail: error.message }),
    );
    response.writeHead(status, { 'content-type': type, 'cache-control': 'no-store' }).end(body);
  });
  await once(server.listen(port, host), 'listening').catch((cause: Error) => {
    throw new SetupError(`Cannot open the operations port: ${cause.message}`, { cause });
  });
  return server;
}
