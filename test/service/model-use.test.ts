import { join } from 'node:path';
import { readFileSync } from 'node:fs';
import { SIMULATED_MAP, simulatedFiles, writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { sharedPlatform } from '../support/platform';

const out = temporaryFolder();
const SIZE = 'width=0.2&length=3';
const CARD = { format: 'ngspice', width: 0.2, length: 3, card: '.model q npn is=1e-17' };
let platform, token;

const call = (path, as = token, body = undefined) =>
  platform.request(as, `/api/v1/projects/lot/model-use/${path}`, body ? 'POST' : 'GET', body);
const get = async (...args) => (await call(...args)).json();
const local = (command, ...flags) =>
  runCli(['mismatch', command, join(out, 'mismatch-model.json'), ...flags]);
async function graphql(fields, as = token) {
  const query = `{ project(slug: "lot") { modelUse { ${fields} } } }`;
  return (await (await platform.request(as, '/graphql', 'POST', { query })).json()).data.project.modelUse;
}

beforeAll(async () => {
  platform = sharedPlatform();
  ({ token } = await platform.createTenant('acme'));
  const files = simulatedFiles({ sizes: 2 });
  files['campaign.yaml'] += 'wafer_maps: [{offset: [1, 1]}]\n';
  const dir = writeFiles(temporaryFolder(), { ...files, 'map.txt': SIMULATED_MAP });
  await Promise.all([platform.upload(token, dir, 'lot'), runCli(['analyze', dir, '--out', out])]);
});

test('REST, GraphQL and the command line give the same σ and samples', async () => {
  const answer = await get(`sigma?${SIZE}`);
  expect(answer).toEqual(JSON.parse((await local('sigma', '-w', '0.2', '-l', '3', '--json')).stdout));
  await local('monte-carlo', '-w', '0.2', '-l', '3', '-n', '10', '-o', join(out, 'samples.csv'));
  expect(await (await call(`monte-carlo.csv?${SIZE}&samples=10`)).text()).toBe(
    readFileSync(join(out, 'samples.csv'), 'utf8'),
  );

  const { sigma, size, monteCarlo } = await graphql(`
    sigma(request: { width: 0.2, length: 3, fingers: null }) { figures { name label unit sigma low high } }
    size(request: { figure: "beta", sigma: 0.02 }) { statement }
    monteCarlo(request: { width: 0.2, length: 3, samples: 10 }) { figures { deltas } }`);
  expect(sigma.figures).toEqual(answer.figures);
  expect(size.statement).toBe((await get('size?figure=beta&sigma=0.02')).statement);
  expect(await get(`monte-carlo?${SIZE}&samples=10`)).toMatchObject(monteCarlo);
});

test('bins choose the dies of the model', async () => {
  const [all, passing] = await Promise.all([get(`sigma?${SIZE}`), get(`sigma?${SIZE}&bins=pass`)]);
  expect(passing.figures[0].sigma).not.toBeWithin(all.figures[0].sigma, 1e-6);
  expect(await get(`sigma?${SIZE}&bins=77`)).toMatchObject({
    status: 404,
    detail: expect.stringContaining('no model'),
  });
});

test('a card is exported by POST, and by a viewer over GraphQL', async () => {
  const { fileName, text } = await get('export', token, CARD);
  expect([fileName, text]).toEqual(['q_mm.lib', expect.stringContaining('+ is={1e-17*mm_k_ic}')]);
  const viewer = await platform.createToken('acme', 'viewer@acme.example', 'viewer');
  const fields = `export(request: { format: ngspice, width: 0.2, length: 3, card: "${CARD.card}" }) { text }`;
  expect((await graphql(fields, viewer)).export.text).toBe(text);
  expect((await get('export?format=spectre', viewer)).text).toContain('statistics {');
});

test('bad requests and other tenants are refused', async () => {
  expect(await get(`monte-carlo?${SIZE}&samples=20001`)).toMatchObject({ status: 400, field: 'samples' });
  expect(await get(`sigma?${SIZE}&kind=pnp`)).toMatchObject({ status: 400, field: 'kind' });
  expect(
    await get('export', token, { ...CARD, card: '\n.model q npn level=9', cardFile: 'a.lib' }),
  ).toMatchObject({ status: 400, file: 'a.lib', line: 2 });
  expect((await call(`sigma?${SIZE}`, (await platform.createTenant('other')).token)).status).toBe(404);
});
