import { seriousFindings } from '../../support/axe';
import { launchBrowser, openPage } from '../../support/browser';
import { CAMPAIGN_FILES, simulatedFiles, writeFiles } from '../../support/campaign';
import { temporaryFolder } from '../../support/cli';
import { sharedPlatform } from '../../support/platform';
import { chooseFolder, confirmImport, createProject, signIn, tableRows, uploadDone } from '../journey';

const SPOILT = 'SIMULATED/W01/X0_Y0/npn_0.2x2_a.cold.s2p';
let browser;
afterAll(() => browser?.close());

test('a bare folder is dropped, confirmed and followed, and its faulty file is found and mended', async () => {
  const platform = sharedPlatform();
  browser = await launchBrowser();
  const { page, complaints } = await openPage(browser, platform.url);
  const files = simulatedFiles({ dies: 3 }, CAMPAIGN_FILES);
  const dir = writeFiles(temporaryFolder(), {
    ...files,
    [SPOILT]: files[SPOILT].replace(/^(4000000000) \S+/m, '$1 <b>OVLD'),
  });
  await signIn(page, await platform.createTenant('acme'));
  await createProject(page, 'First');

  const { x, y } = await page.getByText('Drop a campaign folder here').boundingBox();
  const devtools = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await devtools.send('Input.dispatchDragEvent', {
      type,
      x,
      y,
      data: { items: [], files: [dir], dragOperationsMask: 1 },
    });
  expect(await page.getByLabel('Pattern 1', { exact: true }).inputValue()).toBe(
    '{lot}/W{wafer}/X{x}_Y{y}/{device}.{setup}.*',
  );
  expect((await tableRows(page, 'Files'))[0][0]).toContain(SPOILT);
  expect(await seriousFindings(page)).toEqual([]);
  await confirmImport(page);
  await page.getByRole('progressbar', { name: 'Upload progress' }).waitFor();
  expect(await uploadDone(page, 1).textContent()).toContain('See the error below');

  await page.getByRole('button', { name: SPOILT }).click();
  const faulty = page.getByRole('list', { name: 'Lines of the file' }).locator('[aria-current]');
  expect([await faulty.getAttribute('data-number'), await faulty.textContent()]).toEqual([
    '6',
    expect.stringMatching(/^4000000000 <b>OVLD /),
  ]);
  await page.keyboard.press('Escape');

  await chooseFolder(page, writeFiles(dir, files));
  await confirmImport(page);
  expect(await uploadDone(page, 2).textContent()).toContain('It added 1 file.');
  await page.getByRole('button', { name: SPOILT }).waitFor({ state: 'detached' });
  await page.getByRole('link', { name: 'See the wafers' }).click();
  await page.getByRole('heading', { name: 'Wafers', level: 1 }).waitFor();
  expect(complaints).toEqual([]);
});
