import { Client } from 'pg';
import { openEmbeddedDatabase } from '@waferline/platform';

/** Gives the rows of a statement that runs under the application's role, as the token's tenant. */
export async function queryAsTenant(platform, token, sql, values = []) {
  const server = await openEmbeddedDatabase(platform.dataDir);
  const client = new Client(server.applicationUrl);
  await client.connect();
  try {
    await client.query("SELECT set_config('waferline.tenant', $1, false)", [token.split('_')[1]]);
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
    await server.close();
  }
}
