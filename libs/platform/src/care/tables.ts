import { escapeIdentifier, escapeLiteral } from 'pg';
import type { Migration } from '../migrations/migration-files';
import { SetupError } from '../setup-error';
import type { Owner } from './owner';

/** What no archive holds, by table or by schema, and why nothing is lost. All other tables are found in the catalogue. */
export const LEFT_OUT: Record<string, string> = {
  simulations: "A cache of ngspice's output, which removes its objects while a backup would be reading them.",
  request_buckets: 'A new bucket is full.',
  subscription_places: 'They are held by the connections of running gateways.',
  'bullmq.*': 'Jobs only deliver tasks, and the sweep queues those again.',
  'migrations.*': "The ledger is in an archive's header.",
  'throttle.*': 'Attempts at passwords count for minutes only.',
};

export interface Table {
  name: string;
  /** Quoted. */
  sql: string;
  /** Those that can be written. */
  columns: string[];
  /** Null for a table of the installation as a whole. */
  tenantColumn: string | null;
  /** Whether row-level security binds the owner. */
  isForced: boolean;
  /** Those that its foreign keys name. */
  parents: string[];
}

const TABLES = `
  SELECT relname AS name, quote_ident(relname) AS sql, relrowsecurity AND relforcerowsecurity AS "isForced",
    ARRAY(SELECT attname::text FROM pg_attribute
          WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum) AS columns,
    (SELECT attname FROM pg_attribute WHERE attrelid = c.oid AND attnotnull
       AND attname = CASE relname WHEN 'tenants' THEN 'id' ELSE 'tenant_id' END) AS "tenantColumn",
    ARRAY(SELECT p.relname::text FROM pg_constraint JOIN pg_class p ON p.oid = confrelid
          WHERE conrelid = c.oid AND confrelid <> c.oid) AS parents
  FROM pg_class c
  WHERE relnamespace = to_regnamespace('public') AND relkind IN ('r', 'p') AND NOT relispartition
    AND pg_has_role(relowner, 'USAGE')
  ORDER BY relname`;

/** The owner's tables, each after those that it refers to, unless they refer to each other. */
export async function tablesOf(owner: Owner): Promise<Table[]> {
  const tables = new Map((await owner.rows<Table>(TABLES)).map((table) => [table.name, table]));
  const ordered: Table[] = [];
  const place = (name: string): void => {
    const table = tables.get(name);
    if (!table) return;
    tables.delete(name);
    table.parents.forEach(place);
    ordered.push(table);
  };
  ['tenants', ...tables.keys()].forEach(place);
  return ordered;
}

export function archivedTables(tables: readonly Table[]): Table[] {
  const archived = tables.filter(({ name }) => !Object.hasOwn(LEFT_OUT, name));
  const hidden = archived.find(({ tenantColumn, isForced }) => isForced && !tenantColumn);
  if (hidden)
    throw new SetupError(`Table ${hidden.name} has no tenant and hides rows, so it cannot be copied whole`);
  return archived;
}

export const columnList = (columns: readonly string[]): string => columns.map(escapeIdentifier).join();

/** For a FROM clause. It does not rest on the table's policy alone. */
export const rowsOf = ({ sql, tenantColumn }: Table, tenantId: string): string =>
  tenantColumn ? `${sql} WHERE ${tenantColumn} = ${escapeLiteral(tenantId)}` : sql;

export type Applied = Omit<Migration, 'sql'>;

export async function ledgerOf(owner: Owner): Promise<Applied[]> {
  const [{ exists }] = await owner.rows<{ exists: boolean }>(
    "SELECT to_regclass('migrations.applied') IS NOT NULL AS exists",
  );
  return exists ? owner.rows('SELECT name, sha256 FROM migrations.applied ORDER BY name') : [];
}

/** Runs `work` on one snapshot of the whole database. */
export async function inSnapshot<T>(owner: Owner, work: (tables: Table[]) => Promise<T>): Promise<T> {
  const names = (await tablesOf(owner)).map(({ sql }) => sql);
  if (!names.includes('tenants')) throw new SetupError('The database holds no Waferline data');
  return owner.transaction(async () => {
    // Before the snapshot is taken, since a table that a migration rewrote afterwards would look empty in it.
    await owner.run(`LOCK TABLE ${names.join()} IN ACCESS SHARE MODE`);
    return work(await tablesOf(owner));
  }, 'ISOLATION LEVEL REPEATABLE READ READ ONLY');
}
