import type { Owner } from './owner';

/** More ids than other transactions can take between a look at a sequence and setting it. */
const SAFE_LEAP = 1_000_000;

const NUMBERED_COLUMNS = `
  SELECT s.oid::regclass::text AS sequence, refobjid::regclass::text AS relation, quote_ident(attname) AS name
  FROM pg_class s JOIN pg_depend d ON (d.classid, d.objid) = ('pg_class'::regclass, s.oid) AND deptype IN ('a', 'i')
  JOIN pg_attribute ON (attrelid, attnum) = (refobjid, refobjsubid)
  WHERE s.relkind = 'S' AND s.relnamespace = 'public'::regnamespace AND pg_has_role(s.relowner, 'USAGE')`;

export async function setSequences(owner: Owner, values: Record<string, string>): Promise<void> {
  for (const [name, last] of Object.entries(values))
    await owner.run('SELECT setval(quote_ident($1), $2)', [name, last]);
}

/** Takes each sequence past the ids of the rows in sight. It never sets one back, though others are drawing from it. */
export async function advanceSequences(owner: Owner): Promise<void> {
  const columns = await owner.rows<Record<'sequence' | 'relation' | 'name', string>>(NUMBERED_COLUMNS);
  for (const { sequence, relation, name } of columns) {
    const [{ highest, gap }] = await owner.rows<{ highest: string; gap: string | null }>(
      `SELECT max(${name}) AS highest, max(${name}) - (SELECT last_value - (NOT is_called)::int FROM ${sequence}) AS gap
       FROM ${relation}`,
    );
    if (Number(gap) > SAFE_LEAP) await owner.run('SELECT setval($1, $2)', [sequence, highest]);
    else await owner.run('SELECT count(nextval($1)) FROM generate_series(1, $2::bigint)', [sequence, gap]);
  }
}
