import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import pg from 'pg';
import { load } from '../load.mjs';
import { measureCalls } from './calls.mjs';
import { checkAnswers } from './check.mjs';
import { connect } from './client.mjs';
import { underLoad } from './clients.mjs';
import { measurePages } from './pages.mjs';
import { drawResults, overviewsOf, visitsOf } from './questions.mjs';
import { createTenant, seed } from './seed.mjs';
import { usageOf } from './usage.mjs';

const { values: options } = parseArgs({
  options: {
    wafers: { type: 'string', default: '100' },
    // Keeps the seeded folder, and uses it again.
    'data-dir': { type: 'string' },
    // Of each kind of request.
    seconds: { type: 'string', default: '4' },
    parts: { type: 'string', default: 'load,check,calls,pages' },
  },
});
const parts = options.parts.split(',');
const { startServer } = await load('test/support/server.ts');
const { embeddedSuperuserUrl } = await load('libs/platform/src/embedded/embedded-database.ts');
const { seededRandom } = await load('libs/rf-core/src/stats/random.ts');

/** Gives a sample of the answers. */
async function measureLoad(client, results, usage) {
  const random = seededRandom(1);
  const visits = visitsOf(results, random);
  const kinds = Object.values(visits);
  // A page at a time, or tables would outnumber the others.
  const mix = () => ({ ...kinds[Math.floor(random.uniform() * kinds.length)](), pages: 1 });
  const [table, sample] = [{}, []];
  const run = async (name, protocol, drawVisit) => {
    const { row, answers } = await underLoad(client[protocol], drawVisit, Number(options.seconds), usage);
    table[`${name}, ${protocol}`] = row;
    sample.push(...answers);
  };
  await run('Mix on a gateway just started', 'GraphQL', mix);
  // From here on, the gateway has read every summary that it has room for.
  for (const parameter of new Set(results.map((result) => result.parameter)))
    await client.REST('histograms', { parameter, by: [] });
  for (const [name, drawVisit] of Object.entries({ ...visits, Mix: mix, ...overviewsOf(results, random) }))
    for (const protocol of ['REST', 'GraphQL']) await run(name, protocol, drawVisit);
  console.table(table);
  return sample;
}

const server = await startServer(options['data-dir']);
const database = new pg.Client(embeddedSuperuserUrl(server.dataDir));
try {
  const accountFile = join(server.dataDir, 'benchmark-account.json');
  const isSeeded = existsSync(accountFile);
  const account = isSeeded ? JSON.parse(readFileSync(accountFile, 'utf8')) : createTenant(server);
  await database.connect();
  await database.query("SELECT set_config('waferline.tenant', $1, false)", [account.token.split('_')[1]]);
  if (!isSeeded) {
    await seed(database, options.wafers);
    writeFileSync(accountFile, JSON.stringify(account), { mode: 0o600 });
  }
  const client = connect(server.url, account.token);
  const answers = parts.includes('load')
    ? await measureLoad(client, await drawResults(database), usageOf(server.dataDir))
    : [];
  if (parts.includes('calls')) await measureCalls(client);
  client.close();
  if (parts.includes('pages')) await measurePages(server, account);
  if (parts.includes('check')) await checkAnswers(database, answers);
} finally {
  await database.end();
  await server.stop({ keep: options['data-dir'] !== undefined });
}
