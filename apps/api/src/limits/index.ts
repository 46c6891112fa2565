import type { Type } from '@nestjs/common';
import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { limitBodies, outlastBodies } from './bodies';
import { QueryLimits } from './graphql/query-limits';
import { limitRate } from './rate-hook';
import { RequestRates } from './request-rates';
import { SubscriptionPlaces } from './subscription-places';
import { UsageController } from './usage.controller';
import { UsageResolver } from './usage.resolver';
import { UsageService } from './usage.service';

export const USAGE: { controllers: Type[]; providers: Type[] } = {
  controllers: [UsageController],
  providers: [UsageService, UsageResolver, RequestRates, SubscriptionPlaces, QueryLimits],
};

/** Its hooks must follow the one that identifies callers. */
export function limitRequests(app: NestFastifyApplication): void {
  const server = app.getHttpAdapter().getInstance();
  server.addHook('onRequest', limitRate(app.get(RequestRates)));
  server.addHook('preParsing', limitBodies);
  server.addHook('preHandler', app.get(QueryLimits).screenRequest);
  server.addHook('onSend', outlastBodies);
}
