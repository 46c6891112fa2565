import type { FastifyReply, FastifyRequest } from 'fastify';

/** A hook that sends a person who opens /graphql to the dashboard's explorer, along with any query in the address. */
export async function leadToExplorer(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
  const isVisit = request.method === 'GET' && request.headers.accept?.includes('text/html');
  return isVisit && request.routeOptions.url === '/graphql'
    ? reply.redirect(request.url.replace(/^[^?]*/, '/explorer'))
    : undefined;
}
