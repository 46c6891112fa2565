import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SIMULATED_MAP, writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { simulatedLots } from '../support/lots';
import { sharedPlatform } from '../support/platform';

const SETTINGS = `spec_limits: [{parameter: ft_peak, low: 1 GHz}]
exclusions: [{lot: B, wafer: 1, x: 1, y: 0, reason: Scratch}]
wafer_maps: [{offset: [1, 1]}]
`;
const FILES = { ...simulatedLots(['SIMULATED', 'B'], {}, SETTINGS), 'map.sinf': SIMULATED_MAP };
const TABLES = ['variation.csv', 'variation-wafers.csv', 'capability.csv', 'golden-dies.csv'];
const DETAIL = 'variation/detail?device=npn_0.2x2_b&setup=hot&parameter=ft_peak';

let platform, token, viewer, dir;
beforeAll(async () => {
  platform = sharedPlatform();
  ({ token } = await platform.createTenant('acme'));
  viewer = await platform.createToken('acme', 'v@acme.test', 'viewer');
  dir = writeFiles(temporaryFolder(), FILES);
  await platform.upload(token, dir, 'p');
});

const call = (path, who = viewer, ...rest) => platform.request(who, `/api/v1/projects/p/${path}`, ...rest);
const json = async (...args) => (await call(...args)).json();

test.each([[undefined], ['pass']])(
  'the tables are those that analyze writes, for the bins %s',
  async (bins) => {
    const out = temporaryFolder();
    await runCli(['analyze', dir, '--out', out, ...(bins ? ['--bins', bins] : [])]);
    for (const name of TABLES) {
      const served = await (await call(bins ? `${name}?bins=${bins}` : name)).text();
      expect(served).toBe(readFileSync(join(out, name), 'utf8'));
      expect(parseCsv(served)[0].flags).toContain(bins ? 'dies-without-bin' : 'dies-excluded');
    }
  },
);

test('GraphQL and REST give the figures of the table, though they load only one parameter', async () => {
  const query = `{ project(slug: "p") {
    variationDetail(device: "npn_0.2x2_b", setup: "hot", parameter: "ft_peak") {
      summary { name dies components { level holds sigma } total { value } } groups { lot wafer } views { id charts { id } } }
    variation(parameters: ["ic", "ib"]) { rows { parameter } }
    capability { rows { device cpk { value low high } } }
    goldenDies(parameters: ["ic"]) { parameters } } }`;
  const { project } = (await (await platform.request(viewer, '/graphql', 'POST', { query })).json()).data;
  const row = parseCsv(await (await call('variation.csv')).text()).find((one) => one.parameter === 'ft_peak');
  const { summary, views } = project.variationDetail;
  expect(summary).toMatchObject({ name: 'npn_0.2x2', dies: 17, total: { value: Number(row.sigma_total) } });
  expect(summary.components[3]).toEqual({ level: 'local', holds: ['local'], sigma: Number(row.sigma_local) });
  expect(views.map(({ id }) => id)).toEqual(['breakdown', 'pattern', 'trend', 'capability']);
  expect(project.variation.rows).toHaveLength(2);
  expect(await json(DETAIL)).toMatchObject({ summary });
  expect(await json('capability')).toMatchObject(project.capability);
  expect(project.goldenDies).toEqual({ parameters: ['ic'] });
});

test('another tenant finds nothing, and a wrong question is told so', async () => {
  const stranger = (await platform.createTenant('other')).token;
  for (const path of [...TABLES, DETAIL, 'variation', 'capability', 'golden-dies'])
    expect([path, (await call(path, stranger)).status, (await call(path, null)).status]).toEqual([
      path,
      404,
      401,
    ]);
  expect((await call(`${DETAIL}x`)).status).toBe(404);
  expect(await json('variation/detail?device=a')).toMatchObject({ code: 'invalid-input' });
});

test('an engineer changes the limits, which recomputes no run; a viewer cannot', async () => {
  const runId = async () => (await json('results?parameter=ic')).nodes[0].runId;
  const before = await runId();
  const limits = [
    { parameter: 'ic', high: '1 pA' },
    { parameter: 'icc', low: 0 },
  ];
  const edit = { settings: { spot_frequency: '10 GHz', dc_vbe: '0.7 V', spec_limits: limits } };
  expect((await call('definition', viewer, 'PUT', edit)).status).toBe(403);
  expect(
    (await call('definition', await platform.createToken('acme', 'e@acme.test', 'engineer'), 'PUT', edit)).ok,
  ).toBe(true);
  await platform.idle(token, 'p');
  const { rows, faults } = await json('capability');
  expect(rows).toMatchObject([
    { parameter: 'ic', above: 18 },
    { parameter: 'ic', above: 18 },
  ]);
  expect(rows[0].cpk.value).toBeLessThan(0);
  expect(faults).toEqual(['spec_limits entry 2 (icc) matches no value']);
  expect(await runId()).toBe(before);
});
