import { isDeepStrictEqual } from 'node:util';
import { ROLES } from '@waferline/platform';
import { buildSchema, DangerousChangeType, findBreakingChanges, findDangerousChanges } from 'graphql';
import { operationsOf, type Body, type OpenApi, type Operation, type Schema } from './openapi-shapes';

/** What a program written for the schema `before` could no longer rely on. */
export function graphqlBreaks(before: string, after: string): string[] {
  const schemas = [buildSchema(before), buildSchema(after)] as const;
  const newDefaults = findDangerousChanges(...schemas).filter(
    ({ type }) => type === DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE,
  );
  return [...findBreakingChanges(...schemas), ...newDefaults].map(({ description }) => description);
}

/** A request must still be accepted, and a response must still hold what it held. */
type Side = 'request' | 'response';

const LOWER_BOUNDS = ['minimum', 'minLength', 'minItems'] as const;
const UPPER_BOUNDS = ['maximum', 'maxLength', 'maxItems'] as const;
const ACCESS_ORDER: unknown[] = ['nobody', ...ROLES];

function resolve<T extends Schema | Body>(document: OpenApi, part: T): T {
  // A reference that has siblings, such as `nullable`, is wrapped in allOf.
  const { allOf, ...own } = part as Schema;
  if (allOf) return Object.assign({}, ...allOf.map((one) => resolve(document, one)), own);
  if (!part.$ref) return part;
  const steps = part.$ref.split('/').slice(1);
  return resolve(document, steps.reduce((at, step) => Reflect.get(at, step), document as object) as T);
}

function* narrowings(before: Schema, after: Schema): Generator<string> {
  for (const bound of LOWER_BOUNDS)
    if ((after[bound] ?? -Infinity) > (before[bound] ?? -Infinity)) yield `has a higher ${bound}`;
  for (const bound of UPPER_BOUNDS)
    if ((after[bound] ?? Infinity) < (before[bound] ?? Infinity)) yield `has a lower ${bound}`;
  if (after.exclusiveMinimum && !before.exclusiveMinimum && after.minimum === before.minimum)
    yield 'no longer takes its minimum';
  if (after.exclusiveMaximum && !before.exclusiveMaximum && after.maximum === before.maximum)
    yield 'no longer takes its maximum';
  if (after.pattern && after.pattern !== before.pattern) yield 'has a new pattern';
  if (after.enum && !before.enum) yield 'takes only listed values now';
  if (before.nullable && !after.nullable) yield 'no longer takes null';
  if (after.additionalProperties === false && before.additionalProperties !== false)
    yield 'no longer takes unknown members';
  if (before.default !== undefined && !isDeepStrictEqual(before.default, after.default))
    yield 'has another default';
}

class Comparison {
  constructor(
    private readonly before: OpenApi,
    private readonly after: OpenApi,
  ) {}

  *operations(): Generator<string> {
    // The name of a path's parameter is no part of a request.
    const key = (method: string, path: string): string => `${method} ${path.replace(/\{\w+\}/g, '{}')}`;
    const present = new Map(
      operationsOf(this.after).map(({ method, path, operation }) => [key(method, path), operation]),
    );
    for (const { method, path, operation } of operationsOf(this.before)) {
      const now = present.get(key(method, path));
      for (const fault of now ? this.operation(operation, now) : ['was removed'])
        yield `${method.toUpperCase()} ${path}: ${fault}`;
    }
  }

