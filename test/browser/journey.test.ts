import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { launchBrowser, openPage } from '../support/browser';
import { writeSimulatedCampaign } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { sharedPlatform } from '../support/platform';
import { eventually } from '../support/waiting';
import {
  askApi,
  chooseFolder,
  confirmImport,
  journey,
  openTab,
  pick,
  plotted,
  tableRows,
  uploadDone,
} from './journey';

const GARBLED = 'SIMULATED/W01/X1_Y1/npn_0.2x2_a.hot.mdm';
/** Plotly would obey these tags. */
const HTML_NAME = '<b>big</b><a href=/account>one</a>';

const dir = temporaryFolder();
let platform, browser, account, page, complaints, slug;

function edit(file, change) {
  writeFileSync(join(dir, file), change(readFileSync(join(dir, file), 'utf8')));
}

const open = (path, search = {}) => page.goto(`/projects/${slug}/${path}?${new URLSearchParams(search)}`);
const openDie = (device) => open('die', { lot: 'SIMULATED', wafer: '01', x: 0, y: 0, device, setup: 'hot' });
const firstMap = () => page.getByRole('group', { name: 'Wafer 01 of lot SIMULATED' });
const mapDie = (x, y) => firstMap().getByRole('link', { name: `Die (${x}, ${y})` });

