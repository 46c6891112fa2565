import { mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { writeSimulatedCampaign } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';

const DIE = 'SIMULATED/W01/X0_Y0';

/** Analyses a simulated wafer after rewriting or, for null, unlisting some of its files. */
async function analyzeWith(changes) {
  const [dir, out] = [temporaryFolder(), temporaryFolder()];
  writeSimulatedCampaign(dir, { wafers: 1, dies: 5, sizes: 1 });
  const edit = (path, change) =>
    writeFileSync(join(dir, path), change(readFileSync(join(dir, path), 'utf8')));
  for (const [path, change] of Object.entries(changes)) {
    if (change) edit(path, change);
    else {
      rmSync(join(dir, path));
      edit('files.csv', (text) => text.replace(new RegExp(`^${path}.*\n`, 'm'), ''));
    }
  }
  const run = await runCli(['analyze', dir, '--out', out]);
  return {
    ...run,
    rows: (parameter) =>
      parseCsv(readFileSync(join(out, 'results.csv'), 'utf8')).filter((row) => row.parameter === parameter),
  };
}

test('a clean lot gives back its substrate resistance, with no flags', async () => {
  const { status, rows } = await analyzeWith({});
  expect(status).toBe(0);
  expect(rows('rsub').map(({ value }) => Number(value))).toBeWithin(Array(10).fill(400), 0.1);
  expect(rows('ft_peak').map(({ flags }) => flags)).toEqual(Array(10).fill(''));
});

test('threads write what one thread does, from a folder or an archive, with borrowed, faulty and large files', async () => {
  const root = temporaryFolder();
  const dir = join(root, 'lot');
  writeSimulatedCampaign(dir, { wafers: 2, dies: 21, sizes: 2 });
  const paths = parseCsv(readFileSync(join(dir, 'files.csv'), 'utf8')).map(({ file }) => file);
  const opens = paths.filter((path) => path.includes('open_a'));
  for (const path of opens.filter((_, i) => i % 7 > 0)) writeFileSync(join(dir, path), 'garbled');
  const large = join(dir, opens[0]);
  writeFileSync(large, `! ${'-'.repeat(2 ** 20)}\n${readFileSync(large, 'utf8')}`);
  const names = [...paths, 'files.csv', 'devices.csv', 'campaign.yaml'];
  const members = names.map((path) => [path, readFileSync(join(dir, path))]);
  writeFileSync(join(root, 'lot.zip'), zipSync(Object.fromEntries(members), { level: 0 }));

  const outputs = async (source, threads) => {
    const out = temporaryFolder();
    const { status } = await runCli(['analyze', join(root, source), '--out', out, '--threads', threads]);
    const files = ['results.csv', 'problems.csv', 'mismatch.csv'];
    return [status, ...files.map((name) => readFileSync(join(out, name), 'utf8'))];
  };
  const alone = await outputs('lot', '1');
  expect(alone[1]).toContain('borrowed-dummy');
  expect(parseCsv(alone[2]).filter(({ severity }) => severity === 'error')).toHaveLength(36);
  expect(await outputs('lot', '2')).toEqual(alone);
  expect(await outputs('lot.zip', '2')).toEqual(alone);
});

test("a die without its open borrows a neighbour's, flagged, and needs none for DC", async () => {
  const { status, rows } = await analyzeWith({ [`${DIE}/open_a.cold.s2p`]: null });
  const flagged = (parameter) =>
    rows(parameter)
      .filter(({ flags }) => flags)
      .map(({ x, y, flags }) => [x, y, flags]);
  expect([status, flagged('cbe0'), flagged('ic')]).toEqual([
    0,
    Array(2).fill(['0', '0', 'borrowed-dummy']),
    [],
  ]);
});

test.each([
  [
    'a garbled file',
    `${DIE}/npn_0.2x2_a.cold.s2p`,
    (text) => text.replace('2000000000 ', '2000000000 x'),
    /_a\.cold\.s2p:4: /,
    9,
  ],
  [
    'a dummy that stops short',
    `${DIE}/short.cold.s2p`,
    (text) => text.replace(/^20000000000 .*\n/m, ''),
    /_a\.cold\.s2p: its short dummy .* lacks 1 .* 20 GHz/,
    8,
  ],
  [
    'a dummy with a gap',
    `${DIE}/short.cold.s2p`,
    (text) => text.replace(/^3000000000 .*\n/m, ''),
    /3 GHz.*interpolate_dummies/,
    8,
  ],
  [
    'a missing dummy',
    'devices.csv',
    (text) => text.replace('open_a,short', 'open_a,gone'),
    /its short dummy gone is not in/,
    5,
  ],
])('%s is reported against the file, and the rest completes', async (_, path, change, message, remaining) => {
  const { status, stderr, rows } = await analyzeWith({ [path]: change });
  expect([status, stderr, rows('cbe0').length]).toEqual([1, expect.stringMatching(message), remaining]);
});

test.each([
  [
    'campaign.yaml',
    (text) => text.replace('10 GHz', '10 V'),
    /^waferline: campaign.yaml:2: spot_frequency .*\n$/,
  ],
  [
    'campaign.yaml',
    (text) => text.replace('dc_vbe', 'dc_vb'),
    /^waferline: campaign.yaml:3: dc_vb is not a setting.*\n$/,
  ],
  ['devices.csv', (text) => text.replace(',npn,', ',triode,'), /^waferline: devices.csv:3: kind .*\n$/],
])('a fault in %s stops the run with its line and no stack trace', async (path, change, message) => {
  expect(await analyzeWith({ [path]: change })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

function smallCampaign() {
  const dir = temporaryFolder();
  writeSimulatedCampaign(dir, { wafers: 1, dies: 2, sizes: 1 });
  return dir;
}

test('its own output, hidden files and looping links inside the folder change nothing', async () => {
  const dir = smallCampaign();
  const out = join(dir, 'out');
  const run = async () => {
    const { status } = await runCli(['analyze', dir, '--out', out]);
    const outputs = ['problems.csv', 'results.csv', 'mismatch.csv', 'report.html'];
    return [status, ...outputs.map((name) => readFileSync(join(out, name), 'utf8'))];
  };
  const first = await run();
  expect(first.slice(0, 2)).toEqual([0, 'severity,file,line,message\n']);
  for (const name of ['.DS_Store', 'Thumbs.db']) writeFileSync(join(dir, name), '');
  symlinkSync(dir, join(dir, 'up'));
  symlinkSync('self', join(dir, 'self'));
  expect(await run()).toEqual(first);
});

test.each([
  ['a missing folder', (dir) => [join(dir, 'none'), '--out', dir], /none: is not a folder/],
  [
    'a folder with no campaign files',
    (dir) => [join(dir, 'SIMULATED'), '--out', dir],
    /devices.csv: is missing.*waferline init/,
  ],
  ['an OUT that is a file', (dir) => [dir, '--out', join(dir, 'files.csv')], /files.csv: cannot be written/],
  [
    'an output that cannot be replaced',
    (dir) => {
      mkdirSync(join(dir, 'report.html'));
      return [dir, '--out', dir];
    },
    /report.html: cannot be written/,
  ],
  ['no OUT', (dir) => [dir], /--out/],
])('%s ends with status 2 and the cause', async (_, args, message) => {
  const { status, stderr } = await runCli(['analyze', ...args(smallCampaign())]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(stderr).not.toMatch(/^\s+at /m);
});
