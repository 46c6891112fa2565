import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { readTextTable } from '@waferline/formats';
import {
  CAMPAIGN_FILES,
  SIMULATED_MAP,
  simulatedFiles,
  withoutSizes,
  writeFiles,
  zipOf,
} from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { queryAsTenant } from '../support/tenant-sql';
import { eventually } from '../support/waiting';
import { failAnalyses } from '../support/failed-work';
import { sharedPlatform } from '../support/platform';

const FILES = simulatedFiles({});
const COLD = 'SIMULATED/W01/X0_Y0/npn_0.2x2_a.cold.s2p';
const folderOf = (files) => writeFiles(temporaryFolder(), files);

let platform, token;
beforeAll(async () => {
  platform = sharedPlatform();
  ({ token } = await platform.createTenant('acme'));
});

const call = (path, method, body) => platform.request(token, `/api/v1/projects/${path}`, method, body);
const json = async (...args) => (await call(...args)).json();
const text = async (path) => (await call(path)).text();
const upload = (files, project) => platform.upload(token, folderOf(files), project);

async function settled(project, { number }) {
  for (;;) {
    const state = await json(`${project}/uploads/${number}`);
    if (!['reading', 'analysing', 'statistics'].includes(state.stage)) return state;
    await setTimeout(100);
  }
}

