import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { openEmbeddedDatabase } from '@waferline/platform';
import { Client } from 'pg';
import { SIMULATED_MAP, simulatedFiles, writeFiles } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { sharedPlatform } from '../support/platform';

const COLUMN = { device: 'npn_0.2x2_a', setup: 'hot', parameter: 'ft_peak' };
let platform, token;

const call = (path, search = {}, ...rest) =>
  platform.request(token, `/api/v1/projects/lot/${path}?${new URLSearchParams(search)}`, ...rest);
const get = async (path, search) => (await call(path, search)).json();
/** results.csv reads the results themselves, and no summary. */
const rows = async (filter) => parseCsv(await (await call('results.csv', filter)).text());
const keyOf = ({ wafer, x, y, device, setup, parameter }) => [wafer, x, y, device, setup, parameter].join();

async function paged(filter, first) {
  const pages = [await get('results', { ...filter, first })];
  while (pages.at(-1).pageInfo.hasNextPage)
    pages.push(await get('results', { ...filter, first, after: pages.at(-1).pageInfo.endCursor }));
  return { count: pages[0].totalCount, nodes: pages.flatMap(({ nodes }) => nodes) };
}

function expectStatistics({ n, mean, sigma }, own) {
  const values = own.map(({ value }) => Number(value));
  // σ² is half the mean square of the differences between any two.
  const squares = values.flatMap((a) => values.map((b) => (a - b) ** 2)).reduce((a, b) => a + b);
  expect(n).toBe(values.length);
  expect([mean, sigma]).toBeWithin(
    [values.reduce((a, b) => a + b) / n, Math.sqrt(squares / (2 * n * (n - 1)))],
    1e-6,
  );
}

beforeAll(async () => {
  platform = sharedPlatform();
  ({ token } = await platform.createTenant('wafers'));
  const files = simulatedFiles({ wafers: 2 });
  files['campaign.yaml'] += 'wafer_maps: [{offset: [1, 1]}]\n';
  const dir = writeFiles(temporaryFolder(), { ...files, 'map.txt': SIMULATED_MAP });
  expect((await platform.upload(token, dir, 'lot')).status).toBe(0);
});

test.each([
  {},
  { wafer: '02' },
  { lot: 'SIMULATED', wafer: '01', setup: 'cold' },
  { x: '1', y: '-1' },
  { bins: 'fail' },
  { bins: '1', flagged: 'false' },
  { flagged: 'true' },
  { device: 'none' },
])('pages and their count hold just the results that match %j', async (filter) => {
  const [{ count, nodes }, expected] = [await paged(filter, 200), await rows(filter)];
  expect(nodes.map(keyOf).sort()).toEqual(expected.map(keyOf).sort());
  expect(count).toBe(expected.length);
});

test.each([{}, { wafer: '02' }, { bins: 'pass' }])(
  'pages in the order of values merge the devices, for %j',
  async (place) => {
    const filter = { ...place, parameter: 'ft_peak' };
    const expected = (await rows(filter)).sort((a, b) => a.value - b.value).map(keyOf);
    expect((await paged({ ...filter, order: 'lowest' }, 7)).nodes.map(keyOf)).toEqual(expected);
    expect((await paged({ ...filter, order: 'highest' }, 7)).nodes.map(keyOf)).toEqual(expected.reverse());
    expect((await call('results', { order: 'lowest' })).status).toBe(400);
  },
);

test('maps give each die its value, and statistics by wafer and overall', async () => {
  const [{ wafers, statistics }, expected] = [await get('wafer-values', COLUMN), await rows(COLUMN)];
  const mapped = wafers.flatMap(({ layout: { wafer, x, y }, values }) =>
    values.map((value, i) => [keyOf({ ...COLUMN, wafer, x: x[i], y: y[i] }), value]),
  );
  expect(expected.map((row) => new Map(mapped).get(keyOf(row)))).toBeWithin(
    expected.map(({ value }) => Number(value)),
    1e-8,
  );
  expectStatistics(statistics, expected);
  expectStatistics(wafers[1].statistics, expected.slice(9));
  expect(wafers.map(({ layout }) => layout.notch)).toEqual(['down', undefined]);

  const lower = wafers.toSorted((a, b) => a.statistics.mean - b.statistics.mean)[0];
  expect(await get('wafer-values', { ...COLUMN, order: 'highest', skip: '1' })).toMatchObject({
    statistics,
    wafers: [lower],
  });
  expectStatistics(
    (await get('wafer-values', { ...COLUMN, bins: 'pass' })).statistics,
    await rows({ ...COLUMN, bins: 'pass' }),
  );
});

