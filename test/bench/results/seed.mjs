import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { RUNS, summary, timed } from './timing.mjs';

export function createTenant({ dataDir }) {
  const cli = join(import.meta.dirname, '../../../bin/waferline.js');
  const command = [cli, 'admin', 'create-tenant', 'benchmark', '--data-dir', dataDir];
  const output = execFileSync(process.execPath, command, { encoding: 'utf8' }).trim();
  return {
    token: output.split('\n').at(-1),
    email: /Sign in as: (\S+)/.exec(output)[1],
    password: /Password: (\S+)/.exec(output)[1],
  };
}

/** `client` is the superuser's, and has named the tenant. */
export async function seed(client, wafers) {
  await client.query("SELECT set_config('bench.wafers', $1, false)", [wafers]);
  // Checking foreign keys would take most of the time.
  await client.query('SET session_replication_role = replica');
  // An index is built faster than it is kept up.
  const { rows: indexes } = await client.query(`
    SELECT indexrelid::regclass AS name, pg_get_indexdef(indexrelid) AS definition FROM pg_index
    WHERE indrelid = 'results'::regclass AND NOT EXISTS (SELECT FROM pg_constraint WHERE conindid = indexrelid)`);
  for (const { name } of indexes) await client.query(`DROP INDEX ${name}`);
  await client.query(readFileSync(join(import.meta.dirname, 'seed.sql'), 'utf8'));
  await client.query("SET maintenance_work_mem = '1GB'");
  for (const { definition } of indexes) await client.query(definition);
  await client.query('RESET session_replication_role; SET ROLE waferline_app');
  const { rows } = await client.query('SELECT w.id, project_id FROM wafers w JOIN lots l ON l.id = w.lot_id');
  const [ids, project] = [rows.map(({ id }) => id), rows[0].project_id];
  const [results, files] = [[], []];
  await client.query('CALL summarise_files($1, $2)', [project, ids]);
  for (const id of ids) results.push(await timed(() => client.query('CALL summarise_results($1)', [id])));
  for (const id of ids.slice(0, RUNS))
    files.push(await timed(() => client.query('CALL summarise_files($1, $2)', [project, [id]])));
  console.table({
    "Summarising a wafer's results": summary(results),
    "Summarising a wafer's files": summary(files),
  });
  // As autovacuum would within a minute.
  await client.query('RESET ROLE');
  await client.query('VACUUM ANALYZE');
}
