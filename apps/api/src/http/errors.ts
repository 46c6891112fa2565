import { STATUS_CODES } from 'node:http';
import {
  Catch,
  HttpException,
  NotFoundException,
  type ArgumentsHost,
  type ExceptionFilter,
} from '@nestjs/common';
import { ExtractionError } from '@waferline/analysis';
import { InputError } from '@waferline/formats';
import { outageOf, Platform, ServiceError, type ErrorCode } from '@waferline/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { GraphQLError } from 'graphql';
import { ZodError } from 'zod';
import { sendDashboard } from './delivery';

export const STATUS: Record<ErrorCode | 'internal', number> = {
  'invalid-input': 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'choose-tenant': 409,
  'account-changed': 409,
  'rate-limited': 429,
  'quota-exceeded': 403,
  'too-complex': 400,
  internal: 500,
  unavailable: 503,
  'storage-full': 507,
};

interface Refusal {
  code: keyof typeof STATUS;
  message: string;
  details?: Record<string, unknown>;
}

/** RFC 9457. */
export function sendProblem(reply: FastifyReply, { code, message, details }: Refusal): FastifyReply {
  const status = STATUS[code];
  if (status === 401) void reply.header('www-authenticate', 'Bearer');
  // A refusal's `retryAfter` is in seconds.
  const retryAfter = details?.retryAfter ?? (code === 'unavailable' ? 2 : undefined);
  if (retryAfter !== undefined) void reply.header('retry-after', retryAfter);
  const problem = {
    type: 'about:blank',
    title: STATUS_CODES[status],
    status,
    code,
    detail: message,
    ...details,
    requestId: status >= 500 ? reply.request.id : undefined,
  };
  return reply.status(status).type('application/problem+json').send(JSON.stringify(problem));
}

function refusalOf(error: unknown): Refusal | undefined {
  if (error instanceof ServiceError) return error;
  if (error instanceof InputError)
    return { code: 'invalid-input', message: error.message, details: { file: error.file, line: error.line } };
  if (error instanceof ExtractionError)
    return { code: 'invalid-input', message: error.message, details: { step: error.step } };
  if (error instanceof ZodError) {
    return {
      code: 'invalid-input',
      message: `${error.issues[0].path.join('.') || 'input'}: ${error.issues[0].message}`,
    };
  }
  const status =
    error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number }).statusCode;
  if (status === undefined || status >= 500) return undefined;
  return { code: status === 404 ? 'not-found' : 'invalid-input', message: (error as Error).message };
}

/** What a caller may be told. The server's own faults go to its log instead. */
function disclose(error: unknown, { log }: Platform, requestId?: string): Refusal {
  const outage = outageOf(error);
  if (outage) log.warn({ err: outage.cause, requestId }, outage.message);
  const known = outage ?? refusalOf(error);
  if (!known) log.error({ err: error, requestId }, 'Request failed');
  const where = requestId ? `, under the request id ${requestId}` : '';
  return known ?? { code: 'internal', message: `The server failed; its log has the cause${where}` };
}

export function graphqlErrorOf(error: unknown, platform: Platform, requestId?: string): GraphQLError {
  const { code, message, details } = disclose(error, platform, requestId);
  return new GraphQLError(message, {
    extensions: { code, ...details, ...(STATUS[code] >= 500 && { requestId }) },
  });
}

@Catch()
export class ProblemFilter implements ExceptionFilter {
  constructor(private readonly platform: Platform) {}

  catch(error: unknown, host: ArgumentsHost): GraphQLError | undefined {
    if (host.getType() !== 'http')
      return graphqlErrorOf(error, this.platform, host.getArgByIndex<{ req?: { id?: string } }>(2).req?.id);

    const { id, method, url } = host.switchToHttp().getRequest<FastifyRequest>();
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    // A caller who leaves while the answer is being compressed is no fault of the server's.
    if (reply.raw.destroyed && (error as { code?: string }).code === 'ERR_STREAM_PREMATURE_CLOSE')
      return undefined;
    const refusal = disclose(error, this.platform, id);
    // The dashboard routes its own pages.
    const isPage =
      error instanceof NotFoundException &&
      ['GET', 'HEAD'].includes(method) &&
      !/^\/(api|assets)\//.test(url);
    void (isPage ? sendDashboard(reply) : sendProblem(reply, refusal));
    return undefined;
  }
}
