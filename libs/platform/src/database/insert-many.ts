import type { Transaction } from './database';
import type { Prisma } from './generated/client';

interface Rows {
  blobs: Prisma.BlobCreateManyInput;
  readings: Prisma.ReadingCreateManyInput;
  dies: Prisma.DieCreateManyInput;
  setups: Prisma.SetupCreateManyInput;
  files: Prisma.FileCreateManyInput;
  run_recipes: Prisma.RunRecipeCreateManyInput;
  runs: Prisma.RunCreateManyInput;
  results: Prisma.ResultCreateManyInput;
  problems: Prisma.ProblemCreateManyInput;
  mismatches: Prisma.MismatchCreateManyInput;
  tasks: Prisma.TaskCreateManyInput;
}

/** Keeps one statement's parameters far below PostgreSQL's limit of 1 GB. */
const ROWS_A_STATEMENT = 10_000;

const columnOf = (field: string): string => field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** By table, then by column. */
const knownTypes = new Map<string, Record<string, string>>();

async function typesOf(tx: Transaction, table: string): Promise<Record<string, string>> {
  const known = knownTypes.get(table);
  if (known) return known;
  const [{ types }] = await tx.$queryRaw<{ types: Record<string, string> }[]>`
    SELECT json_object_agg(attname, format_type(atttypid, NULL)) AS types FROM pg_attribute
    WHERE attrelid = ${table}::text::regclass AND attnum > 0 AND NOT attisdropped`;
  knownTypes.set(table, types);
  return types;
}

/** Null for a value that is missing, and for a number that is not finite. */
function scalarText(value: unknown): string | null {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : null;
  if (value === undefined || value === null) return null;
  return value instanceof Date ? value.toISOString() : String(value);
}

const jsonText = (value: unknown): string | null =>
  value === undefined || value === null ? null : JSON.stringify(value);

/** PostgreSQL's literal of an array. Prisma would convert each element of a list by itself, many times more slowly. */
export function arrayOf(texts: Iterable<string | null>): string {
  const elements: string[] = [];
  for (const text of texts)
    elements.push(text === null ? 'NULL' : `"${/["\\]/.test(text) ? text.replace(/["\\]/g, '\\$&') : text}"`);
  return `{${elements.join()}}`;
}

/**
 * Inserts rows in order, with one parameter for each column, which holds a single value if all rows agree. Prisma's
 * createMany compiles a parameter for every cell, and row-level security rules out COPY.
 */
export async function insertMany<Table extends keyof Rows>(
  tx: Transaction,
  table: Table,
  rows: readonly Rows[Table][],
  { skipDuplicates = false }: { skipDuplicates?: boolean } = {},
): Promise<void> {
  for (let start = 0; start < rows.length; start += ROWS_A_STATEMENT) {
    const types = await typesOf(tx, table);
    const batch = rows.slice(start, start + ROWS_A_STATEMENT);
    const fields = new Set<keyof Rows[Table] & string>();
    for (const row of batch) for (const field in row) fields.add(field);

    const parameters: (string | null)[] = [];
    const cells = [...fields].map((field, i) => {
      const [type, parameter] = [types[columnOf(field)], `$${i + 1}::text`];
      const isJson = type.startsWith('json');
      const texts = batch.map((row) => (isJson ? jsonText : scalarText)(row[field]));
      if (texts.every((text) => text === texts[0])) {
        parameters.push(texts[0]);
        return `${parameter}::${type}`;
      }
      // JSON is never empty and has no line breaks, so it needs no escapes.
      parameters.push(isJson ? texts.join('\n') : arrayOf(texts));
      // The subquery keeps the planner from parsing and copying the text.
      return isJson
        ? `string_to_table((SELECT ${parameter}), E'\\n', '')::${type}`
        : `unnest((SELECT ${parameter})::${type}[])`;
    });
    // Functions that return sets advance in step.
    await tx.$executeRawUnsafe(
      `INSERT INTO ${table} (${[...fields].map((field) => `"${columnOf(field)}"`).join()}) SELECT ${cells.join()}
       ${cells.some((cell) => cell.includes('SELECT')) ? '' : `FROM generate_series(1, ${batch.length})`}
       ${skipDuplicates ? 'ON CONFLICT DO NOTHING' : ''}`,
      ...parameters,
    );
  }
}
