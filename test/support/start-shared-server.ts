import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { grantTenant, grantToken } from '../../libs/platform/src/accounts/operator';
import { Database } from '../../libs/platform/src/database/database';
import { openEmbeddedDatabase } from '../../libs/platform/src/embedded/embedded-database';
import { startServer } from './server';

/**
 * Starting a server costs more than most suites do, so those that need nothing special share one. So does starting
 * `waferline admin`, whose work is done here for them, at the address `operator`.
 */
export default async function startSharedServer() {
  const server = await startServer();
  const postgres = await openEmbeddedDatabase(server.dataDir);
  const database = new Database(postgres.applicationUrl);
  const operator = createServer(async (request, response) => {
    const grant = request.url === '/tenant' ? grantTenant : grantToken;
    const answer = await grant(database, ...(await json(request))).catch(({ message }) => ({
      error: message,
    }));
    response.end(JSON.stringify(answer));
  }).listen(0, '127.0.0.1');
  await once(operator, 'listening');

  process.env.WAFERLINE_TEST_SERVER = JSON.stringify({
    ...server,
    operator: `http://127.0.0.1:${operator.address().port}`,
  });
  globalThis.stopSharedServer = async () => {
    operator.close();
    await database.close();
    await postgres.close();
    await server.stop();
  };
}
