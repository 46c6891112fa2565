import type { FastifyReply, FastifyRequest } from 'fastify';
import { callerOf } from '../http/access';
import { sendProblem } from '../http/errors';
import { WINDOW_SECONDS } from './allowance';
import type { RequestRates } from './request-rates';

const COUNTED = /^\w+ \/(api\/|graphql$)/;
/** A tenant at its limit can still leave for another, and find and revoke the token that is to blame. */
const FREE = /^(\w+ \/api\/v1\/session|GET \/api\/v1\/tokens$|DELETE \/api\/v1\/tokens\/)/;

/** A hook that counts a caller's requests against their tenant's limit. The headers are those of the IETF's sixth draft. */
export function limitRate(
  rates: RequestRates,
): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown> {
  return async (request, reply) => {
    const { url } = request.routeOptions;
    const [actor, route] = [callerOf(request), `${request.method} ${url}`];
    const standing = actor && COUNTED.test(route) && !FREE.test(route) && (await rates.take(actor.tenantId));
    if (!standing) return undefined;
    const { limit, remaining, reset, refusal } = standing;
    void reply.headers({
      'ratelimit-limit': limit,
      'ratelimit-remaining': remaining,
      'ratelimit-reset': reset,
      'ratelimit-policy': `${limit};w=${WINDOW_SECONDS}`,
    });
    if (!refusal) return undefined;
    const { code, message, details } = refusal;
    // Where a GraphQL client looks for it.
    const errors = url === '/graphql' ? [{ message, extensions: { code, ...details } }] : undefined;
    return sendProblem(reply, { code, message, details: { ...details, errors } });
  };
}
