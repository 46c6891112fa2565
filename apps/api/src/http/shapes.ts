import { applyDecorators, type Type } from '@nestjs/common';
import { Field, Float, ID, Int, registerEnumType } from '@nestjs/graphql';
import { ApiBody, ApiProperty, ApiQuery, ApiResponse, type ApiPropertyOptions } from '@nestjs/swagger';
import { GraphQLScalarType } from 'graphql';
import { z } from 'zod';

export const Json = new GraphQLScalarType({ name: 'JSON', description: 'Any JSON value.' });

const REST_TYPES = new Map<unknown, object>([
  [Int, { type: 'integer' }],
  [Float, { type: Number }],
  [ID, { type: String }],
  [Json, { type: Object }],
]);

/** A GraphQL enum whose values are their names. */
export function enumType(name: string, values: readonly string[], description?: string): object {
  const members = Object.fromEntries(values.map((value) => [value, value]));
  registerEnumType(members, { name, description });
  REST_TYPES.set(members, { type: String, enum: values });
  return members;
}

/** Declares a property once, for both the GraphQL schema and the OpenAPI document. */
export function Exposed(
  type: object | Type | [object],
  options: { nullable?: true; description?: string } = {},
): PropertyDecorator {
  const element: unknown = Array.isArray(type) ? type[0] : type;
  const rest = { ...options, type: element, ...REST_TYPES.get(element), isArray: Array.isArray(type) };
  return applyDecorators(
    Field(() => type, options),
    ApiProperty(rest as ApiPropertyOptions),
  );
}

export const NULLABLE = { nullable: true } as const;

/** PostgreSQL stores no NUL. */
export const text = z
  .string()
  .max(1000)
  .regex(/^[^\p{Cc}\p{Cs}]*$/u, 'must hold no control characters');

/** Text of several lines. */
export const prose = (longest: number): z.ZodString =>
  z
    .string()
    .max(longest)
    .regex(/^(?:[^\p{Cc}\p{Cs}]|[\t\n\r])*$/u, 'must hold no control characters');

const openApi = (schema: z.ZodType): object => z.toJSONSchema(schema, { target: 'openapi-3.0', io: 'input' });

export const JsonBody = (schema: z.ZodType): MethodDecorator => ApiBody({ schema: openApi(schema) });

/** For an answer that GraphQL does not give, and that so has no class. */
export const JsonAnswer = (status: number, schema: z.ZodType): MethodDecorator =>
  ApiResponse({ status, schema: openApi(schema) });

export function QueryParameters(...schemas: z.ZodObject[]): MethodDecorator {
  const fields = schemas.flatMap(({ shape }) => Object.entries<z.ZodType>(shape));
  return applyDecorators(
    ...fields.map(([name, schema]) =>
      ApiQuery({ name, required: !schema.safeParse(undefined).success, schema: openApi(schema) }),
    ),
  );
}

/** Parses a filter, in which null stands for absent. */
export function parseFilter<Schema extends z.ZodObject>(
  schema: Schema,
  input: object | null | undefined,
): z.output<Schema> {
  return schema.parse(Object.fromEntries(Object.entries(input ?? {}).filter(([, value]) => value !== null)));
}
