import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { SIMULATED_MAP, simulatedFiles, writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { failAnalyses } from '../support/failed-work';
import { sharedPlatform } from '../support/platform';

const FILES = { ...simulatedFiles({ dies: 9, sizes: 2 }), 'wafer.map': SIMULATED_MAP };
FILES['campaign.yaml'] += 'wafer_maps: [{offset: [1, 1]}]\n';
const [PAIR, DIE] = ['npn_0.2x2', { lot: 'SIMULATED', wafer: '01', x: 0, y: 0 }];
const DISTRIBUTION = `mismatch/distribution?pair=${PAIR}&parameter=ic`;

let platform, token, email;
const upload = (files) => platform.upload(token, writeFiles(temporaryFolder(), files), 'lot');
beforeAll(async () => {
  platform = sharedPlatform();
  ({ token, email } = await platform.createTenant('acme'));
  await upload(FILES);
});

const call = (path, method, body, caller = token) =>
  platform.request(caller, `/api/v1/projects/lot/${path}`, method, body);
const json = async (...args) => (await call(...args)).json();
const text = async (path) => (await call(path)).text();
const graphql = async (query, variables, caller = token) =>
  (await platform.request(caller, '/graphql', 'POST', { query, variables })).json();
const overall = async (more = '') =>
  (await json(`mismatch?level=all&pair=${PAIR}&parameter=ic${more}`)).nodes[0];

async function analyzed(files, ...flags) {
  const out = temporaryFolder();
  await runCli(['analyze', writeFiles(temporaryFolder(), files), '--out', out, ...flags]);
  return (name) => readFileSync(join(out, name), 'utf8');
}

test('the model, figures and points are those of analyze', async () => {
  const file = await analyzed(FILES);
  expect(await text('mismatch-model.json')).toBe(file('mismatch-model.json'));
  const model = JSON.parse(file('mismatch-model.json'));
  const { data, errors } = await graphql(`{ project(slug: "lot") {
    mismatchModels { models { parameters { name value low high status note } } }
    mismatchFigures(parameter: "ic") { sizeCharts { series { y } } pelgromLaws { a low high p } }
    mismatchCorrelations(pair: "${PAIR}", parameters: ["ic", "ib"]) { cells { n model } charts { series { x } } }
    mismatchDistribution(pair: "${PAIR}", parameter: "ic") { points { x y delta b { value run { inputs { file { path } } } } } } } }`);
  expect(errors).toBeUndefined();
  const { mismatchModels, mismatchFigures, mismatchCorrelations, mismatchDistribution } = data.project;
  expect(
    Object.fromEntries(mismatchModels.models[0].parameters.map(({ name, ...fitted }) => [name, fitted])),
  ).toEqual(model.parameters);

  const figures = model.sizes.map((size) => size.figures.find(({ parameter }) => parameter === 'ic'));
  expect(mismatchFigures.sizeCharts[0].series.map(({ y }) => y)).toEqual(
    ['measured', 'model'].map((key) => figures.map((figure) => 3 * figure[key])),
  );
  const { pelgrom } = model.comparisons.find(({ parameter }) => parameter === 'ic');
  expect(mismatchFigures.pelgromLaws).toEqual([pelgrom]);

  const [a, b] = parseCsv(file('results.csv'))
    .filter((row) => row.device.startsWith(PAIR) && row.parameter === 'ic' && row.x === '1' && row.y === '0')
    .map(({ value }) => Number(value));
  const point = mismatchDistribution.points.find(({ x, y }) => x === 1 && y === 0);
  expect(point.delta).toBeWithin((2 * (a - b)) / (a + b), 1e-12);
  expect(point.b).toEqual({
    value: b,
    run: { inputs: [{ file: { path: `SIMULATED/W01/X1_Y0/${PAIR}_b.hot.mdm` } }] },
  });
  expect(mismatchCorrelations.cells).toEqual([{ n: 9, model: expect.any(Number) }]);
  expect(mismatchCorrelations.charts[0].series[0].x).toContain(point.delta);
});

test('bins narrow the model, the figures and the dies alike', async () => {
  expect(await text('mismatch-model.json?bins=pass')).toBe(
    (await analyzed(FILES, '--bins', 'pass'))('mismatch-model.json'),
  );
  expect((await json(`${DISTRIBUTION}&bins=pass`)).points).toHaveLength(8);
  expect((await json(`mismatch/correlations?pair=${PAIR}&bins=pass`)).cells[0].n).toBe(8);
  const { sizeCharts } = await json('mismatch/figures?parameter=ic&bins=pass');
  expect(sizeCharts[0].series[0].y[0]).toBe(3 * (await overall('&bins=pass')).sigma);
});

test('half the width of the interval needs about four times the dies', async () => {
  const [coarse, fine] = [await overall(), await overall('&precision=0.05')];
  expect(fine.n + fine.moreDies).toBeWithin(4 * (coarse.n + coarse.moreDies), 0.03);
});

test.each([
  ['mismatch/distribution?pair=none&parameter=ic', 404, 'There is no pair none'],
  [`mismatch/distribution?pair=${PAIR}&parameter=none`, 404, 'no mismatch of none'],
  [`mismatch/distribution?pair=${PAIR}`, 400, 'parameter'],
  [`${DISTRIBUTION}&scope=01`, 400, 'wafer:LOT/WAFER'],
  ['mismatch/correlations?pair=none', 404, 'There is no pair none'],
  ['mismatch?precision=10', 400, 'precision'],
])('%s is refused with its cause', async (path, status, cause) => {
  expect(await json(path)).toMatchObject({ status, detail: expect.stringContaining(cause) });
});

test('an exclusion changes the statistics as it does in analyze, recomputes no run, and can be lifted', async () => {
  const state = async () => [await text('mismatch.csv'), await text('mismatch-model.json')];
  const [before, results] = [await state(), await text('results?parameter=ic')];
  const entry = { ...DIE, pair: PAIR, parameter: 'ic', reason: 'Probe "scratch": #1' };
  const added = await json('exclusions', 'POST', entry);
  expect(added).toEqual({
    ...entry,
    id: expect.any(String),
    by: email,
    on: expect.stringMatching(/^\d{4}-\d\d-\d\d$/),
  });
  await platform.idle(token, 'lot');
  expect(await overall()).toMatchObject({ n: 8, excluded: 1 });
  expect(await text('results?parameter=ic')).toBe(results);
  expect((await json(DISTRIBUTION)).points.flatMap(({ exclusion }) => exclusion ?? [])).toEqual([added]);

  const { settingsText } = (await graphql('{ project(slug: "lot") { settingsText } }')).data.project;
  const file = await analyzed({ ...FILES, 'campaign.yaml': settingsText });
  expect(await state()).toEqual([file('mismatch.csv'), file('mismatch-model.json')]);
  expect(file('report.html')).toContain(`<td>Probe &#34;scratch&#34;: #1</td><td>${email}</td>`);

  await call('definition', 'PUT', { settings: settingsText });
  expect(await json('exclusions?lot=simulated&wafer=1&x=0&y=0')).toEqual([added]);
  expect(await json('exclusions?x=1&y=0')).toEqual([]);
  expect((await json('exclusions', 'POST', { ...entry, wafer: '1', reason: 'Again' })).status).toBe(409);

  expect(await json(`exclusions/${added.id}`, 'DELETE')).toEqual(added);
  expect((await call(`exclusions/${added.id}`, 'DELETE')).status).toBe(404);
  await platform.idle(token, 'lot');
  expect(await state()).toEqual(before);
});

test.each([
  [{ reason: ' ' }, 'must say why'],
  [{ by: 'someone@else.example' }, 'by'],
  [{ y: undefined }, 'both x and y'],
  [{ x: 40 }, 'matches no value'],
  [{ wafer: '09' }, 'matches no value'],
  [{ pair: PAIR, setup: 'cold', parameter: 'ic' }, 'matches no value'],
])('an exclusion with %j is refused', async (change, cause) => {
  expect(await json('exclusions', 'POST', { ...DIE, reason: 'Scratch', ...change })).toMatchObject({
    status: 400,
    detail: expect.stringContaining(cause),
  });
});

test('a viewer reads but does not exclude, and another tenant finds nothing', async () => {
  const [viewer, other] = [
    await platform.createToken('acme', 'viewer@acme.example', 'viewer'),
    (await platform.createTenant('rival')).token,
  ];
  const statuses = (...args) =>
    Promise.all([viewer, other].map(async (caller) => (await call(...args, caller)).status));
  for (const path of [
    'exclusions',
    'mismatch-model.json',
    'mismatch/models',
    'mismatch/figures',
    DISTRIBUTION,
    `mismatch/correlations?pair=${PAIR}`,
  ])
    expect([path, ...(await statuses(path, 'GET', undefined))]).toEqual([path, 200, 404]);
  expect(await statuses('exclusions', 'POST', { ...DIE, reason: 'Scratch' })).toEqual([403, 404]);
  const { errors } = await graphql('mutation { liftExclusion(project: "lot", id: "0") { id } }', {}, viewer);
  expect(errors[0].extensions.code).toBe('forbidden');
});

test('exclusions made at once all hold, and outlast a further wafer, which updates the study and the model', async () => {
  const add = 'mutation ($entry: ExclusionInput!) { addExclusion(project: "lot", exclusion: $entry) { id } }';
  await Promise.all(
    [-1, 0, 1].map((x) => graphql(add, { entry: { ...DIE, x, device: null, reason: `Die ${x}` } })),
  );
  await upload(simulatedFiles({ dies: 9, sizes: 2, firstWafer: 2 }));
  await platform.idle(token, 'lot');
  expect(await json('exclusions')).toHaveLength(3);
  expect(await overall()).toMatchObject({ n: 15, excluded: 3 });
  expect((await json('mismatch/models')).models[0].sizes[0].figures[0].n).toBe(15);
  expect((await json('mismatch/figures?parameter=ic')).sizeCharts[0].note).toContain('single wafers');
  expect((await json(`${DISTRIBUTION}&scope=wafer:SIMULATED/02`)).points).toHaveLength(9);
});

test('while an analysis is owed, every statistic says that it is stale', async () => {
  const paths = [
    ...['mismatch.csv', 'mismatch-model.json', 'mismatch/models', 'mismatch/figures', DISTRIBUTION],
    ...[
      `mismatch/correlations?pair=${PAIR}`,
      'model-use/sigma?width=0.2&length=4',
      'variation',
      'variation.csv',
      'golden-dies',
    ],
  ];
  const stale = async () => {
    const answers = await Promise.all(paths.map(text));
    return paths.filter((_, i) => /\bstale\b/.test(answers[i]));
  };
  expect(await stale()).toEqual([]);
  await failAnalyses(platform, token, 'lot');
  expect(await stale()).toEqual(paths);
});