// The later tests look at the project that the journey leaves behind.
beforeAll(async () => {
  writeSimulatedCampaign(dir, { wafers: 2, sizes: 2, dies: 9 });
  edit(GARBLED, () => 'garbled');
  edit('devices.csv', (text) => text.replace('npn_0.2x8_b,', `${HTML_NAME},`));
  edit('files.csv', (text) => text.replaceAll(',npn_0.2x8_b,', `,${HTML_NAME},`));
  writeFileSync(join(dir, '.DS_Store'), 'hidden');
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('acme');
  ({ page, complaints } = await openPage(browser, platform.url));
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

test("a user signs in, uploads, and reaches a die's fT curve from the wafer map", async () => {
  ({ slug } = await journey({ page, platform, account, dir, projectName: 'First lot' }));
  expect(slug).toBe('first-lot');
});

test('the garbled file is the only problem', async () => {
  await openTab(page, 'Uploads');
  const { problems } = (
    await askApi(
      platform,
      account.token,
      `{ project(slug: "${slug}") { problems { nodes { line message } } } }`,
    )
  ).project;
  const [{ line, message }] = problems.nodes;
  expect(await tableRows(page, 'Problems')).toEqual([['Error', GARBLED, String(line ?? '–'), message]]);
});

test('a map has y pointing up, marks the missing die and follows the arrow keys', async () => {
  await open('wafers');
  expect(await mapDie(1, 1).getAttribute('aria-label')).toBe('Die (1, 1): no value');
  const [centre, corner] = [await mapDie(0, 0).boundingBox(), await mapDie(1, 1).boundingBox()];
  expect(corner.y).toBeLessThan(centre.y);
  expect(corner.x).toBeGreaterThan(centre.x);
  await page.getByText('8 of 9').waitFor();

  await mapDie(0, 0).focus();
  for (const key of ['ArrowUp', 'ArrowLeft', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('heading', { name: 'Die (-1, 1)' }).waitFor();
});

test('a chosen parameter survives a reload', async () => {
  await open('wafers');
  await pick(page, 'Parameter', /Base-emitter capacitance/);
  await page.waitForURL(/parameter=cbe0/);
  await page.reload();
  expect(await mapDie(0, 0).getAttribute('aria-label')).toMatch(/ fF$/);
});

test('the mismatch table gives the figures of the API in percent', async () => {
  await open('mismatch');
  const query = `{ project(slug: "${slug}") { mismatch(filter: { level: all, parameter: "cbe0", pair: "npn_0.2x2" }) {
    nodes { n sigmaRaw sigmaPad sigma sigmaLow sigmaHigh } } } }`;
  const [row] = (await askApi(platform, account.token, query)).project.mismatch.nodes;
  const percent = (fraction) => (100 * fraction).toFixed(3);
  const [cells] = await tableRows(page, 'Mismatch');
  expect(cells.slice(0, 3)).toEqual(['npn_0.2x2', 'cold', '18']);
  expect(cells.slice(4, 10)).toEqual([
    ...[row.sigmaRaw, row.sigmaPad, row.sigma].map(percent),
    `${percent(row.sigmaLow)} to ${percent(row.sigmaHigh)}`,
    '',
    percent(3 * row.sigma),
  ]);

  await page.getByText('By wafer').click();
  await page.getByRole('cell', { name: 'SIMULATED/02' }).first().waitFor();
});

test('results are paged and filtered, and lead to their die', async () => {
  await open('results');
  const first = await tableRows(page, 'Results');
  await page.getByRole('button', { name: 'Next' }).click();
  await page.waitForURL(/after=/);
  await page.reload();
  await page.getByText(/^51–100 of/).waitFor();
  expect(await tableRows(page, 'Results')).not.toContainEqual(first[0]);

  await pick(page, 'Parameter', /transit frequency/);
  await page.getByText('71 results').waitFor();
  await page.getByRole('link', { name: '(0, 0)' }).first().click();
  await plotted(page, 'fT against Ic');
});

test("a die overlays its pair's other device, whose HTML name stays text", async () => {
  await openDie('npn_0.2x8_a');
  const figure = page.getByRole('figure', { name: 'fT against Ic' });
  await figure.locator('.legendtext', { hasText: HTML_NAME }).waitFor();
  expect(await figure.locator('a').count()).toBe(0);
  await page.getByRole('columnheader', { name: HTML_NAME, exact: true }).waitFor();

  await open('devices');
  expect((await tableRows(page, 'Devices')).map(([name]) => name)).toContain(HTML_NAME);
});

test('a die leads to its raw bytes, and its chart can be saved', async () => {
  await openDie('npn_0.2x2_a');
  const download = async (target) => {
    const [saved] = await Promise.all([page.waitForEvent('download'), target.click()]);
    return readFileSync(await saved.path());
  };
  const path = 'SIMULATED/W01/X0_Y0/npn_0.2x2_a.hot.mdm';
  const bytes = await download(page.getByRole('link', { name: path }));
  expect(bytes.equals(readFileSync(join(dir, path)))).toBe(true);
  await page.getByTitle(createHash('sha256').update(bytes).digest('hex')).waitFor();

  await plotted(page, 'fT against Ic');
  await page.getByRole('button', { name: 'Save fT against Ic' }).click();
  expect(String(await download(page.getByRole('menuitem', { name: 'Save as SVG' })))).toMatch(/^<svg/);
});

test('dragging over a chart zooms in', async () => {
  await openDie('npn_0.2x2_a');
  await plotted(page, 'fT against Ic');
  const plot = page.getByRole('figure', { name: 'fT against Ic' }).locator('.js-plotly-plot');
  const span = () => plot.evaluate(({ layout }) => layout.xaxis.range[1] - layout.xaxis.range[0]);
  // The other device's values and curves arrive apart, and each may move the chart.
  await page.getByRole('columnheader', { name: 'npn_0.2x2_b', exact: true }).waitFor();
  await plot.locator('.legendtext', { hasText: 'npn_0.2x2_b' }).waitFor();
  await plot.scrollIntoViewIfNeeded();
  const [before, { x, y }] = [await span(), await plot.boundingBox()];
  await page.mouse.move(x + 200, y + 100);
  await page.mouse.down();
  await page.mouse.move(x + 350, y + 200, { steps: 5 });
  await page.mouse.up();
  await eventually(async () => expect(await span()).toBeLessThan(before / 2));
});

test('dropping the same folder sends no bytes and changes nothing', async () => {
  await open('uploads');
  const sent = [];
  page.on('request', (request) => request.url().endsWith('/blobs') && sent.push(request));
  const { x, y } = await page.getByText('Drop a campaign folder here').boundingBox();
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x,
      y,
      data: { items: [], files: [dir], dragOperationsMask: 1 },
    });
  await confirmImport(page);
  expect(await uploadDone(page, 2).textContent()).toContain('no new measurements');
  expect(sent).toEqual([]);
});

test('a new setting recomputes the die, whose earlier run stays readable', async () => {
  await open('uploads');
  writeFileSync(join(dir, 'campaign.yaml'), 'dc_vbe: 0.8 V\n');
  await chooseFolder(page, dir);
  await confirmImport(page);
  await uploadDone(page, 3).waitFor();
  await openDie('npn_0.2x2_a');
  await page.getByText('dc_vbe: 800 mV').waitFor();
  await pick(page, 'Run', /^1:/);
  await page.getByText('This is an earlier run').waitFor();
  await page.getByText('dc_vbe: 700 mV').waitFor();
});

test('a faulty devices.csv is refused with its line', async () => {
  await open('uploads');
  edit('devices.csv', (text) => text.replace(',npn,', ',teapot,'));
  await chooseFolder(page, dir);
  expect(await page.getByRole('alert').textContent()).toMatch(/devices\.csv\D+\d+.*teapot/);
});
