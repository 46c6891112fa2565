import type { Transaction } from './database';
import { Prisma } from './generated/client';
import { arrayOf } from './insert-many';
import { sql, type Sql } from './sql';

/**
 * A query's rows, which travel as one JSON document: for thousands of rows that is several times faster than having
 * Prisma convert each cell. A bigint comes as a number, and a time as text.
 */
export async function selectMany<Row>(tx: Transaction, query: Sql): Promise<Row[]> {
  const [{ rows }] = await tx.$queryRaw<{ rows: string | null }[]>(
    sql`SELECT json_agg(selected)::text AS rows FROM (${query}) selected`,
  );
  return rows === null ? [] : (JSON.parse(rows) as Row[]);
}

/** Columns that lead an index after the tenant, with their types. */
const KEYS = {
  'blobs.sha256': 'text',
  'readings.key': 'text',
  'files.id': 'uuid',
  'runs.id': 'uuid',
  'run_recipes.id': 'uuid',
  'results.run_id': 'uuid',
  'problems.run_id': 'uuid',
};

/**
 * For a FROM clause: the rows with these keys. OFFSET 0 holds the planner to a look-up for each. Just after an upload
 * its statistics are out of date, and it would read all of a tenant's rows.
 */
export function rowsWith(key: keyof typeof KEYS, values: Iterable<string>): Sql {
  const [table, column, type] = [key.split('.')[0], key, KEYS[key]].map(Prisma.raw);
  return sql`unnest(${arrayOf(new Set(values))}::text::${type}[]) wanted,
             LATERAL (SELECT ctid AS place, * FROM ${table} WHERE ${column} = wanted OFFSET 0) ${table}`;
}

/** Likewise, for the WHERE of an UPDATE. It passes over a row that another transaction changes meanwhile. */
export function hasKey(key: keyof typeof KEYS, values: Iterable<string>): Sql {
  return sql`ctid = ANY(ARRAY(SELECT place FROM ${rowsWith(key, values)}))`;
}
