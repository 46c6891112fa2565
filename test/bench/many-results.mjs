import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import pg from 'pg';
import { load } from './load.mjs';

const RUNS = 5;
const { values: options } = parseArgs({
  options: {
    wafers: { type: 'string', default: '100' },
    // Keeps the seeded folder, and uses it again.
    'data-dir': { type: 'string' },
  },
});
const { startServer } = await load('test/support/server.ts');
const { embeddedSuperuserUrl } = await load('libs/platform/src/embedded/embedded-database.ts');
const { launchBrowser, openPage } = await load('test/support/browser.ts');

const round = (number) => Math.round(number);
const summary = (times) => {
  const sorted = times.toSorted((a, b) => a - b);
  return { 'median ms': round(sorted[sorted.length >> 1]), 'best ms': round(sorted[0]) };
};

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function createTenant({ dataDir }) {
  const cli = join(import.meta.dirname, '../../bin/waferline.js');
  const command = [cli, 'admin', 'create-tenant', 'benchmark', '--data-dir', dataDir];
  const output = execFileSync(process.execPath, command, { encoding: 'utf8' }).trim();
  return {
    token: output.split('\n').at(-1),
    email: /Sign in as: (\S+)/.exec(output)[1],
    password: /Password: (\S+)/.exec(output)[1],
  };
}

async function seed(server, account) {
  const client = new pg.Client(embeddedSuperuserUrl(server.dataDir));
  await client.connect();
  await client.query(
    "SELECT set_config('waferline.tenant', $1, false), set_config('bench.wafers', $2, false)",
    [account.token.split('_')[1], options.wafers],
  );
  // Checking foreign keys would take most of the time.
  await client.query('SET session_replication_role = replica');
  await client.query(readFileSync(join(import.meta.dirname, 'many-results.sql'), 'utf8'));
  await client.query('RESET session_replication_role; SET ROLE waferline_app');
  const { rows } = await client.query('SELECT w.id, project_id FROM wafers w JOIN lots l ON l.id = w.lot_id');
  const [results, files] = [[], []];
  for (const { id, project_id: project } of rows) {
    results.push(await timed(() => client.query('CALL summarise_results($1)', [id])));
    files.push(await timed(() => client.query('CALL summarise_files($1, $2)', [project, [id]])));
  }
  console.table({
    "Summarising a wafer's results": summary(results),
    "Summarising a wafer's files": summary(files),
  });
  // As autovacuum would within a minute.
  await client.query('RESET ROLE');
  await client.query('VACUUM ANALYZE');
  await client.end();
}

async function measureCalls(server, { token }) {
  const column = 'device=npn_3&setup=hot&parameter=ft_peak';
  const last = `SIM${Math.ceil(options.wafers / 25)}`;
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
  const get = (path) => () => fetch(`${server.url}/api/v1/projects/many/${path}`, { headers });
  const results = (filter) => get(`results?first=50&${filter}`);
  const query = '{ project(slug: "many") { parameters { parameter } wafers { name stale } bins { code } } }';
  const calls = {
    Summary: get('summary'),
    'Parameters, wafers and bins': () =>
      fetch(`${server.url}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query }) }),
    'Maps: 50 wafers, statistics of all': get(`wafer-values?${column}`),
    'Maps: most outliers first': get(`wafer-values?${column}&order=outliers`),
    'Maps: a lot, passing dies': get(`wafer-values?${column}&lot=${last}&bins=pass`),
    'Maps: one wafer': get(`wafer-values?${column}&lot=${last}&wafer=01`),
    'Compare: statistics by wafer': get(`statistics?${column}&by=wafer`),
    'Compare: histograms by wafer': get(`histograms?${column}&by=wafer`),
    'Compare: paired values': get(`paired-values?${column}&againstParameter=beta`),
    'Statistics of every result': get('statistics'),
    'Table: all': results(''),
    'Table: a parameter of the last lot': results(`lot=${last}&parameter=ft_peak`),
    'Table: a wafer': results(`lot=${last}&wafer=01`),
    'Table: a die on every wafer': results('x=2&y=3'),
    'Table: flagged': results('flagged=true'),
    'Table: failing dies': results('bins=fail'),
    'Table: sorted by value': results('parameter=ft_peak&order=highest'),
    'Table: a lot, sorted by value': results(`lot=${last}&parameter=ft_peak&order=lowest`),
    'Table: failing dies, sorted by value': results('bins=fail&parameter=ft_peak&order=lowest'),
  };
  const table = {};
  for (const [name, call] of Object.entries(calls)) {
    let text;
    const times = [];
    for (let run = 0; run < RUNS; run++)
      times.push(await timed(async () => (text = await (await call()).text())));
    const { code, errors, totalCount, statistics } = JSON.parse(text);
    if (code || errors) throw new Error(`${name}: ${text}`);
    table[name] = {
      ...summary(times),
      kB: round(text.length / 1e3),
      results: totalCount ?? statistics?.n ?? '',
    };
  }
  console.table(table);
}

/** From the start of navigation, with an empty cache, to the first frame after the content is there. */
async function measurePages(server, { email, password }) {
  const browser = await launchBrowser();
  const { page: first } = await openPage(browser, server.url);
  await first.goto('/');
  await first.getByLabel('E-mail').fill(email);
  await first.locator('[name=password]').fill(password);
  await first.getByRole('button', { name: 'Sign in' }).click();
  await first.getByText('Simulated lots').waitFor();
  const storageState = await first.context().storageState();
  await first.close();

  const row = 'table[aria-label=Results] tbody tr';
  const pages = {
    Gallery: ['wafers', '[data-die]'],
    'One wafer': ['wafers?lot=SIM1&wafer=01', '[data-die]'],
    Table: ['results', row],
    'Table sorted by value': ['results?parameter=ft_peak&order=lowest', row],
  };
  const table = {};
  for (const [name, [path, selector]] of Object.entries(pages)) {
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      const { page, complaints } = await openPage(browser, server.url, { storageState });
      await page.addInitScript(`window.shown = new Promise((resolve) => {
        new MutationObserver((_, observer) => {
          if (!document.querySelector(${JSON.stringify(selector)})) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
        }).observe(document, { subtree: true, childList: true });
      })`);
      await page.goto(`/projects/many/${path}`, { waitUntil: 'commit' });
      times.push(await page.evaluate('window.shown'));
      if (complaints.length > 0) throw new Error(`${name}: ${complaints[0]}`);
      await page.close();
    }
    table[name] = summary(times);
  }
  console.table(table);
  await browser.close();
}

const server = await startServer(options['data-dir']);
try {
  const accountFile = join(server.dataDir, 'benchmark-account.json');
  if (!existsSync(accountFile)) {
    const created = createTenant(server);
    await seed(server, created);
    writeFileSync(accountFile, JSON.stringify(created), { mode: 0o600 });
  }
  const account = JSON.parse(readFileSync(accountFile, 'utf8'));
  await measureCalls(server, account);
  await measurePages(server, account);
} finally {
  await server.stop({ keep: options['data-dir'] !== undefined });
}
