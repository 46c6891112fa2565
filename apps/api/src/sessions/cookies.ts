import type { CookieSerializeOptions } from '@fastify/cookie';
import { Injectable } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { SESSION_COOKIE } from '../http/access';
import { clientAddress } from './browser/client-address';
import { Site } from './browser/site';
import type { Client } from './password-checks';

const PARKED_COOKIE = 'waferline_parked';
const MARKS_COOKIE = 'waferline_known';
const SESSION_PATH = '/api/v1/session';
/** So many secrets fit in a cookie. */
const MOST_PARKED = 30;
const MOST_MARKS = 10;
const MARK_SECONDS = 365 * 24 * 3600;

/**
 * The secrets of a browser's sessions, one for each account that it has proved. The browser alone holds
 * them together, so no tenant's rows say which other tenants an address belongs to.
 */
export interface Sessions {
  active: string;
  parked: string[];
  /** Of an account whose password has just been given. */
  mark?: string;
}

/** A request with an API token has none. */
export function sessionsOf({ cookies, headers }: FastifyRequest): Sessions | undefined {
  const active = cookies[SESSION_COOKIE];
  if (!active || headers.authorization) return undefined;
  return { active, parked: cookies[PARKED_COOKIE]?.split('.', MOST_PARKED) ?? [] };
}

export const clientOf = (request: FastifyRequest): Client => ({
  address: clientAddress(request),
  marks: request.cookies[MARKS_COOKIE]?.split('.', MOST_MARKS) ?? [],
});

@Injectable()
export class Cookies {
  constructor(private readonly site: Site) {}

  keepSessions(reply: FastifyReply, { active, parked, mark }: Sessions): void {
    const { sessionSeconds } = this.site;
    this.set(reply, SESSION_COOKIE, active, sessionSeconds, '/');
    this.set(reply, PARKED_COOKIE, parked.slice(0, MOST_PARKED).join('.'), sessionSeconds);
    if (!mark) return;
    const marks = [...new Set([mark, ...clientOf(reply.request).marks])].slice(0, MOST_MARKS);
    this.set(reply, MARKS_COOKIE, marks.join('.'), MARK_SECONDS);
  }

  forgetSessions(reply: FastifyReply): void {
    this.keepSessions(reply, { active: '', parked: [] });
  }

  /** An empty value removes the cookie. */
  set(reply: FastifyReply, name: string, value: string, maxAge: number, path = SESSION_PATH): void {
    const secure = this.site.isHttps(reply.request.headers);
    const options: CookieSerializeOptions = { httpOnly: true, sameSite: 'strict', secure, path };
    void (value ? reply.setCookie(name, value, { ...options, maxAge }) : reply.clearCookie(name, options));
  }
}
