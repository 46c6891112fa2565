import { startServer } from './server';

/** Starting a server costs more than most suites do, so those that need nothing special share one. */
export default async function startSharedServer() {
  globalThis.sharedServer = await startServer();
  process.env.WAFERLINE_TEST_SERVER = JSON.stringify(globalThis.sharedServer);
}
