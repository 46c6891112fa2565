import type { GraphQLField } from 'graphql';

export interface Paging {
  /** Where the page's size is, below the field's arguments. */
  argument: readonly string[];
  byDefault: number;
  most: number;
  /** The answer's field that holds the items, unless the answer is their list. */
  items?: string;
}

const FIRST = ['first'];

/** The fields whose default is not in the schema. A test holds these figures against the services' own. */
const SPECIAL: Record<string, Paging> = {
  'Query.search': { argument: FIRST, byDefault: 20, most: 200 },
  'Query.previewUpload': { argument: ['input', 'first'], byDefault: 100, most: 5000, items: 'files' },
  'Project.measuredSetups': { argument: FIRST, byDefault: 5000, most: 5000 },
  'Project.waferValues': { argument: FIRST, byDefault: 50, most: 500, items: 'wafers' },
};

const LARGEST_PAGE = 5000;

/** Undefined for a field that takes no page size. */
export function pagingOf(coordinate: string, field: GraphQLField<unknown, unknown>): Paging | undefined {
  const first = field.args.find(({ name }) => name === 'first');
  const byDefault = Number(first?.defaultValue ?? LARGEST_PAGE);
  return SPECIAL[coordinate] ?? (first && { argument: FIRST, byDefault, most: LARGEST_PAGE, items: 'nodes' });
}