  private *operation(before: Operation, after: Operation): Generator<string> {
    if (ACCESS_ORDER.indexOf(after['x-role']) > ACCESS_ORDER.indexOf(before['x-role']))
      yield `needs the ${after['x-role']} role now`;

    const asObject = ({ parameters = [] }: Operation): Schema => {
      const named = parameters.filter((parameter) => parameter.in !== 'path');
      return {
        properties: Object.fromEntries(named.map(({ name, schema = {} }) => [name, schema])),
        required: named.filter(({ required }) => required).map(({ name }) => name),
      };
    };
    yield* this.schema(asObject(before), asObject(after), 'request', 'parameters');

    if (after.requestBody?.required && !before.requestBody?.required) yield 'body is required now';
    if (before.requestBody) yield* this.body(before.requestBody, after.requestBody ?? {}, 'request', 'body');

    for (const [status, response] of Object.entries(before.responses)) {
      const now = after.responses[status];
      if (now) yield* this.body(response, now, 'response', `response ${status}`);
      else if (Number(status) < 400) yield `response ${status} was removed`;
    }
  }

  private *body(before: Body, after: Body, side: Side, at: string): Generator<string> {
    for (const [mediaType, { schema = {} }] of Object.entries(resolve(this.before, before).content ?? {})) {
      const now = resolve(this.after, after).content?.[mediaType];
      if (now) yield* this.schema(schema, now.schema ?? {}, side, at);
      else yield `${at} is no longer ${mediaType}`;
    }
  }

  /** `within` holds the references that are being compared further up, since a type may contain itself. */
  private *schema(was: Schema, is: Schema, side: Side, at: string, within: string[] = []): Generator<string> {
    const references = [was, is].map((part) => (part.allOf?.[0] ?? part).$ref);
    const isRepeat = references.every(Boolean) && within.includes(references.join());
    const inside = [...within, references.join()];
    const [before, after] = [resolve(this.before, was), resolve(this.after, is)];
    if (side === 'response' && after.nullable && !before.nullable) yield `${at} may be null now`;
    if (isRepeat) return;

    if ([before, after].some(({ anyOf, oneOf }) => anyOf ?? oneOf)) {
      const [old, now] = [before, after].map((one) => one.anyOf ?? one.oneOf ?? [one]);
      const fits = (a: Schema, b: Schema): boolean => [...this.schema(a, b, side, at, inside)].length === 0;
      const holds =
        side === 'request'
          ? old.every((a) => now.some((b) => fits(a, b)))
          : now.every((b) => old.some((a) => fits(a, b)));
      if (!holds) yield `${at} has other alternatives`;
      if (side === 'request' && before.nullable && !after.nullable) yield `${at} no longer takes null`;
      return;
    }

    const [narrow, wide] = side === 'request' ? [before, after] : [after, before];
    const typeFits =
      !wide.type || narrow.type === wide.type || (narrow.type === 'integer' && wide.type === 'number');
    if (!typeFits)
      return yield `${at} changed from ${before.type ?? 'any type'} to ${after.type ?? 'any type'}`;
    if (wide.format && wide.format !== narrow.format) yield `${at} has another format`;
    for (const value of before.enum ?? [])
      if (after.enum && !after.enum.includes(value)) yield `${at} lost the value ${String(value)}`;
    if (side === 'request') for (const fault of narrowings(before, after)) yield `${at} ${fault}`;

    for (const [name, property] of Object.entries(before.properties ?? {})) {
      const now = after.properties?.[name];
      if (now) yield* this.schema(property, now, side, `${at}.${name}`, inside);
      else yield `${at}.${name} was removed`;
    }
    for (const name of wide.required ?? [])
      if (!narrow.required?.includes(name) && after.properties?.[name])
        yield `${at}.${name} ${side === 'request' ? 'is required now' : 'may be absent now'}`;
    if (before.items) yield* this.schema(before.items, after.items ?? {}, side, `${at}[]`, inside);
    if (typeof before.additionalProperties === 'object' && typeof after.additionalProperties === 'object')
      yield* this.schema(before.additionalProperties, after.additionalProperties, side, `${at}.*`, inside);
  }
}

/** What a program written for the document `before` could no longer rely on. */
export const restBreaks = (before: OpenApi, after: OpenApi): string[] => [
  ...new Comparison(before, after).operations(),
];
