import type { ApolloServerPlugin, GraphQLRequestListener } from '@apollo/server';
import { Plugin } from '@nestjs/apollo';
import { Platform, readSettings } from '@waferline/platform';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { graphqlErrorOf, STATUS } from '../../http/errors';
import { checkFigure, checkOperation, checkText, DEFAULT_BOUNDS, type Bounds } from './checks';

const bound = (least: number, most: number, byDefault: number): z.ZodType<number> =>
  z.coerce.number().int().min(least).max(most).default(byDefault);

const settings = z.object({
  // The introspection query has a few hundred.
  WAFERLINE_GRAPHQL_TOKENS: bound(500, DEFAULT_BOUNDS.characters, DEFAULT_BOUNDS.tokens),
  WAFERLINE_GRAPHQL_DEPTH: bound(1, DEFAULT_BOUNDS.nesting, DEFAULT_BOUNDS.depth),
  WAFERLINE_GRAPHQL_COST: bound(1, 1e12, DEFAULT_BOUNDS.cost),
});

/** Refuses GraphQL over HTTP that is out of bounds. A socket makes the same checks with `bounds`. */
@Plugin()
export class QueryLimits implements ApolloServerPlugin {
  readonly bounds: Bounds;

  constructor(private readonly platform: Platform) {
    const given = readSettings(settings, platform.env);
    this.bounds = {
      ...DEFAULT_BOUNDS,
      tokens: given.WAFERLINE_GRAPHQL_TOKENS,
      depth: given.WAFERLINE_GRAPHQL_DEPTH,
      cost: given.WAFERLINE_GRAPHQL_COST,
    };
  }

  /** A hook, since an Apollo plugin cannot refuse before the document is parsed. */
  readonly screenRequest = (request: FastifyRequest, reply: FastifyReply, done: () => void): void => {
    if (request.routeOptions.url !== '/graphql') return done();
    const given = (request.method === 'POST' ? request.body : request.query) as { query?: unknown } | null;
    try {
      if (Array.isArray(given)) checkFigure('operations', given.length, this.bounds);
      if (typeof given?.query === 'string') checkText(given.query, this.bounds);
    } catch (error) {
      return void reply
        .status(STATUS['too-complex'])
        .send({ errors: [graphqlErrorOf(error, this.platform)] });
    }
    done();
  };

  async requestDidStart(): Promise<GraphQLRequestListener<object>> {
    return {
      didResolveOperation: async ({ schema, document, operation, request: { variables } }) => {
        try {
          if (operation) checkOperation({ schema, document, operation, variables }, this.bounds);
        } catch (error) {
          const refusal = graphqlErrorOf(error, this.platform);
          // A page that is too large is answered as any other argument that is out of range.
          refusal.extensions.http = {
            status: refusal.extensions.code === 'too-complex' ? STATUS['too-complex'] : 200,
          };
          throw refusal;
        }
      },
    };
  }
}
