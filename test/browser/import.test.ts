import { readFileSync } from 'node:fs';
import { launchBrowser, openPage } from '../support/browser';
import { CAMPAIGN_FILES, SIMULATED_MAP, simulatedFiles, zipOf } from '../support/campaign';
import { failAnalyses } from '../support/failed-work';
import { sharedPlatform } from '../support/platform';
import { confirmImport, createProject, openTab, pick, signIn, tableRows, uploadDone } from './journey';

let platform, browser, account, page, complaints, slug;

const chooseFile = (name, content) =>
  page
    .locator('input[type=file][multiple]')
    .setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
const idle = () => platform.idle(account.token, slug);

// Each test goes on with the project that the one before leaves.
beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  ({ page, complaints } = await openPage(browser, platform.url));
  account = await platform.createTenant('acme');
  await signIn(page, account);
  slug = await createProject(page, 'Bare');
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

test('the wizard proposes what a bare archive is, follows corrections and asks for the bias', async () => {
  await chooseFile(
    'lot.zip',
    zipOf({ ...simulatedFiles({}, CAMPAIGN_FILES), '<b>notes.txt': 'Probed on Friday.' }),
  );
  const pattern = page.getByLabel('Pattern 1', { exact: true });
  expect(await pattern.inputValue()).toBe('{lot}/W{wafer}/X{x}_Y{y}/{device}.{setup}.*');
  expect((await tableRows(page, 'Files'))[0].slice(0, 2)).toEqual([
    expect.stringMatching(/^<b>notes.txtWarning/),
    'Left out',
  ]);

  await pattern.fill('{lott}/*');
  await page.getByRole('alert').getByText('{lott}, which is none of').waitFor();
  expect(await page.getByRole('button', { name: 'Import', exact: true }).isDisabled()).toBe(true);
  await pattern.fill('W{wafer}/X{x}_Y{y}/{device}.{setup}.*');
  await page.getByLabel('Lot', { exact: true }).fill('SIMULATED');
  await page.getByRole('cell', { name: 'pattern, defaults' }).first().waitFor();
  for (const name of ['vb', 'vc']) await page.getByLabel(`${name} of cold`).fill('0');
  await confirmImport(page);
  await uploadDone(page, 1).waitFor();

  await page.goto(`/projects/${slug}/results?parameter=cbe0`);
  const rows = await tableRows(page, 'Results');
  expect([rows.length, rows.join()]).toEqual([18, expect.not.stringMatching(/assumed/i)]);
});

test('the device table is edited in place, and a fault keeps what was typed', async () => {
  await openTab(page, 'Devices');
  await page.getByRole('button', { name: 'Edit the devices' }).click();
  const width = page.getByLabel('W (µm) of npn_0.2x2_a');
  await width.fill('wide');
  await page.getByLabel('De-embedding of npn_0.2x2_a').selectOption('open');
  await page.getByRole('button', { name: 'Save and recompute' }).click();
  await page.getByRole('alert').getByText('"wide", which is not a number').waitFor();
  expect(await width.getAttribute('aria-invalid')).toBe('true');
  await width.fill('0.25');
  await page.getByRole('button', { name: 'Save and recompute' }).click();
  expect((await tableRows(page, 'Devices'))[0]).toEqual(
    expect.arrayContaining(['npn_0.2x2_a', '0.25 × –', 'open']),
  );
  await idle();
});

test('a map is aligned, and its bins filter the wafer statistics and the mismatch', async () => {
  await openTab(page, 'Uploads');
  await chooseFile('wafer.map', SIMULATED_MAP);
  await confirmImport(page);
  await uploadDone(page, 3).waitFor();
  await openTab(page, 'Bin maps');
  await page.getByText('Off the map: 5 of 9 measured dies.').waitFor();
  await page.getByRole('button', { name: 'Fit by outline' }).click();
  await page.getByText('Every measured die is on the map.').waitFor();
  expect(await tableRows(page, 'Bins')).toEqual([
    ['1', 'Pass', '8', '8'],
    ['2', 'Fail', '1', '1'],
  ]);
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.locator('button:disabled:not([data-loading])', { hasText: /^Save$/ }).waitFor();
  await idle();

  await openTab(page, 'Wafers');
  await pick(page, 'Bins', 'pass');
  await page.getByText('8 of 9').waitFor();
  await page.goto(`/projects/${slug}/mismatch?bins=pass`);
  expect((await tableRows(page, 'Mismatch'))[0][2]).toBe('8');
});

test('a raw file is inspected and converted from its die', async () => {
  await page.goto(`/projects/${slug}/die?lot=SIMULATED&wafer=01&x=0&y=0&device=npn_0.2x2_a&setup=hot`);
  await page.getByRole('button', { name: /Inspect or convert .*hot.mdm/ }).click();
  expect(await tableRows(page, 'Contents')).toContainEqual(['Format', 'IC-CAP MDM']);
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: '.csv' }).click(),
  ]);
  expect([saved.suggestedFilename(), readFileSync(await saved.path(), 'utf8')]).toEqual([
    'npn_0.2x2_a.hot.csv',
    expect.stringMatching(/^.*freq,s11_re,s11_im/),
  ]);
});

test('a draft waits in the history, and an upload can be withdrawn', async () => {
  await page.goto(`/projects/${slug}/uploads`);
  await chooseFile('readme.txt', 'Nothing to measure.');
  await page.getByRole('heading', { name: 'Review upload 5' }).waitFor();
  await page.reload();
  await page.getByRole('button', { name: 'Review upload 5' }).click();
  await page.getByRole('button', { name: 'Discard' }).click();
  await page.getByRole('button', { name: 'Withdraw upload 3' }).click();
  await page.getByRole('button', { name: 'Withdraw its files' }).click();
  await page.getByRole('button', { name: 'Withdraw upload 3' }).waitFor({ state: 'hidden' });
  await idle();
  await openTab(page, 'Bin maps');
  await page.getByText('This wafer has no map').waitFor();
});

test('an upload outlasts a dropped connection and a lost answer, and a failed job shows its cause and is retried', async () => {
  await page.goto('/');
  slug = await createProject(page, 'Troubled');
  await page.route('**/api/v1/blobs', (route) => route.abort(), { times: 1 });
  let creations = 0;
  await page.route('**/graphql', async (route) => {
    if (!route.request().postData().includes('mutation CreateUpload') || creations++ > 0)
      return route.continue();
    await route.fetch();
    return route.abort();
  });
  await chooseFile('lot.zip', zipOf(simulatedFiles({ dies: 2 })));
  await confirmImport(page);
  await uploadDone(page, 1).waitFor();
  await page.unrouteAll();
  expect([creations, await tableRows(page, 'Uploads')]).toMatchObject([2, { length: 1 }]);
  expect(complaints.splice(0)).toEqual(Array(2).fill(expect.stringContaining('ERR_FAILED')));

  await failAnalyses(platform, account.token, slug);
  await page.reload();
  const [row] = await tableRows(page, 'Jobs that met an error');
  expect(row.slice(0, 4)).toEqual([
    'Analysing wafer SIMULATED/01',
    '1',
    'Given up',
    'Stored object <b>x</b> is missing',
  ]);
  await page.getByRole('button', { name: 'Retry: Analysing wafer' }).click();
  await page.getByRole('table', { name: 'Jobs that met an error' }).waitFor({ state: 'detached' });
  await idle();
  const summary = await platform.request(account.token, `/api/v1/projects/${slug}/summary`);
  expect(await summary.json()).toMatchObject({ failedTasks: 0 });
});
