import type { INestApplication } from '@nestjs/common';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { printSchema } from 'graphql';
import { openApiOf } from './openapi';

/** The files that describe an initialised gateway, by their names in apps/api. */
export const contractOf = (gateway: INestApplication): Record<string, string> => ({
  'schema.graphql': `${printSchema(gateway.get(GraphQLSchemaHost).schema)}\n`,
  'openapi.json': `${JSON.stringify(openApiOf(gateway), null, 2)}\n`,
});
