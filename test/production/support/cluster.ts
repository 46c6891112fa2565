import { join } from 'node:path';
import { Database, grantTenant } from '@waferline/platform';
import { runCli } from '../../support/cli';
import { eventually } from '../../support/waiting';
import { Child, freePort } from './child';
import { startPostgres } from './postgres';
import { startRedis } from './redis';
import { startS3 } from './s3';

const CLI = join(__dirname, '../../../bin/waferline.js');

/** A gateway, ingestion and two workers as separate processes, set up by their environment alone. */
export async function startCluster({ onRedis }) {
  const [postgres, redis, s3] = await Promise.all([startPostgres(), startRedis(), startS3()]);
  const env = { DATABASE_URL: postgres.applicationUrl, REDIS_URL: onRedis ? redis.url : '', ...s3.env };
  const database = new Database(postgres.applicationUrl);
  const children = [];
  const service = (args, ready = undefined) => {
    children.push(new Child(process.execPath, [CLI, 'run', ...args], { env, ready }));
    return children.at(-1).start();
  };
  const startGateway = async () => {
    const port = await freePort();
    return Object.assign(await service(['api', '--port', `${port}`], /is ready at/), {
      url: `http://127.0.0.1:${port}`,
    });
  };
  let tenants = 0;

  const cluster = {
    ...{ env, postgres, redis, s3, database, children, startGateway },
    async start() {
      [cluster.gateway, cluster.ingest, ...cluster.workers] = await Promise.all([
        startGateway(),
        service(['ingest']),
        service(['worker']),
        service(['worker', '--queues', 'read,analyse']),
      ]);
    },
    /** Each has its own files and project `lot`, so that nothing is found already done. */
    async newTenant() {
      const { token } = await eventually(() => grantTenant(database, `tenant ${++tenants}`));
      const { url } = cluster.gateway;
      return {
        cli: (args, more = {}) =>
          runCli([...args, '--project', 'lot'], {
            env: { WAFERLINE_URL: url, WAFERLINE_TOKEN: token, ...more },
          }),
        fetch: (path, { at = url, ...options } = {}) =>
          fetch(`${at}/api/v1/${path}`, {
            ...options,
            headers: { authorization: `Bearer ${token}`, ...options.headers },
          }),
        query: (text) => database.forTenant(token.split('_')[1], (tx) => tx.$queryRawUnsafe(text)),
      };
    },
    async stop() {
      await Promise.all([...children, redis].map((child) => child.kill()));
      await Promise.all([s3.stop(), database.close()]);
      await postgres.close();
    },
  };
  return cluster;
}
