import {
  isKeyOf,
  KEY_ENDING,
  rowsOf,
  type Owner,
  type Range,
  type StoredPart,
  type Table,
} from '@waferline/platform';

/** Bytes that something in the database refers to. */
export interface Extent extends Range {
  /** A raw file; its parsed arrays; a stored value; or one that the simulation cache can make again. */
  kind: 'file' | 'pack' | 'part' | 'cached';
  /** Earlier versions gave packs and parts none. */
  sha256: string | null;
  /** A file's hash, a reading's key, or what a part belongs to. */
  name: string;
  /** Of a part. A file may be in several. */
  project: string | null;
}

const inProject = (table: string): string => `${table} t JOIN projects p ON p.id = t.project_id`;

/**
 * The JSON columns that hold a `StoredPart` at any depth. With `blobs` and `readings`, and with the parts that lie
 * within parts, these are all the places that keep an object in use.
 */
const PART_PLACES = [
  { table: 'verifications', from: inProject('verifications'), name: "'verification ' || t.number" },
  { table: 'extractions', from: inProject('extractions'), name: "'extraction ' || t.number" },
  {
    table: 'release_rounds',
    from: 'release_rounds t JOIN releases r ON r.id = t.release_id JOIN projects p ON p.id = r.project_id',
    name: "format('round %s of release %s', t.number, r.name)",
  },
];

/** The parts that a value holds, at any depth. Users' text may look like one, but cannot name the tenant's objects. */
export function partsIn(value: unknown, tenantId: string): StoredPart[] {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return [];
  const { objectKey, start, size } = value as Partial<StoredPart>;
  if (
    typeof objectKey === 'string' &&
    isKeyOf(tenantId, objectKey) &&
    typeof start === 'number' &&
    typeof size === 'number'
  )
    return [value as StoredPart];
  const members = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  return members.flatMap((member) => partsIn(member, tenantId));
}

export const extentOf = (
  { objectKey, start, size, sha256 }: StoredPart,
  { kind, name, project }: Pick<Extent, 'kind' | 'name' | 'project'>,
): Extent => ({ objectKey, start, size, sha256: sha256 ?? null, kind, name, project });

/** The parts that the tenant's rows name. `tables` may be those of an earlier schema. */
export async function* storedParts(
  owner: Owner,
  tables: readonly Table[],
  tenantId: string,
): AsyncGenerator<Extent> {
  const queries = [
    ...PART_PLACES.map(({ table, from, name }) => ({
      table,
      text: `SELECT 'part' AS kind, ${name} AS name, p.slug AS project, ARRAY[t.inputs, t.result] AS holder FROM ${from}`,
    })),
    {
      table: 'simulations',
      text: "SELECT 'cached' AS kind, key AS name, NULL AS project, part AS holder FROM simulations",
    },
  ];
  for (const { text } of queries.filter(({ table }) => tables.some(({ name }) => name === table)))
    for await (const row of owner.stream<Extent & { holder: unknown }>(text))
      for (const part of partsIn(row.holder, tenantId)) yield extentOf(part, row);
}

/** The tenant's raw files and packs, an object's at a time. */
export async function* packedExtents(owner: Owner, tables: readonly Table[]): AsyncGenerator<Extent[]> {
  const isHashed = tables.some(({ name, columns }) => name === 'readings' && columns.includes('pack_sha256'));
  const rows = owner.stream<Extent>(`
    SELECT 'file' AS kind, object_key AS "objectKey", start::float8, size, sha256, sha256 AS name, NULL AS project FROM blobs
    UNION ALL SELECT 'pack', object_key, start, size, ${isHashed ? 'pack_sha256' : 'NULL'}, key, NULL
    FROM readings WHERE object_key IS NOT NULL ORDER BY 2`);
  let extents: Extent[] = [];
  for await (const extent of rows) {
    if (extents.length > 0 && extents[0].objectKey !== extent.objectKey) {
      yield extents;
      extents = [];
    }
    extents.push(extent);
  }
  if (extents.length > 0) yield extents;
}

/**
 * Every key that stands anywhere in the tenant's rows, with a table that has it. This knows no place, and so guards
 * against one that is missing above.
 */
export async function mentionedKeys(
  owner: Owner,
  tables: readonly Table[],
  tenantId: string,
): Promise<Map<string, string>> {
  const mentioned = new Map<string, string>();
  for (const table of tables) {
    const rows = await owner.rows<{ key: string }>(
      `SELECT DISTINCT (regexp_matches(line, $1, 'g'))[1] AS key
       FROM (SELECT ROW(${table.sql}.*)::text AS line FROM ${rowsOf(table, tenantId)} OFFSET 0) lines WHERE strpos(line, $2) > 0`,
      [tenantId + KEY_ENDING, `${tenantId}/`],
    );
    for (const { key } of rows) mentioned.set(key, table.name);
  }
  return mentioned;
}

/** A key that a tenant's rows name outside its own folder, if there is one. */
export async function trespassingKey(owner: Owner, tenantId: string): Promise<string | undefined> {
  const holders = PART_PLACES.map(
    ({ table }) => `SELECT inputs AS holder FROM ${table} UNION ALL SELECT result FROM ${table}`,
  );
  const [row] = await owner.rows<{ key: string }>(
    `SELECT key FROM (
       SELECT object_key AS key FROM blobs UNION SELECT object_key FROM readings
       UNION SELECT jsonb_path_query(holder, '$.**.objectKey') #>> '{}' FROM (${holders.join(' UNION ALL ')}) holders
     ) keys WHERE key !~ $1 LIMIT 1`,
    [`^${tenantId}${KEY_ENDING}$`],
  );
  return row?.key;
}
