import { ModulesContainer } from '@nestjs/core';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { getNamedType, getNullableType, isInputObjectType, isNonNullType, isObjectType } from 'graphql';
import { socketClient } from '../../support/subscriptions';
import { outcomeOf } from './rest';

const FORBIDDEN_SOCKET = 4403;
const fieldsOf = (type) => Object.values(type.getFields());
const isRequired = ({ type, defaultValue }) => isNonNullType(type) && defaultValue === undefined;

/** As `Project.summary`. The schema does not tell them from plain fields. */
function fieldResolvers(gateway) {
  const classes = [...gateway.get(ModulesContainer).values()]
    .flatMap(({ providers }) => [...providers.values()])
    .flatMap(({ metatype }) => (metatype?.prototype ? metatype : []));
  return classes.flatMap((resolver) =>
    Object.values(Object.getOwnPropertyDescriptors(resolver.prototype))
      .filter(
        ({ value }) => typeof value === 'function' && Reflect.getMetadata('graphql:resolve_property', value),
      )
      .map(({ value }) => {
        const [type, field] = [resolver, value].map((one) =>
          Reflect.getMetadata('graphql:resolver_name', one),
        );
        return `${type}.${field ?? value.name}`;
      }),
  );
}

/** For each type, the fields that lead to it from Query: by way of `project` if they can, and else the fewest. */
function waysIn(schema) {
  const ways = new Map();
  const { project, ...others } = schema.getQueryType().getFields();
  for (const roots of [[project], Object.values(others)]) {
    const queue = roots.map((field) => [field]);
    for (const way of queue) {
      const type = getNamedType(way.at(-1).type);
      if (!isObjectType(type) || ways.has(type.name)) continue;
      ways.set(type.name, way);
      queue.push(...fieldsOf(type).map((field) => [...way, field]));
    }
  }
  return ways;
}

/** Its plain fields, so that whatever it leaks shows. */
function selectionOf(type, resolvers, depth = 2) {
  if (!isObjectType(type)) return '';
  const plain = fieldsOf(type).filter(
    (field) =>
      !resolvers.includes(`${type}.${field.name}`) && (depth > 0 || !isObjectType(getNamedType(field.type))),
  );
  return `{ __typename ${plain.map((field) => field.name + selectionOf(getNamedType(field.type), resolvers, depth - 1)).join(' ')} }`;
}

function valuesOf(members, bag) {
  const isObject = (member) => isInputObjectType(getNullableType(member.type));
  const objects = members.filter((member) => isObject(member) && isRequired(member));
  return {
    ...bag.fill(
      members.filter((member) => !isObject(member)).map((member) => [member.name, isRequired(member)]),
    ),
    ...Object.fromEntries(
      objects.map(({ name, type }) => [name, valuesOf(fieldsOf(getNullableType(type)), bag)]),
    ),
  };
}

function documentOf(operation, way, selection, bag) {
  const [declared, variables] = [[], {}];
  const steps = way.map(({ name, args }, step) => {
    const given = Object.entries(valuesOf(args, bag)).map(([arg, value]) => {
      declared.push(`$${arg}${step}: ${args.find((one) => one.name === arg).type}`);
      variables[arg + step] = value;
      return `${arg}: $${arg}${step}`;
    });
    return given.length > 0 ? `${name}(${given})` : name;
  });
  const body = steps.reduceRight((inner, step) => `{ ${step} ${inner} }`, selection);
  return { query: `${operation} ${declared.length > 0 ? `(${declared})` : ''} ${body}`, variables };
}

/** An empty list or a null on the way would leave the last field unresolved. */
const reaches = (data, [{ name }, ...rest]) =>
  [data ?? []].flat().some((one) => (rest.length > 0 ? reaches(one[name], rest) : name in one));

async function overHttp({ url }, document, headers) {
  const outcome = await outcomeOf(
    await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: { ...headers, 'content-type': 'application/json' },
      body: JSON.stringify(document),
    }),
  );
  const answer = JSON.parse(outcome.bytes);
  return 'status' in answer ? { ...answer, errors: [{ extensions: { code: outcome.code } }] } : answer;
}

async function overSocket(platform, document, headers) {
  const client = socketClient(platform, { headers });
  try {
    return (await client.iterate(document).next()).value;
  } catch (error) {
    if (error.code === FORBIDDEN_SOCKET) return { errors: [{ extensions: { code: 'unauthenticated' } }] };
    if (Array.isArray(error)) return { errors: error };
    throw error;
  } finally {
    // It fails again as its connection did.
    await Promise.resolve(client.dispose()).catch(() => {});
  }
}

export function graphqlOperations(platform, gateway) {
  const { schema } = gateway.get(GraphQLSchemaHost);
  const resolvers = fieldResolvers(gateway);
  const ways = waysIn(schema);
  const roots = ['Query', 'Mutation', 'Subscription'];
  const names = [
    ...roots.flatMap((root) => fieldsOf(schema.getType(root)).map(({ name }) => `${root}.${name}`)),
    ...resolvers,
  ];
  return names.map((name) => {
    const [type, field] = name.split('.');
    const isRoot = roots.includes(type);
    return {
      kind:
        { Query: 'queries', Mutation: 'mutations', Subscription: 'subscriptions' }[type] ?? 'field resolvers',
      name,
      writes: type === 'Mutation',
      build(bag) {
        if (!isRoot && !ways.has(type)) throw new Error(`no query leads to a ${type}`);
        const way = [...(isRoot ? [] : ways.get(type)), schema.getType(type).getFields()[field]];
        const selection = selectionOf(getNamedType(way.at(-1).type), resolvers);
        const document = documentOf(isRoot ? type.toLowerCase() : 'query', way, selection, bag);
        return async (headers) => {
          const answer = await (type === 'Subscription' ? overSocket : overHttp)(platform, document, headers);
          const code =
            answer.errors?.[0].extensions?.code ?? (reaches(answer.data, way) ? 'ok' : 'unresolved');
          return { code, bytes: Buffer.from(JSON.stringify(answer)) };
        };
      },
    };
  });
}