/** As the dashboard does, which leaves archives to the server. */
async function send(project, files, draft) {
  await platform.request(token, '/api/v1/projects', 'POST', { slug: project });
  const body = new FormData();
  for (const [path, content] of Object.entries(files)) body.append('file', new Blob([content]), path);
  const { blobs } = await (
    await fetch(`${platform.url}/api/v1/blobs`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}` },
      body,
    })
  ).json();
  const manifest = Object.keys(files).map((path, i) => ({ path, sha256: blobs[i].sha256 }));
  return settled(project, await json(`${project}/uploads`, 'POST', { files: manifest, draft }));
}

async function analyzed(files, name, ...flags) {
  const out = temporaryFolder();
  await runCli(['analyze', folderOf(files), '--out', out, ...flags]);
  return readFileSync(join(out, name), 'utf8');
}

test('a bare archive is previewed, confirmed and remembered for the next wafer', async () => {
  const bare = simulatedFiles({}, CAMPAIGN_FILES);
  expect((await send('draft', { 'lot.zip': zipOf(bare) }, true)).stage).toBe('review');
  expect((await json('draft/uploads/1/confirm', 'POST', {})).detail).toMatch(/devices.csv: is missing/);
  const { devices, settings, missing, files, ...counts } = await json('draft/uploads/1/preview', 'POST', {
    propose: true,
    search: COLD,
  });
  expect(counts).toMatchObject({ measurements: Object.keys(bare).length, dies: 9, errors: 0 });
  expect(files).toMatchObject([
    { path: COLD, lot: 'SIMULATED', wafer: '01', x: 0, device: 'npn_0.2x2_a', setup: 'cold' },
  ]);
  expect(missing).toContainEqual({
    setup: 'cold',
    conditions: expect.arrayContaining(['vb', 'vc']),
    files: 18,
  });
  expect((await json('draft/summary')).files).toBe(0);

  const definition = { devices, settings: { ...settings, setups: { cold: { vb: '0 V', vc: 0 } } } };
  await settled('draft', await json('draft/uploads/1/confirm', 'POST', definition));
  expect((await call('draft/uploads/1/confirm', 'POST', definition)).status).toBe(409);
  expect((await upload(simulatedFiles({ firstWafer: 2 }, CAMPAIGN_FILES), 'draft')).status).toBe(0);
  expect(await text('draft/results.csv')).toBe(
    await analyzed(withoutSizes(simulatedFiles({ wafers: 2 })), 'results.csv'),
  );
});

test('an unusable upload is refused with its cause, and holds up no other', async () => {
  expect(await send('refused', { 'lot.zip': zipOf({ '../evil': 'x' }) })).toMatchObject({
    stage: 'refused',
    failure: expect.stringMatching(/^lot.zip: .*evil/),
  });
  expect(await upload(simulatedFiles({}, CAMPAIGN_FILES), 'refused')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('waferline init'),
  });
  await send('refused', { 'a.s2p': FILES[COLD] }, true);
  expect((await send('refused', { 'lot.zip': zipOf(FILES, 'wrapper/') })).stage).toBe('done');
  expect(await text('refused/results.csv')).toBe(await analyzed(FILES, 'results.csv'));
});

test('a re-probe supersedes under any spelling of its wafer, and withdrawing it brings the first back', async () => {
  await upload(FILES, 'again');
  const before = await text('again/results.csv');
  const reprobe = (content, name) => ({
    [name]: content,
    'files.csv': `file,lot,wafer,x,y,device,setup,vb,vc\n${name},simulated,1,0,0,npn_0.2x2_a,cold,0,0\n`,
  });
  const [second, third] = ['X1_Y0', 'X1_Y1'].map((die) => FILES[COLD.replace('X0_Y0', die)]);
  expect((await upload(reprobe(second, 'second.s2p'), 'again')).stderr).toContain(
    `supersedes ${COLD}, which is kept`,
  );
  expect(await text('again/results.csv')).toBe(await analyzed({ ...FILES, [COLD]: second }, 'results.csv'));
  await upload(reprobe(third, 'third.s2p'), 'again');
  expect((await upload(FILES, 'again')).stderr).toContain('a later measurement has superseded');

  const withdraw = async (number) => {
    expect((await json(`again/uploads/${number}/withdraw`, 'POST')).stage).toBe('withdrawn');
    await platform.idle(token, 'again');
    return text('again/results.csv');
  };
  expect(await withdraw(2)).toBe(await analyzed({ ...FILES, [COLD]: third }, 'results.csv'));
  expect(await withdraw(3)).toBe(before);
  expect(await withdraw(4)).toBe(before);
  expect([
    parseCsv(await withdraw(1)),
    parseCsv(await text('again/mismatch.csv')),
    await json('again/wafers'),
  ]).toEqual([[], [], []]);
  const kept = await platform.request(
    token,
    `/api/v1/blobs/${createHash('sha256').update(second).digest('hex')}`,
  );
  expect(await kept.text()).toBe(second);
});

test('withdrawing an upload keeps the files that a later one also holds', async () => {
  await upload(FILES, 'both');
  const both = simulatedFiles({ wafers: 2 });
  await upload(both, 'both');
  await json('both/uploads/1/withdraw', 'POST');
  await settled('both', { number: 2 });
  expect(await text('both/results.csv')).toBe(await analyzed(both, 'results.csv'));
});

test('a garbled copy of a file is an error until dismissed, and the good one stays', async () => {
  await upload(FILES, 'garbled');
  const before = await text('garbled/results.csv');
  expect((await upload({ ...FILES, [COLD]: `${FILES[COLD]}30e9 oops\n` }, 'garbled')).status).toBe(1);
  expect(await text('garbled/results.csv')).toBe(before);
  expect((await json('garbled/problems')).nodes).toMatchObject([{ severity: 'error', file: COLD }]);
  await call('garbled/problems/dismiss', 'POST');
  expect((await json('garbled/problems')).nodes).toEqual([]);
});

test('a file at another bias adds to its setup, and one measured earlier does not supersede', async () => {
  const header = (date, vb) =>
    `! Lot: L\n! Wafer: 1\n! Die: (0,0)\n! Device: q\n! Setup: s\n! Date: ${date}\n! Vb: ${vb}\n${FILES[COLD]}`;
  await upload({ 'devices.csv': 'device,kind\nq,npn\n', 'a.s2p': header('2024-03-02', 0) }, 'biases');
  await upload({ 'b.s2p': header('2024-03-03', -1), 'c.s2p': header('2024-03-01', 0) }, 'biases');
  const [{ runId }] = (await json('biases/results')).nodes;
  const { inputs } = await (await platform.request(token, `/api/v1/runs/${runId}`)).json();
  expect(inputs.map(({ file }) => file.path)).toEqual(['a.s2p', 'b.s2p']);
});

test('an edit of the devices recomputes, and a faulty one changes nothing', async () => {
  await upload(FILES, 'edit');
  const { deviceRows } = await json('edit');
  const put = (devices) => json('edit/definition', 'PUT', { devices });
  expect(await put([...deviceRows, { device: 'q', kind: 'npn', w_um: '-1' }])).toMatchObject({
    status: 400,
    line: deviceRows.length + 2,
  });
  expect((await put(deviceRows.filter(({ device }) => device !== 'short'))).detail).toMatch(
    /short has measurements/,
  );

  const edited = await put([
    ...deviceRows.map((row) => (row.deembed ? { ...row, deembed: 'open' } : row)),
    { device: '=cmd', kind: 'open' },
  ]);
  expect(await settled('edit', edited)).toMatchObject({ stage: 'done', edited: ['devices.csv'] });
  const table = await text('edit/devices.csv');
  expect([table, (await json('edit')).devices.at(-1).name]).toEqual([
    expect.stringContaining("\n'=cmd,open"),
    '=cmd',
  ]);
  expect(await text('edit/results.csv')).toBe(
    await analyzed({ ...FILES, 'devices.csv': table }, 'results.csv'),
  );
  expect(await text('edit/results.csv')).not.toBe(await analyzed(FILES, 'results.csv'));
});

test('a map reports dies off it until it is aligned, and its bins filter as they do in analyze', async () => {
  await upload(FILES, 'maps');
  expect((await upload({ 'map.txt': SIMULATED_MAP }, 'maps')).stderr).toMatch(
    /map.txt: 5 of the 9 measured dies .*\{offset: \[1, 1\]/,
  );
  await settled('maps', await json('maps/alignment', 'PUT', { wafer: '01', offset: [1, 1], notch: 'left' }));
  expect((await json('maps/problems')).nodes).toEqual([]);
  expect(await json('maps/maps')).toMatchObject([
    { wafer: '01', notch: 'left', fileNotch: 'down', alignment: { offset: [1, 1] } },
  ]);

  const local = { ...FILES, 'map.txt': SIMULATED_MAP, 'campaign.yaml': (await json('maps')).settingsText };
  for (const bins of ['PASS', '02,7']) {
    for (const name of ['results.csv', 'mismatch.csv', 'dies.csv'])
      expect(await text(`maps/${name}?bins=${bins}`)).toBe(await analyzed(local, name, '--bins', bins));
  }
  expect((await json('maps/mismatch?bins=1&level=all&parameter=ic')).nodes).toMatchObject([{ n: 8 }]);
  const workbook = new Uint8Array(await (await call('maps/results.xlsx?bins=2')).arrayBuffer());
  const { rows } = readTextTable(workbook, 'results.xlsx', { requiredColumns: ['value'] });
  expect(rows.map(({ cells }) => Number(cells[7]))).toEqual(
    parseCsv(await text('maps/results.csv?bins=2')).map(({ value }) => Number(value)),
  );
});

test('a table of process monitors gives each die its values', async () => {
  const files = {
    'devices.csv': 'device,kind\nmonitors,monitor\n',
    'pcm.csv': 'lot,wafer,x,y,Rs (kOhm/sq)\nL,01,0,0,2.1\nL,01,1,0,2.2\nL,02,0,0,2.3\n',
  };
  expect((await upload(files, 'pcm')).stdout).toContain(' 1 new');
  expect((await upload(files, 'pcm')).stdout).toContain(' 0 new');
  expect(parseCsv(await text('pcm/results.csv')).map(({ value }) => value)).toEqual(['2100', '2200', '2300']);
  await upload({ ...files, 'pcm.csv': `${files['pcm.csv']}L,02,1,0,2.4\n` }, 'pcm');
  expect(parseCsv(await text('pcm/results.csv')).map(({ value }) => value)).toEqual([
    '2100',
    '2200',
    '2300',
    '2400',
  ]);
});

test('a stored file is inspected and converted for its own tenant only', async () => {
  await upload(FILES, 'convert');
  const blob = `/api/v1/blobs/${createHash('sha256').update(FILES[COLD]).digest('hex')}`;
  const out = join(temporaryFolder(), 'a.ts');
  await runCli(['convert', join(folderOf(FILES), COLD), '-o', out, '--z0', '25']);
  const [converted, description] = [
    `${blob}/converted?path=a.s2p&to=ts&z0=25`,
    `${blob}/description?path=a.s2p`,
  ];
  expect(await (await platform.request(token, converted)).text()).toBe(readFileSync(out, 'utf8'));
  expect(await (await platform.request(token, description)).json()).toMatchObject({
    format: 'Touchstone',
    assumptions: [],
  });
  const stranger = (await platform.createTenant('other')).token;
  for (const path of [converted, description])
    expect((await platform.request(stranger, path)).status).toBe(404);
});

test('work that was given up marks results stale, and sending the files again retries it', async () => {
  await upload(FILES, 'retry');
  await failAnalyses(platform, token, 'retry');

  const query =
    '{ project(slug: "retry") { results(first: 1) { nodes { run { results { flags { code } } } } } } }';
  const flags = async () =>
    JSON.stringify(await (await platform.request(token, '/graphql', 'POST', { query })).json());
  expect([await json('retry/uploads/1'), await flags()]).toMatchObject([
    {
      stage: 'failed',
      failure: expect.stringMatching(/^The server failed in analysing a wafer \(Stored object/),
    },
    expect.stringContaining('stale'),
  ]);
  expect((await upload(FILES, 'retry')).status).toBe(0);
  expect([(await json('retry/summary')).failedTasks, await flags()]).toEqual([
    0,
    expect.not.stringContaining('stale'),
  ]);
});

test('an upload that waits for an earlier one goes on when that one is given up', async () => {
  // Neither of the two is entered, and the first has one attempt too many ahead of it.
  await queryAsTenant(
    platform,
    token,
    `WITH waiting AS (UPDATE uploads SET new_files = NULL WHERE project_id = (SELECT id FROM projects WHERE slug = 'retry')
                      RETURNING id, number)
     UPDATE tasks SET status = 'pending', attempts = 12
     WHERE kind = 'catalogue' AND upload_id = (SELECT id FROM waiting WHERE number = 1)`,
  );
  await eventually(async () => expect((await json('retry/uploads/2')).stage).toBe('done'));
  expect((await json('retry/uploads/1')).stage).toBe('failed');
});

test('an upload that is entered after a newer one does not undo its re-probe', async () => {
  const reprobed = { ...FILES, [COLD]: FILES[COLD.replace('X0_Y0', 'X1_Y0')] };
  await send('late', FILES, true);
  await send('late', reprobed);
  const before = await text('late/results.csv');
  await settled('late', await json('late/uploads/1/confirm', 'POST', {}));
  expect(await text('late/results.csv')).toBe(before);
  expect((await json('late/uploads/1/problems')).nodes).toContainEqual(
    expect.objectContaining({
      file: COLD,
      message: expect.stringContaining('a later measurement has superseded'),
    }),
  );
});

test('a stored archive that has changed is not unpacked, and is once it is mended', async () => {
  const archive = Buffer.from(zipOf(simulatedFiles({ dies: 1, lot: 'ROTTEN' })));
  const sha256 = createHash('sha256').update(archive).digest('hex');
  const body = new FormData();
  body.append('file', new Blob([archive]), 'lot.zip');
  await fetch(`${platform.url}/api/v1/blobs`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}` },
    body,
  });
  const [{ key }] = await queryAsTenant(
    platform,
    token,
    'SELECT object_key AS key FROM blobs WHERE sha256 = $1',
    [sha256],
  );
  const path = join(platform.dataDir, 'objects', key);
  writeFileSync(
    path,
    archive.map((byte, i) => (i === 200 ? byte ^ 1 : byte)),
  );

  await platform.request(token, '/api/v1/projects', 'POST', { slug: 'rotten' });
  const made = await json('rotten/uploads', 'POST', { files: [{ path: 'lot.zip', sha256 }] });
  await eventually(async () =>
    expect((await json('rotten/uploads/1')).delay).toMatch(/no longer matches its hash$/),
  );
  writeFileSync(path, archive);
  expect(await settled('rotten', made)).toMatchObject({ stage: 'done', newFiles: 7 });
});
