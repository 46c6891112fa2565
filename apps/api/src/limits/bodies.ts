import { Transform, type Readable } from 'node:stream';
import { formatSize, ServiceError } from '@waferline/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { callerOf } from '../http/access';
import { FILE_SEQUENCE } from '../uploads/incoming-files';

export const LARGEST_BODY_BYTES = {
  /** An address and a password, or an invitation's secret. */
  anonymous: 16e3,
  /** A model card, or ten thousand hashes. */
  ordinary: 4e6,
  /** The list of a few hundred thousand files, or a project's devices. */
  listing: 64e6,
};

const LISTING_ROUTES =
  /^\/api\/v1\/projects\/:slug\/(uploads|definition|uploads\/:number\/(preview|confirm))$/;
const STREAMED_TYPES = ['multipart/form-data', FILE_SEQUENCE];
/** How long the rest of a refused body is taken from a caller who is not signed in. */
const ANONYMOUS_LINGER_MS = 10_000;

function limitOf(request: FastifyRequest): number {
  const [actor, { url = '' }] = [callerOf(request), request.routeOptions];
  if (!actor) return LARGEST_BODY_BYTES.anonymous;
  const mayUpload = actor.role !== 'viewer' && actor.limits.scope !== 'read';
  const isListing = LISTING_ROUTES.test(url) || (url === '/graphql' && mayUpload);
  return isListing ? LARGEST_BODY_BYTES.listing : LARGEST_BODY_BYTES.ordinary;
}

function tooLarge(request: FastifyRequest, limit: number, size?: number): ServiceError {
  const fault = `The body${size === undefined ? '' : ` of ${formatSize(size)}`} is over the limit of ${formatSize(limit)}`;
  return callerOf(request)
    ? new ServiceError('invalid-input', `${fault} for this request`, { size, limit })
    : new ServiceError('unauthenticated', `${fault} for a caller who is not signed in`, { size, limit });
}

/** A hook that bounds the bodies that are held in memory whole, by their route and their caller. */
export function limitBodies(
  request: FastifyRequest,
  _reply: FastifyReply,
  body: Readable,
  done: (error: Error | null, body?: Readable) => void,
): void {
  const { 'content-length': length, 'transfer-encoding': encoding, 'content-type': type } = request.headers;
  const isStreamed = STREAMED_TYPES.includes(type?.split(';')[0].trim().toLowerCase() ?? '');
  if (isStreamed || (length ?? encoding) === undefined) return done(null, body);
  const limit = limitOf(request);
  if (length !== undefined)
    return done(Number(length) > limit ? tooLarge(request, limit, Number(length)) : null, body);

  let size = 0;
  const counted = new Transform({
    transform: (chunk: Buffer, _encoding, next) =>
      next((size += chunk.length) > limit ? tooLarge(request, limit) : null, chunk),
  });
  // Nothing listens where the body goes unread, as that of a GET does.
  counted.on('error', () => undefined);
  done(null, body.on('error', (error) => counted.destroy(error)).pipe(counted));
}

/**
 * A hook for a refusal that is sent while its request's body is still coming. Many clients read nothing until they have
 * sent it all, and see only a reset if the connection closes first, so it stays open and the rest is discarded.
 */
export function outlastBodies(
  request: FastifyRequest,
  reply: FastifyReply,
  _answer: unknown,
  done: () => void,
): void {
  const { raw: body, socket } = request;
  const hasBody = (body.headers['content-length'] ?? body.headers['transfer-encoding']) !== undefined;
  if (reply.statusCode < 400 || !hasBody || body.complete) return done();
  void reply.header('connection', 'keep-alive');
  body.unpipe().resume();
  if (!callerOf(request)) setTimeout(() => body.complete || socket.destroy(), ANONYMOUS_LINGER_MS).unref();
  if (!reply.raw.shouldKeepAlive)
    reply.raw.once('finish', () => (body.complete ? socket.end() : body.once('end', () => socket.end())));
  done();
}
