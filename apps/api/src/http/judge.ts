import { SetMetadata, type CustomDecorator, type ExecutionContext } from '@nestjs/common';
import { atLeast, found, roleIn, ServiceError, type Actor, type Role } from '@waferline/platform';
import type { FastifyRequest } from 'fastify';
import type { GraphQLResolveInfo } from 'graphql';

const FOR_UPLOADS = 'waferline:for-uploads';
const MAKES_PROJECT = 'waferline:makes-project';

/** Opens a handler to tokens with the scope `upload`, to which all others are closed. */
export const ForUploads = (): CustomDecorator => SetMetadata(FOR_UPLOADS, true);

/** Marks a resolver whose `slug` is not that of an existing project. */
export const MakesProject = (): CustomDecorator => SetMetadata(MAKES_PROJECT, true);

const isMarked = (context: ExecutionContext, mark: string): boolean =>
  Reflect.getMetadata(mark, context.getHandler()) === true;

type Named = { slug?: string; project?: string };

/** The slug of the project that a call is about, if it names one, and whether the call may change anything. */
function callOf(context: ExecutionContext): { slug: string | undefined; writes: boolean } {
  if (context.getType() === 'http') {
    const { params, method } = context.switchToHttp().getRequest<FastifyRequest<{ Params: Named }>>();
    return { slug: params.slug, writes: method !== 'GET' && method !== 'HEAD' };
  }
  const [parent, args, , { parentType }] = context.getArgs<[Named, Named, unknown, GraphQLResolveInfo]>();
  const { slug, project } = parentType.name === 'Project' ? parent : args;
  return {
    slug: isMarked(context, MAKES_PROJECT) ? undefined : (slug ?? project),
    writes: parentType.name === 'Mutation',
  };
}

/** Refuses a call that is beyond the actor. A hidden project is answered for as one that does not exist. */
export function judge(actor: Actor, least: Role, context: ExecutionContext): void {
  if (!atLeast(actor.role, least))
    throw new ServiceError('forbidden', `This needs the ${least} role; yours is ${actor.role}`);
  const { slug, writes } = callOf(context);
  const { scope } = actor.limits;
  if (!{ full: true, read: !writes, upload: isMarked(context, FOR_UPLOADS) }[scope])
    throw new ServiceError('forbidden', `This token may only ${scope}`);
  if (slug === undefined) return;
  const role = found(roleIn(actor, slug), `project ${slug}`);
  if (!atLeast(role, least))
    throw new ServiceError('forbidden', `This needs the ${least} role in project ${slug}; yours is ${role}`);
}
