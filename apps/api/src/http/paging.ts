import type { Type } from '@nestjs/common';
import { ArgsType, Field, Int, ObjectType } from '@nestjs/graphql';
import { z } from 'zod';
import { Exposed, NULLABLE, parseFilter } from './shapes';

const DEFAULT_PAGE = 100;

export const paging = z.object({
  first: z.coerce.number().int().min(1).max(5000).default(DEFAULT_PAGE),
  after: z
    .string()
    .regex(/^\d{1,18}$/, 'is not a cursor')
    .optional(),
});

@ArgsType()
export class PageArgs {
  @Field(() => Int) first: number = DEFAULT_PAGE;
  @Field(() => String, NULLABLE) after?: string;
}

@ObjectType({ description: 'How to get the next page.' })
class PageInfo {
  @Exposed(Boolean, { description: 'More follow this page.' }) hasNextPage!: boolean;
  @Exposed(String, {
    nullable: true,
    description: 'Pass it as `after` for the next page. Null for an empty page.',
  })
  endCursor!: string | null;
}

export interface Page<T> {
  nodes: T[];
  pageInfo: PageInfo;
  totalCount: number;
}

export function Connection<T>(node: Type<T>): Type<Page<T>> {
  @ObjectType({ isAbstract: true })
  class AbstractConnection {
    @Exposed([node], { description: "This page's items." }) nodes!: T[];
    @Exposed(PageInfo, { description: 'How to get the next page.' }) pageInfo!: PageInfo;
    @Exposed(Int, { description: 'The number of items on all pages.' }) totalCount!: number;
  }
  return AbstractConnection;
}

/** Keyset paging: `fetch` gives up to `take` rows beyond the cursor, in the order of their ids. */
export async function page<Row extends { id: bigint }, T>(
  args: object,
  totalCount: number,
  fetch: (take: number, after: bigint | undefined) => Promise<Row[]>,
  present: (row: Row) => T,
): Promise<Page<T>> {
  const { first, after } = parseFilter(paging, args);
  const rows = await fetch(first + 1, after === undefined ? undefined : BigInt(after));
  const shown = rows.slice(0, first);
  const pageInfo = { hasNextPage: rows.length > first, endCursor: shown.at(-1)?.id.toString() ?? null };
  return { nodes: shown.map(present), pageInfo, totalCount };
}
