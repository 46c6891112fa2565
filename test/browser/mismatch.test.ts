import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser, openPage } from '../support/browser';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { sharedPlatform } from '../support/platform';
import { eventually } from '../support/waiting';
import { askApi, openTab, plotted, signIn, tableRows } from './journey';

const PAIR = 'npn_0.2x2';
const campaign = (options) =>
  writeFiles(temporaryFolder(), simulatedFiles({ dies: 9, sizes: 2, ...options }));

let platform, browser, account, page, complaints;
beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('acme');
  await platform.upload(account.token, campaign(), 'lot');
  ({ page, complaints } = await openPage(browser, platform.url));
  await signIn(page, account, '/projects/lot/mismatch?parameter=ic');
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

const ask = async (fields) =>
  (await askApi(platform, account.token, `{ project(slug: "lot") { ${fields} } }`)).project;
const overall = async () =>
  (await ask(`mismatch(filter: { level: all, pair: "${PAIR}", parameter: "ic" }) { nodes { sigma } }`))
    .mismatch.nodes[0];
const press = (name) => page.getByRole('button', { name, exact: true }).click();
const openView = (name) => page.getByRole('tab', { name }).click();
const statistics = (text) => page.getByRole('group', { name: 'Statistics' }).getByText(text).waitFor();

/** Plotly takes clicks on a layer above its points, and only after the pointer has come to one. */
async function clickFirstPoint(title) {
  const figure = page.getByRole('figure', { name: title, exact: true });
  await eventually(async () => {
    await page.mouse.move(0, 0);
    await figure.locator('.scatterlayer .point').first().hover({ force: true });
    expect(await figure.locator('.on-link').count()).toBe(1);
  });
  await page.mouse.down();
  await page.mouse.up();
}

test("a size's point leads to its dies, and a die's to its two measurements", async () => {
  const { traces, yTitle } = await plotted(page, 'Ic: 3σ against size');
  expect(yTitle).toBe('3σ (%)');
  expect(traces.find(({ name }) => name === 'Measured').y[0]).toBeWithin(300 * (await overall()).sigma, 1e-9);
  const moreDies = async () => Number((await tableRows(page, 'Checks'))[0].at(-1));
  const coarse = await moreDies();
  await page.getByLabel('Wanted precision of σ').fill('5');
  await eventually(async () => expect(await moreDies()).toBeGreaterThan(3 * coarse));

  await clickFirstPoint('Ic: 3σ against size');
  await clickFirstPoint('Ic: normal Q-Q plot');
  const { points } = (
    await ask(`mismatchDistribution(pair: "${PAIR}", parameter: "ic") { points { x y delta } }`)
  ).mismatchDistribution;
  const [{ x, y, delta }] = points.sort((p, q) => p.delta - q.delta);
  const drawer = page.getByRole('dialog', { name: `Die (${x}, ${y}) of SIMULATED/01` });
  await drawer.getByText(`${(100 * delta).toFixed(3).replace('-', '−')} %`).waitFor();
  for (const end of ['a', 'b'])
    await drawer.getByRole('link', { name: `SIMULATED/W01/X${x}_Y${y}/${PAIR}_${end}.hot.mdm` }).waitFor();
});

test('that die is excluded with a reason, the statistics follow, and its page says so', async () => {
  await press('Exclude…');
  await page.getByLabel('Reason').fill('<b>Probe</b> scratch');
  await press('Exclude and recompute');
  await statistics('1 excluded');
  await statistics(`${(100 * (await overall()).sigma).toFixed(3)} %`);
  await page.getByRole('link', { name: 'Curves and provenance' }).first().click();
  expect((await tableRows(page, 'Exclusions'))[0].slice(2, 5)).toEqual([
    PAIR,
    '<b>Probe</b> scratch',
    account.email,
  ]);
});

test('the fit is switched, and the form of the methods keeps it and the exclusion', async () => {
  await page.goto('/projects/lot/mismatch?view=model');
  await page.getByText('Staged, as in the paper').click();
  await page.getByText('A staged fit').waitFor();
  await plotted(page, 'Peak fT: 3σ against size');
  await openTab(page, 'Methods');
  await page.getByRole('textbox', { name: 'dc_biases' }).fill('0.75 V');
  await press('Save and recompute');
  await eventually(async () =>
    expect((await ask('settings')).settings).toMatchObject({
      dc_biases: ['0.75 V'],
      mismatch_fit: 'staged',
      exclusions: [{ pair: PAIR }],
    }),
  );
  await platform.idle(account.token, 'lot');
  await page.goto('/projects/lot/mismatch?parameter=ic');
  expect((await plotted(page, 'Ic: σ against Vbe')).traces[0].x).toEqual([0.7, 0.75]);
});

test('the exclusion is lifted, a cell plots its dies, and the page follows a further wafer', async () => {
  await openView('Exclusions (1)');
  await press('Lift');
  await press('Lift and recompute');
  await page.getByText('Nothing is excluded').waitFor();
  await openView('Correlations');
  await page.getByRole('button', { name: /^Ib and Ic:/ }).click();
  const dies = async () => (await plotted(page, 'Ib against Ic')).traces.flatMap(({ x }) => x).length;
  expect(await dies()).toBe(9);
  await platform.upload(account.token, campaign({ firstWafer: 2 }), 'lot');
  await eventually(async () => expect(await dies()).toBe(18));
});

test("in report.html a size's point leads to its dies, and a die's to both files", async () => {
  const out = temporaryFolder();
  await runCli(['analyze', campaign(), '--out', out]);
  await page.goto(pathToFileURL(join(out, 'report.html')).href);
  await page.locator('.chart .points a').first().click();
  await page.locator(':target .maps a', { hasText: '(1, 0)' }).click();
  const panel = await page.locator('aside:visible').innerText();
  for (const end of ['a', 'b']) expect(panel).toContain(`SIMULATED/W01/X1_Y0/${PAIR}_${end}.cold.s2p`);
  await page.getByRole('link', { name: 'Close' }).click();
  await page.locator('aside:visible').waitFor({ state: 'detached' });
});
