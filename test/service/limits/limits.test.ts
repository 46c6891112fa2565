import { join } from 'node:path';
import { Database, openEmbeddedDatabase, setLimits } from '@waferline/platform';
import { sharedPlatform } from '../../support/platform';
import { runService } from '../operations/services';
import { quotaTests } from './quotas';
import { rateTests } from './rates';
import { sizeTests } from './sizes';

const platform = sharedPlatform();
const deployment = { platform };
let server;

/** A new tenant. Its `call` goes to either of two gateways. */
deployment.tenant = async (name, limits = {}) => {
  const { token } = await platform.createTenant(name);
  const id = token.split('_')[1];
  const inside = (work) => deployment.database.forTenant(id, work);
  const limit = (changes) => inside((tx) => setLimits(tx, id, changes));
  await limit(limits);
  async function call(path, body, gateway = 0) {
    const isJson = body && !(body instanceof FormData);
    const response = await fetch(
      deployment.urls[gateway % 2] + (path === 'graphql' ? '/' : '/api/v1/') + path,
      {
        method: body ? 'POST' : 'GET',
        headers: { authorization: `Bearer ${token}`, ...(isJson && { 'content-type': 'application/json' }) },
        body: isJson ? JSON.stringify(body) : body,
      },
    );
    return {
      ...(await response.json()),
      status: response.status,
      headers: Object.fromEntries(response.headers),
    };
  }
  const quota = async (wanted) => (await call('usage')).quotas.find((one) => one.name === wanted);
  return { id, token, inside, limit, call, quota };
};

beforeAll(async () => {
  server = await openEmbeddedDatabase(platform.dataDir);
  deployment.database = new Database(server.applicationUrl);
  const replica = await runService('api', {
    DATABASE_URL: server.applicationUrl,
    WAFERLINE_OBJECTS_DIR: join(platform.dataDir, 'objects'),
    WAFERLINE_LIMIT_JOBS: '7',
    WAFERLINE_GRAPHQL_DEPTH: '12',
  });
  deployment.urls = [platform.url, await replica.address()];
});

afterAll(async () => {
  await deployment.database?.close();
  await server?.close();
});

describe('quotas', () => quotaTests(deployment));
describe('rates', () => rateTests(deployment));
describe('sizes of requests', () => sizeTests(deployment));
