import { ServiceError } from '@waferline/platform';
import {
  getNamedType,
  getNullableType,
  isCompositeType,
  isListType,
  Kind,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  valueFromASTUntyped,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLSchema,
  type OperationDefinitionNode,
  type SelectionNode,
} from 'graphql';
import { pagingOf, type Paging } from './pages';

/** In units of one value of an answer. A field that takes arguments makes a query of its own. */
const WEIGHTS = { plain: 1, withArguments: 100, drawing: 1000, mutation: 10_000 };
/** It reads and de-embeds raw files. */
const DRAWING = 'Run.charts';
/** The length that a list without pages is taken to have. */
const ASSUMED_ITEMS = 10;
/** Lists that are nearly always shorter, and that every item of a page has. */
const SHORT_LISTS = new Map([
  ['flags', 1],
  ['inputs', 2],
  ['dummies', 3],
]);

/** Far beyond any limit on depth, and well within the stack. Nothing below it is measured. */
const DEEPEST = 500;

/** For each item of a page that is given further up, `perItem` is added to `cost`. */
interface Measure {
  depth: number;
  cost: number;
  perItem: number;
}

export interface Operation {
  schema: GraphQLSchema;
  /** It must be valid, and so has no cycle of fragments. */
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables?: Record<string, unknown> | null;
}

/**
 * The depth of an operation's fields, and an estimate of the values in its answer. A fragment is measured once however
 * often it is spread, so the time is linear in the document's length. It throws for a page that is too large.
 */
export function measureOperation(request: Operation): { depth: number; cost: number } {
  const root = request.schema.getRootType(request.operation.operation);
  return root ? new Measurer(request).all(request.operation.selectionSet.selections, root) : NOTHING;
}

const NOTHING: Measure = { depth: 0, cost: 0, perItem: 0 };
const finite = (cost: number): number => Math.min(cost, Number.MAX_SAFE_INTEGER);

class Measurer {
  private readonly schema: GraphQLSchema;
  private readonly variables: Record<string, unknown> = Object.create(null);
  private readonly fragments = new Map<string, FragmentDefinitionNode>();
  private readonly measured = new Map<string, Measure>();
  private level = 1;

  constructor({ schema, document, operation, variables }: Operation) {
    this.schema = schema;
    for (const definition of document.definitions)
      if (definition.kind === Kind.FRAGMENT_DEFINITION) this.fragments.set(definition.name.value, definition);
    for (const { variable, defaultValue } of operation.variableDefinitions ?? []) {
      const name = variable.name.value;
      const isGiven = variables != null && Object.hasOwn(variables, name);
      this.variables[name] = isGiven ? variables[name] : defaultValue && valueFromASTUntyped(defaultValue);
    }
  }

  /** `items` names the field of this type that holds a page. */
  all(selections: readonly SelectionNode[], type: GraphQLCompositeType, items?: string): Measure {
    const sum = { ...NOTHING };
    for (const selection of selections) {
      const { depth, cost, perItem } =
        selection.kind === Kind.FIELD
          ? this.field(selection, type, items)
          : this.fragment(selection, type, items);
      sum.depth = Math.max(sum.depth, depth);
      sum.cost = finite(sum.cost + cost);
      sum.perItem = finite(sum.perItem + perItem);
    }
    return sum;
  }

  private fragment(
    node: Exclude<SelectionNode, FieldNode>,
    parent: GraphQLCompositeType,
    items?: string,
  ): Measure {
    const key = node.kind === Kind.FRAGMENT_SPREAD ? `${node.name.value} ${items}` : undefined;
    const known = key && this.measured.get(key);
    if (known) return known;
    const body = node.kind === Kind.FRAGMENT_SPREAD ? this.fragments.get(node.name.value) : node;
    const type = body?.typeCondition ? this.schema.getType(body.typeCondition.name.value) : parent;
    const measure =
      body && isCompositeType(type) ? this.all(body.selectionSet.selections, type, items) : NOTHING;
    if (key) this.measured.set(key, measure);
    return measure;
  }

  private field(node: FieldNode, parent: GraphQLCompositeType, items?: string): Measure {
    const name = node.name.value;
    const field = fieldOf(parent, name);
    if (!field) return NOTHING;
    const coordinate = `${parent.name}.${name}`;
    const weight = this.weightOf(coordinate, parent, field);
    const type = getNamedType(field.type);
    if (!node.selectionSet || !isCompositeType(type) || this.level === DEEPEST)
      return { depth: 1, cost: weight, perItem: 0 };

    const paging = pagingOf(coordinate, field);
    const size = paging && this.pageSize(node, paging);
    this.level++;
    const inner = this.all(node.selectionSet.selections, type, paging?.items);
    this.level--;
    const [depth, each] = [inner.depth + 1, inner.cost + (size ?? 0) * inner.perItem];
    if (name === items) return { depth, cost: weight, perItem: each };
    const count = isListType(getNullableType(field.type))
      ? (size ?? SHORT_LISTS.get(name) ?? ASSUMED_ITEMS)
      : 1;
    return { depth, cost: weight + count * each, perItem: 0 };
  }

  private weightOf(
    coordinate: string,
    parent: GraphQLCompositeType,
    field: GraphQLField<unknown, unknown>,
  ): number {
    if (parent === this.schema.getMutationType()) return WEIGHTS.mutation;
    if (coordinate === DRAWING) return WEIGHTS.drawing;
    return field.args.length > 0 && !parent.name.startsWith('__') ? WEIGHTS.withArguments : WEIGHTS.plain;
  }

  /** What is not a number is either null, which asks for the default, or refused on execution. */
  private pageSize(node: FieldNode, { argument: [head, ...path], byDefault, most }: Paging): number {
    const given = node.arguments?.find(({ name }) => name.value === head);
    const size = path.reduce(
      (value, key) => (value as Record<string, unknown> | null | undefined)?.[key],
      given && valueFromASTUntyped(given.value, this.variables),
    );
    if (typeof size !== 'number') return byDefault;
    if (size <= most) return Math.max(0, size);
    const message = `first: ${node.name.value} is asked for a page of ${size}, and the limit is ${most}`;
    throw new ServiceError('invalid-input', message, { measure: 'page', figure: size, limit: most });
  }
}

const META_FIELDS = [SchemaMetaFieldDef, TypeMetaFieldDef, TypeNameMetaFieldDef];

function fieldOf(parent: GraphQLCompositeType, name: string): GraphQLField<unknown, unknown> | undefined {
  return (
    META_FIELDS.find((field) => field.name === name) ??
    ('getFields' in parent ? parent.getFields()[name] : undefined)
  );
}
