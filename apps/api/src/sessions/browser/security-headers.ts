import { createHash } from 'node:crypto';
import type { onRequestHookHandler } from 'fastify';
import type { Site } from './site';

const CLOSED = "default-src 'none'; object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

/** The only style attributes: Plotly writes them for `<sub>` and `<sup>`, `<b>` and `<i>` in labels. */
const LABEL_STYLES = ['font-size:70%', 'font-weight:bold', 'font-style:italic']
  .map((style) => `'sha256-${createHash('sha256').update(style).digest('base64')}'`)
  .join(' ');

/** The dashboard's. The nonce is for the style elements that its libraries make; no script gets one. */
export const pagePolicy = (nonce: string): string =>
  [
    CLOSED,
    "script-src 'self'",
    `style-src 'self' 'nonce-${nonce}'`,
    `style-src-attr 'unsafe-hashes' ${LABEL_STYLES}`,
    "img-src 'self' data: blob:",
    "connect-src 'self'",
    "form-action 'self'",
  ].join('; ');

const HEADERS = {
  // Only the dashboard's page replaces it. Any other answer may hold users' files or text, and can run or load nothing.
  'content-security-policy': `${CLOSED}; form-action 'none'; sandbox`,
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'same-origin',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'permissions-policy': 'camera=(), microphone=(), geolocation=()',
  'cache-control': 'no-store',
};

/** Without `includeSubDomains`, since other hosts are not the gateway's to speak for. */
const OVER_HTTPS = { ...HEADERS, 'strict-transport-security': 'max-age=31536000' };

export function addSecurityHeaders(site: Site): onRequestHookHandler {
  return (request, reply, done) => {
    void reply.headers(site.isHttps(request.headers) ? OVER_HTTPS : HEADERS);
    done();
  };
}
