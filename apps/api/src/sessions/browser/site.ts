import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { readSettings } from '@waferline/platform';
import type { FastifyRequest, FastifyServerOptions } from 'fastify';
import { z } from 'zod';

const NAMED_RANGES = ['loopback', 'linklocal', 'uniquelocal'];

function isRange(text: string): boolean {
  const [, address = '', bits = '1'] = /^([^/]+)(?:\/([1-9]\d*))?$/.exec(text) ?? [];
  const version = isIP(address);
  return NAMED_RANGES.includes(text) || (version > 0 && Number(bits) <= (version === 4 ? 32 : 128));
}

/** `true` is one proxy. Believing every hop would let a client write its own address. */
const proxies = z.string().transform((text, context): FastifyServerOptions['trustProxy'] => {
  const hops = text === 'true' ? 1 : text === 'false' ? 0 : /^\d$/.test(text) ? Number(text) : undefined;
  if (hops !== undefined) return hops > 0 && ((_, hop) => hop < hops);
  const ranges = text.split(',').map((range) => range.trim());
  if (ranges.every(isRange)) return ranges;
  context.addIssue('it takes the number of proxies, or their addresses, such as 10.0.0.0/8,192.168.1.5');
  return z.NEVER;
});

const siteSettings = z.object({
  WAFERLINE_PUBLIC_URL: z
    .url({ protocol: /^https?$/, error: 'it should look like https://waferline.example.com' })
    .transform((url) => new URL(url))
    .refine(
      ({ href, origin }) => href === `${origin}/`,
      'it takes no path; Waferline needs a host of its own',
    )
    .optional(),
  WAFERLINE_TRUST_PROXY: proxies.optional(),
  WAFERLINE_SESSION_HOURS: z.coerce
    .number()
    .min(0.01)
    .max(365 * 24)
    .default(7 * 24),
  WAFERLINE_SIGN_IN_ATTEMPTS: z.coerce.number().int().min(1).max(1000).default(5),
});

/** Each proxy appends to the header, so the first entry is what the browser used. */
const firstOf = (header: string | string[] = ''): string => String(header).split(',')[0].trim();

/** Where browsers reach the gateway, and on what terms they sign in. */
export class Site {
  readonly trustProxy: FastifyServerOptions['trustProxy'];
  readonly sessionSeconds: number;
  readonly signInAttempts: number;
  private readonly publicUrl?: URL;

  constructor(env: NodeJS.ProcessEnv = {}) {
    const settings = readSettings(siteSettings, env);
    this.trustProxy = settings.WAFERLINE_TRUST_PROXY;
    this.sessionSeconds = Math.round(3600 * settings.WAFERLINE_SESSION_HOURS);
    this.signInAttempts = settings.WAFERLINE_SIGN_IN_ATTEMPTS;
    this.publicUrl = settings.WAFERLINE_PUBLIC_URL;
  }

  /** The header needs no trust, as a client that forges it only makes its own answers stricter. */
  isHttps(headers: IncomingHttpHeaders): boolean {
    return this.publicUrl?.protocol === 'https:' || firstOf(headers['x-forwarded-proto']) === 'https';
  }

  originOf({ headers, host }: FastifyRequest): string {
    return this.publicUrl?.origin ?? `${this.isHttps(headers) ? 'https' : 'http'}://${host}`;
  }

  /** Whether `Origin` names this site. No page can make a browser send a false `X-Forwarded-Host` to another. */
  isOwnOrigin(headers: IncomingHttpHeaders): boolean {
    const origin = URL.parse(headers.origin ?? '');
    if (!origin) return false;
    if (origin.host === this.publicUrl?.host) return origin.protocol === this.publicUrl.protocol;
    if (origin.protocol !== 'https:' && firstOf(headers['x-forwarded-proto']) === 'https') return false;
    return [headers.host, firstOf(headers['x-forwarded-host'])].some(
      (host) => host && URL.parse(`${origin.protocol}//${host}`)?.host === origin.host,
    );
  }
}