test('summaries follow a withdrawal', async () => {
  const before = await get('summary');
  const dir = writeFiles(temporaryFolder(), simulatedFiles({ lot: 'OTHER', dies: 3 }));
  await platform.upload(token, dir, 'lot');
  const files = parseCsv(readFileSync(join(dir, 'files.csv'), 'utf8').replace(/^#.*\n/, '')).length;
  expect(await get('summary')).toMatchObject({ lots: 2, wafers: 3, dies: 21, files: before.files + files });
  await call('uploads/2/withdraw', {}, 'POST', {});
  await platform.idle(token, 'lot');
  expect(await get('summary')).toMatchObject({ lots: 1, wafers: 2, dies: 18, files: before.files });
  expect((await get('results')).totalCount).toBe((await rows()).length);
});

test('bins follow a new alignment, and a layout follows a map and its withdrawal', async () => {
  const failing = async () =>
    (await get('results', { ...COLUMN, bins: 'fail' })).nodes.map(({ x, y }) => [x, y]);
  expect(await failing()).toEqual([[1, 1]]);
  await call('alignment', {}, 'PUT', { wafer: '01', offset: [2, 1] });
  await platform.idle(token, 'lot');
  expect(await failing()).toEqual([[0, 1]]);

  const notch = async () => (await get('wafer-layouts', { wafer: '01' }))[0].notch;
  expect(await notch()).toBe('down');
  const turned = { 'turned.txt': SIMULATED_MAP.replace('FNLOC:180', 'FNLOC:0') };
  await platform.upload(token, writeFiles(temporaryFolder(), turned), 'lot');
  expect(await notch()).toBe('up');
  await call('uploads/4/withdraw', {}, 'POST', {});
  expect(await notch()).toBe('down');
  await platform.idle(token, 'lot');
});

/** Gives `work` that many connections of the owner, each in a transaction of the tenant. */
async function asOwner(count, work) {
  const server = await openEmbeddedDatabase(platform.dataDir);
  const owners = Array.from({ length: count }, () => new Client(server.ownerUrl));
  try {
    for (const owner of owners) {
      await owner.connect();
      await owner.query(`BEGIN; SET LOCAL waferline.tenant = '${token.split('_')[1]}'`);
    }
    await work(...owners);
  } finally {
    for (const owner of owners) await owner.end();
    await server.close();
  }
}

test('two writers do not wait for each other, and each commit shows, whichever began first', () =>
  asOwner(2, async (first, second) => {
    const heat = (owner, wafer, celsius) =>
      owner.query(`
        SET LOCAL lock_timeout = '5s';
        UPDATE results SET at = at || '{"temp_c": ${celsius}}', flags = '[{"code": "peak-at-edge", "note": ""}]'
        WHERE (wafer, x, y) = ('${wafer}', 0, 0);
        DO $$ DECLARE own uuid := (SELECT wafer_id FROM wafer_contents JOIN wafers ON id = wafer_id WHERE name = '${wafer}');
        BEGIN CALL summarise_results(own); END $$`);
    const notes = async (filter) =>
      (await get('statistics', { ...COLUMN, ...filter })).rows[0].flags.map(({ note }) => note).join(' ');
    await heat(first, '01', 125);
    await heat(second, '02', 85);
    expect(await notes()).not.toMatch(/°C|peak-at-edge/);
    await second.query('COMMIT');
    expect(await notes()).toMatch(/^1 of 18 values are flagged peak-at-edge/);
    await first.query('COMMIT');
    expect(await notes()).toMatch(/from 85 to 125 °C.* 2 of 18 values are flagged peak-at-edge/);
    expect(await notes({ x: 1 })).not.toMatch(/°C|peak-at-edge/);
  }));

test('the migrations give existing data the summaries that uploads leave', () =>
  asOwner(1, async (owner) => {
    const summaries = async () => {
      await owner.query("SELECT set_config('waferline.tenant', $1, true)", [token.split('_')[1]]);
      const answers = await owner.query(`
        SELECT * FROM wafer_values ORDER BY first_id;
        SELECT wafer_id, dies, x, y FROM wafer_contents ORDER BY wafer_id;
        SELECT files FROM projects`);
      return answers.map(({ rows }) => rows);
    };
    const kept = await summaries();
    expect(kept[1]).toHaveLength(2);
    for (const [name, emptying] of [
      ['0007_wafer_summaries', 'DELETE FROM wafer_contents; UPDATE projects SET files = 0'],
      ['0010_stamped_summaries', ''],
    ]) {
      const sql = readFileSync(join(__dirname, '../../prisma/migrations', name, 'migration.sql'), 'utf8');
      await owner.query(`DELETE FROM wafer_values; ${emptying}`);
      await owner.query("SELECT set_config('waferline.tenant', '', true)");
      await owner.query(sql.slice(sql.lastIndexOf('DO $$')));
      expect(await summaries()).toEqual(kept);
    }
  }));
