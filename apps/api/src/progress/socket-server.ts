import type { IncomingMessage, Server } from 'node:http';
import type { Duplex } from 'node:stream';
import { Injectable, type OnModuleDestroy, type OnApplicationBootstrap } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { authenticate, Platform, ServiceError } from '@waferline/platform';
import type { FastifyInstance } from 'fastify';
import { getOperationAST, GraphQLError, parse, validate, type ExecutionArgs } from 'graphql';
import type { Disposable, SubscribePayload } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer, type WebSocket } from 'ws';
import { credentialOf, SESSION_COOKIE, type Credential } from '../http/access';
import { graphqlErrorOf } from '../http/errors';
import { checkOperation, checkText } from '../limits/graphql/checks';
import { QueryLimits } from '../limits/graphql/query-limits';
import { RequestRates } from '../limits/request-rates';
import { Site } from '../sessions/browser/site';
import { Subscriber } from './subscriber';
import { MOST_SUBSCRIPTIONS } from './watch.service';

const LARGEST_MESSAGE_BYTES = 64e3;
/** For a client to answer the closing of its socket at shutdown. */
const FAREWELL_MS = 1000;
const TRY_AGAIN_LATER = 1013;

/** Node hands over every offer of an upgrade, such as that to HTTP/2 which Java's client makes with each request. */
function declineUpgrade(server: Server, request: IncomingMessage, socket: Duplex, head: Buffer): void {
  const headers = Object.entries(request.headersDistinct)
    .filter(([name]) => name !== 'upgrade')
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`));
  const again = `${request.method} ${request.url} HTTP/${request.httpVersion}\r\n${headers.join('')}\r\n`;
  socket.unshift(Buffer.concat([Buffer.from(again, 'latin1'), head]));
  server.emit('connection', socket);
}

/** Serves subscriptions at /graphql, by the graphql-ws protocol. */
@Injectable()
export class SocketServer implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly sockets = new WebSocketServer({
    noServer: true,
    path: '/graphql',
    maxPayload: LARGEST_MESSAGE_BYTES,
  });
  private readonly users = new WeakMap<WebSocket, string>();
  private protocol?: Disposable;

  constructor(
    private readonly platform: Platform,
    private readonly adapterHost: HttpAdapterHost,
    private readonly schemaHost: GraphQLSchemaHost,
    private readonly rates: RequestRates,
    private readonly limits: QueryLimits,
    private readonly site: Site,
  ) {}

  onApplicationBootstrap(): void {
    const fastify = this.adapterHost.httpAdapter.getInstance<FastifyInstance>();
    const credential = (request: IncomingMessage, parameters?: Record<string, unknown>): Credential => {
      const stated = parameters?.authorization ?? parameters?.Authorization;
      // A browser sends the cookie with a socket that any page of the site opens, and names that page's origin.
      const cookies = fastify.parseCookie(
        this.site.isOwnOrigin(request.headers) ? (request.headers.cookie ?? '') : '',
      );
      return credentialOf(
        typeof stated === 'string' ? stated : request.headers.authorization,
        cookies[SESSION_COOKIE],
      );
    };
    this.protocol = useServer(
      {
        // Keeps the text of a server's fault out of the reason for closing.
        isProd: true,
        onConnect: ({ extra, connectionParams }) =>
          this.admit(extra.socket, credential(extra.request, connectionParams)),
        onSubscribe: ({ extra, connectionParams }, _, payload) =>
          this.prepare(payload, credential(extra.request, connectionParams)),
      },
      this.sockets,
    );
    fastify.server.on('upgrade', (request, socket, head) => {
      if (request.headers.upgrade?.toLowerCase() !== 'websocket')
        return declineUpgrade(fastify.server, request, socket, head);
      this.sockets.handleUpgrade(request, socket, head, (client) =>
        this.sockets.emit('connection', client, request),
      );
    });
  }

  /** This early, since Apollo's own shutdown waits for every connection to end. */
  async onModuleDestroy(): Promise<void> {
    const cutOff = setTimeout(
      () => this.sockets.clients.forEach((client) => client.terminate()),
      FAREWELL_MS,
    );
    await this.protocol?.dispose();
    clearTimeout(cutOff);
  }

  private async admit(socket: WebSocket, { kind, secret }: Credential): Promise<boolean> {
    const actor = await authenticate(this.platform.database, kind, secret);
    if (!actor) return false;
    const own = [...this.sockets.clients].filter((client) => this.users.get(client) === actor.userId);
    if (own.length >= MOST_SUBSCRIPTIONS.ofUser) {
      socket.close(TRY_AGAIN_LATER, 'Too many sockets are open');
      return false;
    }
    this.users.set(socket, actor.userId);
    return true;
  }

  private async prepare(
    { query, operationName, variables }: SubscribePayload,
    credential: Credential,
  ): Promise<ExecutionArgs | readonly GraphQLError[]> {
    try {
      const subscriber = new Subscriber(this.platform, credential);
      const { tenantId } = await subscriber.identify();
      const standing = await this.rates.take(tenantId);
      if (standing?.refusal) throw standing.refusal;
      checkText(query, this.limits.bounds);
      const { schema } = this.schemaHost;
      const document = parse(query);
      const faults = validate(schema, document);
      if (faults.length > 0) return faults;
      const operation = getOperationAST(document, operationName);
      if (operation?.operation !== 'subscription')
        throw new ServiceError('invalid-input', 'A socket takes subscriptions; POST the rest to /graphql');
      checkOperation({ schema, document, operation, variables }, this.limits.bounds);
      return { schema, document, operationName, variableValues: variables, contextValue: subscriber };
    } catch (error) {
      return [error instanceof GraphQLError ? error : graphqlErrorOf(error, this.platform)];
    }
  }
}
