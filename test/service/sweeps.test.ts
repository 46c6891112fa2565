import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { MAPPING, MAPPING_FLAGS, writeLibrary } from '../support/library';
import { sharedPlatform } from '../support/platform';

const CENTRE = 'SIMULATED/W01/X0_Y0';
let platform, token, dir, library, device, other;

const get = (route, query, bearer = token) => {
  const address = { lot: 'SIMULATED', wafer: '01', x: 0, y: 0, device, setup: 'cold', ...query };
  return platform.request(bearer, `/api/v1/projects/lot/${route}?${new URLSearchParams(address)}`);
};
const sweeps = async (query) => (await get('sweeps', query)).json();
const numbers = (touchstone) =>
  touchstone.split('\n').flatMap((line) => (/^\d/.test(line) ? line.trim().split(/\s+/).map(Number) : []));

beforeAll(async () => {
  platform = sharedPlatform();
  ({ token } = await platform.createTenant('acme'));
  const files = simulatedFiles({ wafers: 1, dies: 2, sizes: 1 });
  const [label, header, ...rows] = files['devices.csv'].trim().split('\n');
  [device, other] = rows.map((row) => row.split(',')[0]);
  // Three copies of the first device; the second has a short that was never measured; one die lacks its own.
  const [elsewhere] = Object.keys(files).filter(
    (path) => /short.cold/.test(path) && !path.startsWith(CENTRE),
  );
  delete files[elsewhere];
  files['files.csv'] = files['files.csv'].replace(new RegExp(`${elsewhere}.*\n`), '');
  rows[1] = rows[1].replace(',short,', ',absent,');
  rows.push('absent,short,,,,,,,,,');
  files['devices.csv'] = [
    label,
    `${header},parallel`,
    ...rows.map((row, i) => `${row},${i ? 1 : 3}`),
    '',
  ].join('\n');
  dir = writeFiles(temporaryFolder(), files);
  library = writeLibrary();
  await platform.upload(token, dir, 'lot');
  await platform.library(token, 'lot', 'upload', library, ...MAPPING_FLAGS);
});

test('raw sweeps are the file, and de-embedded ones what `waferline deembed` gives', async () => {
  const [dut, open, short, out] = [device, 'open_a', 'short', 'out'].map((name) =>
    join(dir, CENTRE, `${name}.cold.s2p`),
  );
  await runCli(['deembed', dut, '--method', 'open-short', '--open', open, '--short', short, '-o', out]);
  for (const [stage, file] of Object.entries({ raw: dut, deembedded: out }))
    expect(numbers(await (await get('sweeps.s2p', { stage })).text())).toBeWithin(
      numbers(readFileSync(file, 'utf8')),
      1e-8,
    );
});

test('the model is `parallel` times what `waferline simulate` gives at the measured biases', async () => {
  const query = { setup: 'hot', stage: 'model', library: 'npn', parameters: 'Y' };
  const rows = parseCsv(await (await get('sweeps.csv', query)).text());
  expect(rows).toHaveLength(16);
  const [points, out] = ['points.csv', 'out.csv'].map((name) => join(dir, name));
  writeFileSync(points, ['vb,vc,freq', ...rows.map((_, i) => `${(66 + 2 * i) / 100},1.2,1e10`)].join('\n'));
  const params = MAPPING.params.replace('{w_um}', '0.2').replace('{l_um}', '2').replace('{fingers}', '1');
  await runCli([
    'simulate',
    library,
    '--model',
    MAPPING.model,
    '--params',
    params,
    '--points',
    points,
    '-o',
    out,
  ]);
  const single = parseCsv(readFileSync(out, 'utf8'));
  for (const column of ['ic', 'y11_im', 'y12_im', 'y21_re', 'y22_im'])
    expect(rows.map((row) => Number(row[column]))).toBeWithin(
      single.map((row) => 3 * row[column]),
      1e-6,
    );
});

test('a borrowed dummy is flagged, and a file without its dummy still has raw data', async () => {
  const list = await platform.request(
    token,
    `/api/v1/projects/lot/measured-setups?device=${device}&setup=cold&withNetwork=true`,
  );
  const dies = await list.json();
  expect(dies).toHaveLength(2);
  const borrowing = await sweeps(dies.find(({ x, y }) => x !== 0 || y !== 0));
  expect(borrowing.sweeps[0].flags.map(({ code }) => code)).toContain('borrowed-dummy');

  expect(await sweeps({ device: other })).toMatchObject({
    sweeps: [],
    problems: [{ message: expect.stringContaining('absent') }],
  });
  expect((await get('sweeps.csv', { device: other })).status).toBe(409);
  expect(await sweeps({ device: other, stage: 'raw' })).toMatchObject({
    sweeps: [{ bias: { vb: 0, vc: 0 } }],
    problems: [],
  });
});

test('a model that cannot be had says why, and wrong requests are refused', async () => {
  await platform.library(token, 'lot', 'upload', library, '--params', 'w={w_um} l=nonsense');
  const model = { stage: 'model', library: 'npn' };
  expect(await sweeps(model)).toMatchObject({
    sweeps: [],
    problems: [{ message: expect.stringContaining('nonsense') }],
  });
  expect((await sweeps({ ...model, version: 1 })).origin).toMatch(/^npn v1: 3 × /);
  expect((await sweeps({ ...model, device: 'short' })).problems[0].message).toContain('only npn and pnp');

  const stranger = (await platform.createTenant('other')).token;
  const answers = await Promise.all([
    get('sweeps', { stage: 'model' }),
    get('sweeps.s2p', { setup: 'hot' }),
    get('sweeps.s2p', { setup: 'hot', sweep: 16 }),
    get('sweeps', { x: 99 }),
    get('sweeps', {}, stranger),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([400, 400, 404, 404, 404]);
});
