import { applyDecorators, type Type } from '@nestjs/common';
import { Field, Float, ID, Int, registerEnumType } from '@nestjs/graphql';
import { ApiBody, ApiProperty, ApiQuery, type ApiPropertyOptions } from '@nestjs/swagger';
import { GraphQLScalarType } from 'graphql';
import { z } from 'zod';

export const Json = new GraphQLScalarType({ name: 'JSON' });

const REST_TYPES = new Map<unknown, unknown>([
  [Int, 'integer'],
  [Float, Number],
  [ID, String],
  [Json, Object],
]);

/** A GraphQL enum whose values are their names. */
export function enumType(name: string, values: readonly string[]): object {
  const members = Object.fromEntries(values.map((value) => [value, value]));
  registerEnumType(members, { name });
  REST_TYPES.set(members, String);
  return members;
}

/** Declares a property once, for both the GraphQL schema and the OpenAPI document. */
export function Exposed(
  type: object | Type | [object],
  options: { nullable?: true; description?: string } = {},
): PropertyDecorator {
  const element: unknown = Array.isArray(type) ? type[0] : type;
  const rest = { ...options, type: REST_TYPES.get(element) ?? element, isArray: Array.isArray(type) };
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

export function QueryParameters(...schemas: z.ZodObject[]): MethodDecorator {
  const fields = schemas.flatMap(({ shape }) => Object.entries<z.ZodType>(shape));
  return applyDecorators(
    ...fields.map(([name, schema]) => ApiQuery({ name, required: false, schema: openApi(schema) })),
  );
}

/** Parses a filter, in which null stands for absent. */
export function parseFilter<Schema extends z.ZodObject>(
  schema: Schema,
  input: object | null | undefined,
): z.output<Schema> {
  return schema.parse(Object.fromEntries(Object.entries(input ?? {}).filter(([, value]) => value !== null)));
}
