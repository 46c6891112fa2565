import { launchBrowser, openPage } from '../support/browser';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { sharedPlatform } from '../support/platform';
import { plotted, signIn, tableRows } from './journey';

let platform, browser, account, page, complaints;
const upload = (options) =>
  platform.upload(account.token, writeFiles(temporaryFolder(), simulatedFiles(options)), 'lot');

beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('acme');
  await upload({});
  ({ page, complaints } = await openPage(browser, platform.url));
  await signIn(page, account, '/projects/lot/variation');
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

test('the breakdown follows a wafer that arrives, and a point leads to its die', async () => {
  expect((await tableRows(page, 'Variance components'))[1].at(-1)).toBe(
    'One wafer gives no wafer-to-wafer variation.',
  );
  await upload({ firstWafer: 2 });
  await page.getByText('18 dies on 2 wafers of 1 lot').waitFor();

  const { traces } = await plotted(page, 'Tilt');
  expect(traces.find(({ name }) => name?.startsWith('Dies')).x).toHaveLength(18);
  const point = page.getByRole('figure', { name: 'Tilt', exact: true }).locator('.point').first();
  await point.scrollIntoViewIfNeeded();
  await point.click({ force: true });
  await page.waitForURL('**/die?lot=SIMULATED&wafer=01&x=-1&y=-1&*');
});

test('limits are saved once their unit fits, and give Cpk', async () => {
  await page.goto('/projects/lot/variation?view=limits');
  await page.getByRole('button', { name: 'Edit limits' }).click();
  const low = page.getByLabel('Low of entry 1').first();
  await low.fill('20 fF');
  await page.getByRole('button', { name: 'Save and recompute' }).click();
  await page.getByText('ft_peak is in Hz, and "20 fF" does not fit that').waitFor();
  await low.fill('20 GHz');
  await page.getByRole('button', { name: 'Save and recompute' }).click();
  const [row] = await tableRows(page, 'Cpk by device');
  expect(row.slice(0, 4)).toEqual(['npn_0.2x2_a', 'Peak fT', 'hot', '≥ 20 GHz']);
  expect(Number(row[5])).toBeGreaterThan(1);
});

test('the golden die leads to its page', async () => {
  await page.goto('/projects/lot/variation?view=golden&parameters=ic');
  await page.getByText('Closest to the medians of Ic.').waitFor();
  await page
    .getByRole('row', { name: /^1 .*Golden$/ })
    .getByRole('link')
    .click();
  await page.waitForURL('**/die?*');
});
