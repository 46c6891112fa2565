import {
  createParamDecorator,
  Injectable,
  SetMetadata,
  type CanActivate,
  type CustomDecorator,
  type ExecutionContext,
} from '@nestjs/common';
import {
  authenticate,
  narrowedTo,
  ServiceError,
  type Actor,
  type Platform,
  type Role,
} from '@waferline/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { sendProblem } from './errors';
import { judge } from './judge';

export const SESSION_COOKIE = 'waferline_session';
/** A browser's tabs share the cookie, so each says in this header whose pages it shows. */
const EXPECTED_USER = 'waferline-user';
export const ACCESS = 'waferline:access';

export interface Credential {
  kind: 'token' | 'session';
  secret: string;
}

/** By request, or by subscription. */
const actors = new WeakMap<object, Actor>();
export const actAs = (request: object, actor: Actor): void => void actors.set(request, actor);
export const callerOf = (request: object): Actor | undefined => actors.get(request);

export const credentialOf = (authorization: string | undefined, session = ''): Credential =>
  authorization
    ? { kind: 'token', secret: authorization.replace(/^bearer\s+/i, '') }
    : { kind: 'session', secret: session };

export const unauthenticated = (): ServiceError =>
  new ServiceError('unauthenticated', 'Sign in, or send a valid API token');

/** The least role that may call a handler, or every handler of a class. A handler without one is closed. */
export const Requires = (role: Role | 'nobody'): CustomDecorator => SetMetadata(ACCESS, role);

function actorOf(context: ExecutionContext): Actor | undefined {
  const isHttp = context.getType() === 'http';
  return actors.get(
    isHttp ? context.switchToHttp().getRequest() : context.getArgByIndex<{ req: FastifyRequest }>(2).req,
  );
}

function leastRoleOf(context: ExecutionContext): Role | 'nobody' {
  const least = (Reflect.getMetadata(ACCESS, context.getHandler()) ??
    Reflect.getMetadata(ACCESS, context.getClass())) as Role | 'nobody' | undefined;
  if (!least) throw new Error(`${context.getHandler().name} does not say which role it requires`);
  return least;
}

/**
 * The caller, who sees only the projects in which they have the handler's role. So a handler that finds its object by
 * an id cannot reach further than one that names the project. A request's handlers for viewers all get one object.
 */
export const Caller = createParamDecorator((_: unknown, context: ExecutionContext) => {
  const [actor, least] = [actorOf(context), leastRoleOf(context)];
  return actor && least !== 'nobody' ? narrowedTo(actor, least) : actor;
});

/** A hook that checks the credential once a request, before its body is read. */
export function identifyCallers({
  database,
}: Platform): (request: FastifyRequest, reply: FastifyReply) => Promise<unknown> {
  return async (request, reply) => {
    const { kind, secret } = credentialOf(request.headers.authorization, request.cookies[SESSION_COOKIE]);
    const actor = await authenticate(database, kind, secret);
    const expected = request.headers[EXPECTED_USER];
    if (actor && expected !== undefined && expected !== actor.userId) {
      const message = 'This browser has switched to another account or tenant, so nothing was done';
      return sendProblem(reply, new ServiceError('account-changed', message));
    }
    if (actor) actAs(request, actor);
    return !actor && request.routeOptions.url === '/graphql'
      ? sendProblem(reply, unauthenticated())
      : undefined;
  };
}

@Injectable()
export class AccessGuard implements CanActivate {
  canActivate(context: ExecutionContext): boolean {
    const least = leastRoleOf(context);
    if (least === 'nobody') return true;
    const actor = actorOf(context);
    if (!actor) throw unauthenticated();
    judge(actor, least, context);
    return true;
  }
}
