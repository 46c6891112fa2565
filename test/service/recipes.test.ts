import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { rawCampaign } from '../../libs/analysis/src/calibration/testing/raw-campaign';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { sharedPlatform } from '../support/platform';

const FILES = simulatedFiles({ dies: 2, sizes: 3 });

let platform, token;
beforeAll(async () => {
  platform = sharedPlatform();
  ({ token } = await platform.createTenant('acme'));
});

const call = (path, method, body) => platform.request(token, `/api/v1/${path}`, method, body);
const json = async (...args) => (await call(...args)).json();
const csv = async (project) => (await call(`projects/${project}/results.csv`)).text();
const upload = (files, project) => platform.upload(token, writeFiles(temporaryFolder(), files), project);
const first = async (project, parameter) =>
  (await json(`projects/${project}/results?parameter=${parameter}`)).nodes[0];

async function change(project, path, method, body) {
  const { number } = await json(`projects/${project}/${path}`, method, body);
  while ((await json(`projects/${project}/uploads/${number}`)).stage !== 'done') await setTimeout(100);
}

async function analyzed(files) {
  const out = temporaryFolder();
  await runCli(['analyze', writeFiles(temporaryFolder(), files), '--out', out]);
  return (name) => readFileSync(join(out, name), 'utf8');
}

test('an option makes a new recipe, recomputes only what it touches, and can be compared and undone', async () => {
  await upload(FILES, 'vbe');
  const [before, cbe, ic] = [await csv('vbe'), await first('vbe', 'cbe0'), await first('vbe', 'ic')];
  await change('vbe', 'definition', 'PUT', { settings: { spot_frequency: '10 GHz', dc_vbe: '0.72 V' } });
  expect(await csv('vbe')).toBe(
    (await analyzed({ ...FILES, 'campaign.yaml': 'dc_vbe: 0.72 V' }))('results.csv'),
  );
  expect(await json('projects/vbe/recipes')).toMatchObject([
    { version: 2, changes: [{ name: 'dc_vbe', a: '"0.7 V"', b: '"0.72 V"' }] },
    { version: 1 },
  ]);

  const { differences, values } = await json(`runs/${ic.runId}/compare/${(await first('vbe', 'ic')).runId}`);
  expect(differences).toEqual([{ name: expect.stringContaining('dc_vbe'), a: '"700 mV"', b: '"720 mV"' }]);
  expect(
    values
      .filter(({ difference }) => difference !== 0)
      .map(({ parameter }) => parameter)
      .sort(),
  ).toEqual(['beta', 'ib', 'ic']);
  expect((await first('vbe', 'cbe0')).runId).toBe(cbe.runId);

  await change('vbe', 'recipes/1/restore', 'POST');
  expect(await csv('vbe')).toBe(before);
  const stranger = (await platform.createTenant('other')).token;
  for (const path of [
    `runs/${ic.runId}/compare/${cbe.runId}`,
    'projects/vbe/recipes',
    'projects/vbe/studies',
  ])
    expect((await platform.request(stranger, `/api/v1/${path}`)).status).toBe(404);
});

test('an edit made on an older recipe is refused', async () => {
  await upload(FILES, 'race');
  await change('race', 'definition', 'PUT', { settings: { dc_vbe: '0.72 V' }, basedOn: 1 });
  expect((await call('projects/race/definition', 'PUT', { settings: {}, basedOn: 1 })).status).toBe(409);
});

test('optional methods, own quantities, exports and studies agree with analyze', async () => {
  const files = {
    ...FILES,
    'campaign.yaml':
      'methods: [substrate-network]\nquantities: {cbe_density: cbe0 / area, rc: cbc0 / (2 pi * cbe0 * ft_peak)}',
  };
  expect((await upload(files, 'all')).status).toBe(0);
  const local = await analyzed(files);
  expect(await csv('all')).toBe(local('results.csv'));
  expect((await first('all', 'cbe_density')).value).toBeWithin(7e-3, 0.08);
  const derived = await first('all', 'rc');
  expect(derived).toMatchObject({ setup: 'derived', unit: 's' });
  expect((await json(`runs/${derived.runId}`)).sources).toMatchObject([
    { device: derived.device, setup: 'cold', deembedding: { id: 'open-short' } },
    { device: derived.device, setup: 'hot', deembedding: { id: 'open-short' } },
    { device: 'short', setup: 'cold' },
  ]);

  const [{ name, text }] = await json('projects/all/exports?lot=SIMULATED&wafer=01&x=0&y=0');
  expect(text).toContain('.subckt substrate_npn_0_2x2_a c s');
  expect(text).toBe(local(`exports/${name}`));
  expect(await json('projects/all/studies')).toMatchObject([{ id: 'fmax-against-rsub' }]);
  expect(
    (await json('projects/all/definition', 'PUT', { settings: { quantities: { bad: 'cbe0 + ic' } } })).detail,
  ).toMatch(/cannot add F and A/);
});

test('raw data is calibrated, and a run names the standards behind it', async () => {
  expect((await upload(rawCampaign('lrrm'), 'raw')).status).toBe(0);
  const { value, runId } = await first('raw', 'cbe0');
  expect(value).toBeWithin(40e-15, 1e-6);
  const { calibration, inputs } = await json(`runs/${runId}`);
  expect(calibration.method).toBe('lrrm');
  expect(inputs[0].dummies.map(({ file }) => file.path)).toEqual(
    expect.arrayContaining(['pads.s2p', 'cal_match.s2p']),
  );
  expect(parseCsv(await csv('raw')).filter(({ device }) => device.startsWith('cal_'))).toEqual([]);
});

test('the matching designer answers in REST and GraphQL, and says what is wrong', async () => {
  const request = { transistor: 'mos', frequency: '32 GHz', input_capacitance: '32 fF', gm: '7.3 mS' };
  const { values, touchstone } = await json(`matching?${new URLSearchParams(request)}`);
  expect(values.slice(0, 2).map(({ value }) => value)).toBeWithin([219e-12, 554e-12], 2e-3);
  expect(touchstone).toMatch(/^!.*Simulated/);
  const query = 'query ($request: JSON!) { designMatching(request: $request) { values { value } } }';
  const ask = async (request) =>
    (await platform.request(token, '/graphql', 'POST', { query, variables: { request } })).json();
  expect((await ask(request)).data.designMatching.values[0].value).toBe(values[0].value);
  expect((await ask({ ...request, gm: '7 pF' })).errors[0].message).toMatch(/^gm /);
});
