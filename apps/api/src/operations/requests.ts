import { randomUUID } from 'node:crypto';
import type { Platform } from '@waferline/platform';
import type { FastifyInstance } from 'fastify';
import { callerOf } from '../http/access';

const REQUEST_ID = 'x-request-id';
const WELL_FORMED = /^[\w.:-]{1,128}$/;
const PROBES = ['/healthz', '/livez', '/readyz'];
/** As nginx logs a request whose caller left before the answer was out. */
const CALLER_LEFT = 499;

/** Gives each request an id, and counts, times and logs it. It must be the first hook, as a later one may refuse. */
export function observeRequests(server: FastifyInstance, platform: Platform): void {
  server.setGenReqId(({ headers: { [REQUEST_ID]: given } }) =>
    typeof given === 'string' && WELL_FORMED.test(given) ? given : randomUUID(),
  );
  server.addHook('onRequest', (request, reply, done) => {
    const startedAt = performance.now();
    void reply.header(REQUEST_ID, request.id);
    // Streaming a compressed answer takes nearly all of the ten listeners that Node allows without a warning.
    reply.raw.setMaxListeners(20).once('close', () => {
      const ms = performance.now() - startedAt;
      // The template only: a path holds tenants' names for things, and a query may hold a secret.
      const [method, route] = [request.method, request.routeOptions.url ?? 'unmatched'];
      const status = reply.raw.writableEnded ? reply.statusCode : CALLER_LEFT;
      platform.metrics.requests.inc({ method, route, status });
      platform.metrics.requestSeconds.observe({ method, route }, ms / 1000);
      const { tenantId, userId } = callerOf(request) ?? {};
      platform.log[PROBES.includes(route) ? 'debug' : 'info'](
        { requestId: request.id, method, route, status, ms: Math.round(ms), tenantId, userId },
        'Request ended',
      );
    });
    done();
  });
  server.addHook('preHandler', (request, _reply, done) => {
    const actor = callerOf(request);
    // Not an AsyncLocalStorage, which on Node 20 slows every promise of the process.
    if (actor) actor.requestId = request.id;
    done();
  });
}
