import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { constants } from 'node:zlib';
import compress from '@fastify/compress';
import staticFiles from '@fastify/static';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import type { FastifyReply } from 'fastify';
import { pagePolicy } from '../sessions/browser/security-headers';

/** dist/web lies beside the folder of the bundled gateway. */
const DASHBOARD = join(__dirname, '..', 'web');
/** Their names hold a hash of their content. */
const ASSETS = join(DASHBOARD, 'assets') + sep;
/** A smaller answer gains little. Those that carry a secret are all smaller, so their length tells nothing. */
const SMALLEST_COMPRESSED_BYTES = 2048;
/** Up to this size, handing an answer to another thread costs more than compressing it. */
const LARGEST_INLINE_BYTES = 65_536;

/** The page, with a nonce of its own. It is read each time, since a new build names new assets. */
export function sendDashboard(reply: FastifyReply): FastifyReply {
  const nonce = randomBytes(16).toString('base64');
  return reply
    .status(200)
    .headers({ 'content-security-policy': pagePolicy(nonce), 'cache-control': 'no-cache' })
    .type('text/html; charset=utf-8')
    .send(readFileSync(join(DASHBOARD, 'index.html'), 'utf8').replace('STYLE_NONCE', nonce));
}

/** Serves the dashboard's files as the build compressed them, and compresses large answers. */
export async function deliverCompressed(app: NestFastifyApplication): Promise<void> {
  await app.register(staticFiles, {
    root: DASHBOARD,
    preCompressed: true,
    cacheControl: false,
    setHeaders(reply, path) {
      const caching = path.startsWith(ASSETS) ? 'public, max-age=31536000, immutable' : 'no-cache';
      void reply.headers({ 'cache-control': caching, vary: 'accept-encoding' });
    },
  });
  app
    .getHttpAdapter()
    .getInstance()
    .addHook('preHandler', (request, reply, done) => {
      // As a file, the page would lack its nonce.
      if (request.routeOptions.url === '/*' && /^\/(index\.html)?(\?|$)/.test(request.url))
        void sendDashboard(reply);
      else done();
    });
  await app.register(compress, {
    encodings: ['br', 'gzip'],
    threshold: SMALLEST_COMPRESSED_BYTES,
    syncThreshold: LARGEST_INLINE_BYTES,
    // Measured numbers come out hardly larger than at the defaults, in a third of the time.
    brotliOptions: { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } },
    zlibOptions: { level: 1 },
    customTypes: /^text\/(?!event-stream)|json/,
    globalDecompression: false,
  });
}
