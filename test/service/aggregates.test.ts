import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '@waferline/rf-core';
import { mean, quantileSeq, std, corr } from 'mathjs';
import { SIMULATED_MAP, writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { sharedPlatform } from '../support/platform';

/** Simulated monitors on 3 wafers of 100 dies. Lot C gives `cox` in another unit. */
const random = seededRandom(9);
const DIES = ['SIMULATED/1', 'SIMULATED/2', 'B/1'].flatMap((name, w) =>
  Array.from({ length: 100 }, (_, i) => {
    const [[lot, wafer], z] = [name.split('/'), random.normal()];
    const cox = Number((5 + 0.1 * (w + z) + (i === 37 ? 2 : 0)).toFixed(6));
    return { lot, wafer, x: i % 10, y: Math.floor(i / 10), cox, rs: 100 + 3 * z + random.normal() };
  }),
);
const table = (unit, dies) =>
  `lot,wafer,x,y,cox (${unit}),rs (ohm)\n${dies.map((die) => Object.values(die).join()).join('\n')}\n`;
const FILES = {
  'monitors.csv': table('fF', DIES),
  'other.csv': table('V', [{ lot: 'C', wafer: 1, x: 0, y: 0, cox: 7, rs: 90 }]),
  'map.sinf': SIMULATED_MAP,
  'devices.csv': 'device,kind\nmonitors,monitor\n',
  'campaign.yaml': `lot_order: [SIMULATED, B]
spec_limits: [{parameter: rs, low: 96 ohm, high: 104 ohm}]
exclusions:
  - {lot: b, wafer: W01, x: 1, y: 0, reason: Scratch}
  - {lot: SIMULATED, wafer: 2, parameter: RS, reason: Worn probe}
`,
};
const isScratched = ({ lot, x, y }) => lot === 'B' && x === 1 && y === 0;
const COX = DIES.filter((die) => !isScratched(die));
const BOTH = COX.filter(({ wafer }) => wafer === '1');
const quantity = (parameter, unit) => ({ device: 'monitors', setup: 'monitors', parameter, unit });
const PAIRED = { ...quantity('rs'), againstParameter: 'cox', againstUnit: 'F' };

let platform, token;
beforeAll(async () => {
  platform = sharedPlatform();
  ({ token } = await platform.createTenant('acme'));
  const { status, stderr } = await platform.upload(token, writeFiles(temporaryFolder(), FILES), 'p');
  if (status !== 0) throw new Error(stderr);
});

const call = (route, question = {}, who = token) => {
  const given = Object.entries(question).filter(([, value]) => value !== undefined);
  const search = given.map(([name, value]) => [name, name === 'selection' ? JSON.stringify(value) : value]);
  return platform.request(who, `/api/v1/projects/p/${route}?${new URLSearchParams(search)}`);
};
const ask = async (...args) => (await call(...args)).json();
const diesOf = ({ wafers }) =>
  wafers
    .flatMap(({ lot, wafer, dieX, dieY }) => dieX.map((x, i) => `${lot}/${wafer} ${x} ${dieY[i]}`))
    .sort();
const namesOf = (dies) => dies.map(({ lot, wafer, x, y }) => `${lot}/${wafer} ${x} ${y}`).sort();

test('wafer maps never pool values of different units', async () => {
  const mixed = await call('wafer-values', quantity('cox'));
  expect([mixed.status, (await mixed.json()).detail]).toEqual([400, expect.stringContaining('"F" and "V"')]);
  expect(await ask('wafer-values', { ...quantity('cox'), lot: 'C' })).toMatchObject({
    unit: 'V',
    statistics: { n: 1, mean: 7 },
  });
});

test("each lot's figures are those of mathjs, in the order of lot_order, and units stay apart", async () => {
  const { rows, flags } = await ask('statistics', { parameter: 'cox' });
  expect(rows.map(({ lot, unit, n, excluded }) => [lot, unit, n, excluded])).toEqual([
    ['SIMULATED', 'F', 200, 0],
    ['B', 'F', 99, 1],
    ['C', 'V', 1, 0],
  ]);
  for (const row of rows.slice(0, 2)) {
    const values = COX.filter(({ lot }) => lot === row.lot).map(({ cox }) => cox);
    const [min, q1, median, q3, max] = quantileSeq(values, [0, 0.25, 0.5, 0.75, 1]);
    const inside = values.filter((value) => Math.abs(value - (q1 + q3) / 2) <= 2 * (q3 - q1));
    const expected = { mean: mean(values), sigma: std(values), min, q1, median, q3, max };
    Object.assign(expected, { whiskerLow: Math.min(...inside), whiskerHigh: Math.max(...inside) });
    expect(Object.keys(expected).map((name) => row[name] * 1e15)).toBeWithin(Object.values(expected), 1e-12);
    expect([row.outliers, row.whiskerHigh < row.max]).toEqual([values.length - inside.length, true]);
  }
  expect(rows[2]).toMatchObject({ sigma: null, median: 7, outside: null });
  expect(flags).toEqual([{ code: 'dies-excluded', note: '1 die is excluded: Scratch' }]);
  const pooled = await ask('statistics', { by: '' });
  expect(pooled.rows.map(({ parameter, unit, n }) => `${parameter} ${unit} ${n}`)).toEqual([
    'cox F 299',
    'cox V 1',
    'rs ohm 200',
  ]);
});

test('an excluded wafer keeps its row, and values outside the limits are counted', async () => {
  const { rows } = await ask('statistics', { parameter: 'rs', by: 'wafer', lots: 'SIMULATED,B' });
  const outside = (lot) => BOTH.filter((die) => die.lot === lot && Math.abs(die.rs - 100) > 4).length;
  expect(rows).toMatchObject([
    { lot: 'SIMULATED', wafer: '1', n: 100, limitLow: 96, limitHigh: 104, outside: outside('SIMULATED') },
    { lot: 'SIMULATED', wafer: '2', n: 0, excluded: 100, mean: null, whiskerLow: null },
    { lot: 'B', wafer: '1', n: 99, outside: outside('B') },
  ]);
});

test.each([[undefined], ['pass'], ['2']])('the bins %s count the dies that Cpk counts', async (bins) => {
  const [study] = (await ask('capability', { bins })).rows;
  const { rows, flags } = await ask('statistics', { parameter: 'rs', by: 'device', bins });
  expect(rows).toMatchObject([{ n: study.dies, outside: study.below + study.above }]);
  expect(study.flags).toEqual(expect.arrayContaining(flags));
  expect(flags.map(({ code }) => code)).toEqual([bins ? 'dies-without-bin' : 'dies-excluded']);
});

test('histograms share their edges, which a selection does not move', async () => {
  const [{ edges, groups }] = (await ask('histograms', { parameter: 'rs', lots: 'SIMULATED,B' })).histograms;
  for (const { lot, counts } of groups)
    expect(counts).toEqual(
      edges
        .slice(1)
        .map(
          (high, i) => BOTH.filter((die) => die.lot === lot && die.rs >= edges[i] && die.rs < high).length,
        ),
    );
  expect(groups.flatMap(({ counts }) => counts).reduce((a, b) => a + b)).toBe(199);
  const selection = { places: [{ lot: 'B' }], range: { of: quantity('rs'), low: edges[4], high: edges[5] } };
  const [part] = (await ask('histograms', { parameter: 'rs', lots: 'SIMULATED,B', selection })).histograms;
  expect(part.edges).toEqual(edges);
  expect(part.groups).toEqual([{ ...groups[1], counts: groups[1].counts.map((n, i) => (i === 4 ? n : 0)) }]);
});

test('values pair by die, and thinning keeps the extremes and the figures of all', async () => {
  const all = await ask('paired-values', PAIRED);
  expect(all).toMatchObject({ n: 199, shown: 199, excluded: 101, unpaired: 1, thinning: null, xUnit: 'F' });
  const [cox, rs] = [BOTH.map((die) => die.cox), BOTH.map((die) => die.rs)];
  expect(all.correlation).toBeWithin(corr(cox, rs), 1e-9);
  for (const { lot, dieX, dieY, x, y } of all.wafers) {
    const own = dieX.map((_, i) => BOTH.find((d) => d.lot === lot && d.x === dieX[i] && d.y === dieY[i]));
    expect(x).toBeWithin(
      own.map((die) => die.cox * 1e-15),
      1e-12,
    );
    expect(y).toEqual(own.map((die) => die.rs));
  }
  const few = await ask('paired-values', { ...PAIRED, most: 40 });
  const extremes = ({ wafers }) =>
    wafers.map(({ x, y }) => [x, y].map((values) => [Math.min(...values), Math.max(...values)]));
  expect([diesOf(few).length, extremes(few), few.n]).toEqual([40, extremes(all), 199]);
  expect(few.thinning).toMatch(/^40 of 199 dies/);
});

test('an outline selects the dies inside it, though its sides are femtofarads', async () => {
  const corners = [4.9e-15, 95, 5.3e-15, 95, 4.9e-15, 105];
  const selection = { outline: { x: quantity('cox', 'F'), y: quantity('rs'), corners } };
  const inside = BOTH.filter(({ cox, rs }) => cox > 4.9 && rs > 95 && (cox - 4.9) / 0.4 + (rs - 95) / 10 < 1);
  expect(inside.length).toBeGreaterThan(20);
  expect(diesOf(await ask('paired-values', { ...PAIRED, selection }))).toEqual(namesOf(inside));
});

test('places select lots, wafers and dies together', async () => {
  const places = [{ lot: 'C' }, { lot: 'SIMULATED', wafer: '2' }, { lot: 'B', wafer: '1', x: 2, y: 3 }];
  const { rows } = await ask('statistics', { parameter: 'cox', by: 'wafer', selection: { places } });
  expect(rows.map(({ lot, wafer, n }) => `${lot}/${wafer} ${n}`)).toEqual([
    'SIMULATED/2 100',
    'B/1 1',
    'C/1 1',
  ]);
});

test('GraphQL and the command give what REST does', async () => {
  const query = `query ($q: QuantityInput!) { project(slug: "p") {
    statistics(filter: {parameter: "rs", lot: null}, by: [wafer]) { rows { lot wafer n mean } }
    histograms(filter: {parameter: "rs"}, intervals: 3) { histograms { edges groups { counts } } }
    pairedValues(x: $q, y: $q, selection: {places: [{lot: "B", wafer: null}]}) { n } } }`;
  const answer = await platform.request(token, '/graphql', 'POST', {
    query,
    variables: { q: quantity('rs') },
  });
  const { statistics, histograms, pairedValues } = (await answer.json()).data.project;
  expect(await ask('statistics', { parameter: 'rs', by: 'wafer' })).toMatchObject(statistics);
  expect(await ask('histograms', { parameter: 'rs', intervals: 3 })).toMatchObject(histograms);
  expect(pairedValues.n).toBe(99);

  const env = { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: token };
  const command = (...flags) => runCli(['statistics', '--project', 'p', '--by', 'wafer', ...flags], { env });
  const file = join(temporaryFolder(), 'rs.csv');
  expect((await command('--parameter', 'rs', '-o', file)).stderr).toContain('Worn probe');
  expect(Number(parseCsv(readFileSync(file, 'utf8'))[0].mean)).toBeWithin(statistics.rows[0].mean, 1e-9);
  expect((await command('--lots', 'C')).stdout).toMatch(/cox +monitors +monitors +C +1 +1 +0 +7 V/);
  expect(await command('--lots', 'D')).toMatchObject({ status: 2 });
});

test('another tenant finds nothing, and a doubtful question is refused', async () => {
  const stranger = (await platform.createTenant('other')).token;
  for (const route of ['statistics', 'statistics.csv', 'histograms', 'paired-values'])
    expect([route, (await call(route, {}, stranger)).status]).toEqual([route, 404]);
  expect((await ask('paired-values', { ...PAIRED, againstUnit: undefined })).detail).toContain('"F" and "V"');
  for (const question of [{ by: 'die' }, { paramter: 'rs' }, { selection: { outline: {} } }])
    expect(await ask('statistics', question)).toMatchObject({ code: 'invalid-input' });
});

describe('what the gateway keeps', () => {
  const monitors = (values) => ({
    'devices.csv': FILES['devices.csv'],
    'monitors.csv': `lot,wafer,x,y,rs (ohm)\n${values.map((rs, x) => `L,1,${x},0,${rs}\n`).join('')}`,
  });
  let twin;
  const change = async (path, method, body) => {
    const answer = await platform.request(twin, `/api/v1/projects/p/${path}`, method, body);
    expect(answer.ok).toBe(true);
    return answer;
  };
  const upload = async (values) =>
    expect((await platform.upload(twin, writeFiles(temporaryFolder(), monitors(values)), 'p')).status).toBe(
      0,
    );
  async function expectShown(values, counted = values) {
    const [table, map, { histograms }, { rows }] = await Promise.all([
      ask('results', { parameter: 'rs', order: 'lowest' }, twin),
      ask('wafer-values', quantity('rs'), twin),
      ask('histograms', {}, twin),
      ask('statistics', {}, twin),
    ]);
    expect([table.totalCount, table.nodes.map(({ value }) => value)]).toEqual([
      values.length,
      values.toSorted(),
    ]);
    expect(map).toMatchObject({ wafers: [{ values }], statistics: { n: counted.length } });
    expect(histograms[0].groups[0].counts.reduce((a, b) => a + b)).toBe(counted.length);
    expect(rows).toMatchObject([{ n: counted.length, max: Math.max(...counted) }]);
  }

  test("is not shown to another tenant's project of the same name", async () => {
    twin = (await platform.createTenant('twin')).token;
    await upload([2, 1, 2, 2, 3]);
    await expectShown([2, 1, 2, 2, 3]);
    expect((await ask('results', { parameter: 'rs' })).totalCount).toBe(301);
  });

  test.each(['lowest', 'highest'])('pages through equal values once each, %s first', async (order) => {
    const seen = [];
    for (let after, more = true; more;) {
      const { nodes, pageInfo } = await ask('results', { parameter: 'rs', order, first: 1, after }, twin);
      seen.push(nodes[0].x);
      [after, more] = [pageInfo.endCursor, pageInfo.hasNextPage];
    }
    expect(order === 'lowest' ? seen : seen.reverse()).toEqual([1, 0, 2, 3, 4]);
  });

  test('follows an exclusion, its lifting, new values and their withdrawal at once', async () => {
    const exclusion = { lot: 'L', wafer: '1', x: 4, y: 0, reason: 'Scratch' };
    const { id } = await (await change('exclusions', 'POST', exclusion)).json();
    await expectShown([2, 1, 2, 2, 3], [2, 1, 2, 2]);
    await change(`exclusions/${id}`, 'DELETE');
    await expectShown([2, 1, 2, 2, 3]);
    await upload([2, 1, 7, 2, 3]);
    await expectShown([2, 1, 7, 2, 3]);
    await change('uploads/4/withdraw', 'POST', {});
    await platform.idle(twin, 'p');
    await expectShown([2, 1, 2, 2, 3]);
  });
});
