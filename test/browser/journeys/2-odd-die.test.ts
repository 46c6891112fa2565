import { readFileSync } from 'node:fs';
import { launchBrowser, openPage } from '../../support/browser';
import { simulatedFiles, writeFiles } from '../../support/campaign';
import { temporaryFolder } from '../../support/cli';
import { parseCsv } from '../../support/csv';
import { sharedPlatform } from '../../support/platform';
import { eventually } from '../../support/waiting';
import { signIn, tableRows } from '../journey';

const ODD = 'SIMULATED/W02/X1_Y0/npn_0.2x2_a.hot.mdm';
const files = simulatedFiles({ wafers: 2, sizes: 2 });
// The prober landed on the neighbouring, larger transistor.
files[ODD] = files[ODD.replace('0.2x2', '0.2x8')];
files['campaign.yaml'] +=
  'wafer_geometry: {diameter: 100 mm, pitch: [20 mm, 22 mm], centre: [0, 0], notch: down}\n';

let browser, page, complaints;

const figures = async (name) => {
  const group = page.getByRole('group', { name, exact: true });
  await group.waitFor();
  const [names, values] = [
    await group.locator('dt').allTextContents(),
    await group.locator('dd').allTextContents(),
  ];
  return Object.fromEntries(names.map((one, i) => [one, values[i]]));
};

async function downloaded(click) {
  const [download] = await Promise.all([page.waitForEvent('download'), click()]);
  return readFileSync(await download.path());
}

async function saved(format) {
  await page.getByRole('button', { name: /^Save Ic of/ }).click();
  return downloaded(() => page.getByRole('menuitem', { name: `Save as ${format}` }).click());
}

beforeAll(async () => {
  const platform = sharedPlatform();
  const account = await platform.createTenant('odd-die');
  await platform.upload(account.token, writeFiles(temporaryFolder(), files), 'lot');
  browser = await launchBrowser();
  ({ page, complaints } = await openPage(browser, platform.url));
  await signIn(page, account, '/projects/lot/wafers?parameter=ic');
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

test('an odd die is spotted, traced to its file and excluded, and the statistics follow', async () => {
  await page.getByText('100 mm wafer, pitch 20 × 22 mm, notch down').waitFor();
  const before = await figures('Statistics of SIMULATED/02');
  expect(await figures('Statistics of all wafers')).toMatchObject({ n: '18', Excluded: '0' });
  await page.getByRole('link', { name: /^Die \(1, 0\): .*Outlier/ }).click();

  await page.getByRole('figure').locator('.scatterlayer .trace').first().waitFor({ state: 'attached' });
  await page.getByText('is an outlier, and counts').waitFor();
  expect(String(await downloaded(() => page.getByRole('link', { name: ODD }).click()))).toBe(
    String(files[ODD]),
  );

  await page.getByRole('button', { name: 'Exclude…' }).click();
  await page.getByLabel('Reason').fill('Probed the <b>wrong</b> device');
  await page.getByRole('button', { name: 'Exclude and recompute' }).click();
  await page.getByText('Its wafer: n = 8').waitFor();

  await page.goBack();
  await page.getByRole('link', { name: /^Die \(1, 0\): .*Excluded/ }).focus();
  await page.getByText('Excluded: Probed the <b>wrong</b> device').waitFor();
  expect(await figures('Statistics of all wafers')).toMatchObject({ n: '17', Excluded: '1' });
  const after = await figures('Statistics of SIMULATED/02');
  expect(after.n).toBe('8 of 9');

  const rows = parseCsv(String(await saved('CSV')).slice(1)).filter(({ wafer }) => wafer === '02');
  const counted = rows.filter(({ excluded }) => !excluded).map((row) => Number(row['ic (A)']));
  const mean = counted.reduce((a, b) => a + b) / 8;
  const prefix = { n: 1e-9, µ: 1e-6, m: 1e-3 }[after.Mean.at(-2)];
  expect(parseFloat(after.Mean) * prefix).toBeWithin(mean, 1e-3);
  expect(String(await saved('SVG'))).toContain(`n = 8 of 9, Mean = ${after.Mean}, σ = ${after.σ}`);
  expect(String((await saved('PNG')).subarray(1, 4))).toBe('PNG');

  await page.getByRole('link', { name: 'Wafer 02' }).click();
  expect((await tableRows(page, 'Exclusions'))[0][3]).toBe('Probed the <b>wrong</b> device');
  await page.getByRole('button', { name: 'Lift', exact: true }).click();
  await page.getByRole('button', { name: 'Lift and recompute' }).click();
  await eventually(async () => expect(await figures('Statistics of this wafer')).toMatchObject(before));
  expect((await tableRows(page, 'Odd dies'))[0][0]).toBe('(1, 0)');
});

test('the table sorted by value has that die first', async () => {
  await page.goto('/projects/lot/results?parameter=ic&device=npn_0.2x2_a');
  await page.getByRole('button', { name: /Sort with the lowest first/ }).click();
  await page.getByRole('button', { name: /Sort with the highest first/ }).click();
  await eventually(async () =>
    expect((await tableRows(page, 'Results'))[0].slice(1, 3)).toEqual(['02', '(1, 0)']),
  );
});
