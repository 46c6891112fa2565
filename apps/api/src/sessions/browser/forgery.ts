import { ServiceError } from '@waferline/platform';
import type { FastifyRequest, onRequestHookHandler } from 'fastify';
import { SESSION_COOKIE } from '../../http/access';
import { sendProblem } from '../../http/errors';
import type { Site } from './site';

const READS = ['GET', 'HEAD', 'OPTIONS'];

/**
 * SameSite does not tell two ports or subdomains apart, and the browser's own word does. Browsers give
 * `Sec-Fetch-Site` only over HTTPS and on loopback, and older ones never. A request with neither header is a script's.
 */
function isForeign(site: Site, { headers, method }: FastifyRequest): boolean {
  const relation = headers['sec-fetch-site'];
  if (relation === undefined) return headers.origin !== undefined && !site.isOwnOrigin(headers);
  return relation !== 'same-origin' && !(relation === 'none' && READS.includes(method));
}

function needsOwnPage({ method, headers, cookies, routeOptions: { url = '' } }: FastifyRequest): boolean {
  if (READS.includes(method) && url !== '/graphql') return false;
  // Signing in takes no credential, and a forged one would put the browser into someone else's account.
  return url.startsWith('/api/v1/session') || (!headers.authorization && SESSION_COOKIE in cookies);
}

/** A hook that refuses what another site's page has made a browser send. */
export function refuseForgeries(site: Site): onRequestHookHandler {
  return (request, reply, done) => {
    if (!needsOwnPage(request) || !isForeign(site, request)) return done();
    const message =
      'This request came from a page of another site, so nothing was done. Behind a proxy, set WAFERLINE_PUBLIC_URL.';
    void sendProblem(reply, new ServiceError('forbidden', message, { reason: 'cross-site' }));
  };
}
