import { SESSION_SECONDS } from '@waferline/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SESSION_COOKIE } from '../http/access';

const PARKED_COOKIE = 'waferline_parked';
const PARKED_PATH = '/api/v1/session';
/** So many secrets fit in a cookie. */
const MOST_PARKED = 30;

/**
 * The secrets of a browser's sessions, one for each account whose password it has proved. The browser alone holds
 * them together, so no tenant's rows say which other tenants an address belongs to.
 */
export interface Sessions {
  active: string;
  parked: string[];
}

/** A request with an API token has none. */
export function sessionsOf({ cookies, headers }: FastifyRequest): Sessions | undefined {
  const active = cookies[SESSION_COOKIE];
  if (!active || headers.authorization) return undefined;
  return { active, parked: cookies[PARKED_COOKIE]?.split('.', MOST_PARKED) ?? [] };
}

export function keepSessions(reply: FastifyReply, { active, parked }: Sessions): void {
  const secure = reply.request.headers['x-forwarded-proto'] === 'https';
  const options = { httpOnly: true, sameSite: 'strict', secure, maxAge: SESSION_SECONDS } as const;
  void reply.setCookie(SESSION_COOKIE, active, { ...options, path: '/' });
  void (parked.length > 0
    ? reply.setCookie(PARKED_COOKIE, parked.slice(0, MOST_PARKED).join('.'), {
        ...options,
        path: PARKED_PATH,
      })
    : reply.clearCookie(PARKED_COOKIE, { path: PARKED_PATH }));
}

export function forgetSessions(reply: FastifyReply): void {
  void reply.clearCookie(SESSION_COOKIE, { path: '/' }).clearCookie(PARKED_COOKIE, { path: PARKED_PATH });
}
