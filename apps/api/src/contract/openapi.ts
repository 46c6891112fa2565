import { STATUS_CODES } from 'node:http';
import type { INestApplication } from '@nestjs/common';
import { ModulesContainer, Reflector } from '@nestjs/core';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { DocumentBuilder, SwaggerModule, type OpenAPIObject } from '@nestjs/swagger';
import { getNullableType } from 'graphql';
import { ACCESS } from '../http/access';
import { STATUS } from '../http/errors';
import { Json } from '../http/shapes';
import { meaningOf, membersOf } from './glossary';
import { operationsOf, type Operation, type Schema } from './openapi-shapes';

const PROBLEM_DETAILS: Schema = {
  type: 'object',
  description: 'RFC 9457. Some problems add members, such as the `file` and `line` at fault.',
  required: ['type', 'title', 'status', 'code', 'detail'],
  properties: {
    type: { type: 'string', description: 'Always about:blank.' },
    title: { type: 'string', description: "The HTTP status's name." },
    status: { type: 'integer', description: 'The HTTP status.' },
    code: { type: 'string', enum: Object.keys(STATUS), description: 'The kind of problem, for programs.' },
    detail: { type: 'string', description: 'What is wrong, for people.' },
    requestId: {
      type: 'string',
      description: "With a status from 500 on: the request's id in the server's log.",
    },
  },
};

const PROBLEMS = {
  400: 'The input cannot be used',
  401: 'The credential is missing, wrong, revoked or expired',
  403: "The caller's role, their token's scope or the tenant's quota does not allow it",
  404: 'There is no such thing that the caller may see',
  409: 'The present state does not allow it',
  429: 'There have been too many requests; Retry-After says how long to wait',
  500: 'The server failed',
};

/** The least role of each handler, by its operation's id. */
function rolesOf(app: INestApplication): Map<string, string> {
  const controllers = [...app.get(ModulesContainer).values()].flatMap((module) => [
    ...module.controllers.values(),
  ]);
  return new Map(
    controllers.flatMap(({ instance }) => {
      const { prototype, name } = (instance as object).constructor;
      return Object.getOwnPropertyNames(prototype).map((method): [string, string] => [
        `${name}_${method}`,
        new Reflector().getAllAndOverride(ACCESS, [prototype[method], prototype.constructor]),
      ]);
    }),
  );
}

function complete(operation: Operation, method: string, role = 'nobody'): void {
  const parameters = operation.parameters ?? [];
  for (const parameter of parameters)
    parameter.description ??= parameter.schema?.description ?? meaningOf(parameter.name);
  for (const [status, response] of Object.entries(operation.responses))
    response.description ||= STATUS_CODES[status];

  operation['x-role'] = role;
  if (role === 'nobody') operation.security = [];
  const possible = {
    400: parameters.length > 0 || method !== 'get',
    401: role !== 'nobody' || method !== 'get',
    403: role !== 'nobody',
    404: parameters.some((parameter) => parameter.in === 'path'),
    409: parameters.length > 0 || method !== 'get',
    429: role !== 'nobody',
    500: true,
  };
  for (const [status, isPossible] of Object.entries(possible))
    if (isPossible) operation.responses[status] ??= { $ref: `#/components/responses/Problem${status}` };
}

/** Of an initialised gateway. */
export function openApiOf(app: INestApplication): OpenAPIObject {
  const head = new DocumentBuilder()
    .setTitle('Waferline')
    .setDescription(
      "An operation's `x-role` is the least role that may call it. Values are in SI units unless stated.",
    )
    .setVersion('1')
    .addBearerAuth({ type: 'http', bearerFormat: 'API token' })
    .addSecurityRequirements('bearer');
  const document = SwaggerModule.createDocument(app, head.build());

  const roles = rolesOf(app);
  for (const { method, operation } of operationsOf(document))
    complete(operation, method, roles.get(operation.operationId));

  // Both APIs answer with the same classes, so the GraphQL schema's words serve here too.
  const { schema } = app.get(GraphQLSchemaHost);
  const members = new Map(membersOf(schema));
  const schemas = (document.components?.schemas ?? {}) as Record<string, Schema>;
  for (const [name, shape] of Object.entries(schemas)) {
    shape.description ??= schema.getType(name)?.description ?? undefined;
    for (const [field, property] of Object.entries(shape.properties ?? {})) {
      const member = members.get(`${name}.${field}`);
      if (!property.$ref) property.description ??= member?.description ?? undefined;
      // Swagger's decorators insist on a type, and JSON may be a list as well as an object.
      if (getNullableType(member?.type) === Json) delete property.type;
    }
  }

  const content = { 'application/problem+json': { schema: { $ref: '#/components/schemas/ProblemDetails' } } };
  const responses = Object.fromEntries(
    Object.entries(PROBLEMS).map(([status, description]) => [`Problem${status}`, { description, content }]),
  );
  return {
    ...document,
    components: {
      ...document.components,
      schemas: { ...schemas, ProblemDetails: PROBLEM_DETAILS },
      responses,
    },
  } as OpenAPIObject;
}
