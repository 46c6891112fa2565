import { dirname } from 'node:path';
import { launchBrowser, openPage } from '../support/browser';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { libraryFiles, MAPPING, writeLibrary } from '../support/library';
import { sharedPlatform } from '../support/platform';
import { eventually } from '../support/waiting';
import { askApi, chooseFolder, pick, plotted, signIn, tableRows } from './journey';

const NOTE = '<img src=x onerror=alert(1)>';
let platform, browser, account, page, complaints;

beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('acme');
  await platform.upload(account.token, writeFiles(temporaryFolder(), simulatedFiles({ dies: 2 })), 'lot');
});
beforeEach(async () => {
  ({ page, complaints } = await openPage(browser, platform.url));
});
afterEach(() => page.close());
afterAll(() => browser?.close());

const press = (name) => page.getByRole('button', { name, exact: typeof name === 'string' }).click();
const choose = (files) => chooseFolder(page, dirname(writeLibrary(files)));

test('a library is uploaded, verified, judged by new limits, and compared with its next version', async () => {
  await signIn(page, account, '/projects/lot/models');
  await choose({ 'npn.lib': '* x\n.control\n.endc\n' });
  await press('Upload');
  await page.getByText('npn.lib:2: .control is not allowed').waitFor();
  await press('Cancel');

  await choose(libraryFiles(1));
  await page.getByRole('combobox', { name: 'Library' }).fill('npn');
  await page.getByLabel('Note').fill(NOTE);
  await page.getByLabel('Model for every device').fill(MAPPING.model);
  await page.getByLabel('Its parameters').fill(MAPPING.params);
  await press('Upload');
  expect((await tableRows(page, 'Versions of npn'))[0].slice(0, 2)).toEqual(['v1', NOTE]);

  await page.getByRole('link', { name: 'Verification' }).click();
  await press('Verify');
  await page.getByText('No limits checked').waitFor();
  await page.getByText('Simulated by built-in 1.').waitFor();
  await press('Window and limits');
  await page.getByLabel('Limit on ic', { exact: true }).fill('12');
  await press('Save');
  await press('Verify again');
  await press(/^Ic of npn_0.2x2_a: .* fails its limit$/);

  const { detail } = (
    await askApi(
      platform,
      account.token,
      `{ project(slug: "lot") { verification(number: 2) {
      detail(device: "npn_0.2x2_a", quantity: "ic") { setups { rms } dies { x y } charts { title } } } } }`,
    )
  ).project.verification;
  expect((await tableRows(page, 'Errors by setup'))[0][3]).toBe(
    `${(100 * detail.setups[0].rms).toFixed(1)} %`,
  );
  const traces = async () => (await plotted(page, detail.charts[0].title)).traces;
  const [first] = await traces();
  await pick(page, 'Die', `(${detail.dies[1].x}, ${detail.dies[1].y})`);
  await page.reload();
  await eventually(async () => expect((await traces())[0].y).not.toEqual(first.y));
  await press('Close');

  await page.getByRole('tab', { name: 'Libraries' }).click();
  await choose(libraryFiles(2));
  await press('Upload');
  await page.getByText('Version 2 of npn was made from npn.lib.').waitFor();
  await page.getByRole('row', { name: /^v2/ }).getByRole('link', { name: 'Compare' }).click();
  await press('Verify');
  await page.getByText('2 limits newly met and 0 newly broken').waitFor();
  const transitTime = (await tableRows(page, 'Changed parameters')).find(([name]) => name.endsWith('.tf'));
  expect(transitTime.slice(1, 4)).toEqual(['2.2e-12', '1.6e-12', '−27.3 %']);
  await press(/^Ic of npn_0.2x2_a: .*↘.* within its limit$/);
  expect((await traces()).filter(({ name }) => name.endsWith('baseline'))).toHaveLength(1);
  expect(complaints).toEqual([]);
});
