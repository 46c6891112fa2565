import { once } from 'node:events';
import type { Server, ServerResponse } from 'node:http';
import { Server as TcpServer } from 'node:net';
import type { Platform } from '@waferline/platform';

/** The caller's next request then goes to another gateway. */
function endConnection(response: ServerResponse): void {
  if (!response.headersSent) response.setHeader('connection', 'close');
}

/**
 * Gives the way to stop listening and wait for the requests in flight. It comes before Nest's own closing, which ends
 * the simulator at once, and in which Apollo cuts every connection after ten seconds.
 */
export function trackRequests(server: Server, { health }: Platform): () => Promise<void> {
  const inFlight = new Set<ServerResponse>();
  server.prependListener('request', (_request, response) => {
    const track = (): unknown => inFlight.add(response.once('close', () => inFlight.delete(response)));
    // One that is pipelined behind another never closes unless its turn comes.
    if (response.socket) track();
    else response.once('socket', track);
    if (health.phase === 'draining') endConnection(response);
  });
  return async () => {
    // HTTP's own `close` would cut off an answer that is written but that a slow caller has not yet taken.
    TcpServer.prototype.close.call(server);
    inFlight.forEach(endConnection);
    // A set's iterator also comes to those that are added meanwhile.
    for (const response of inFlight) await once(response, 'close').catch(() => undefined);
    // This spares WebSockets, which Nest's closing ends in good order.
    server.closeAllConnections();
  };
}
