import { readFileSync } from 'node:fs';
import { launchBrowser, openPage } from '../../support/browser';
import { simulatedFiles, writeFiles } from '../../support/campaign';
import { temporaryFolder } from '../../support/cli';
import { parseCsv } from '../../support/csv';
import { sharedPlatform } from '../../support/platform';
import { openTab, plotted, signIn, tableRows } from '../journey';

let platform, browser, page, complaints;

const form = (name) => page.getByRole('form', { name, exact: true });

async function fillSize(within, width, length) {
  await within.getByLabel('Width (µm)', { exact: true }).fill(width);
  await within.getByLabel('Length (µm)', { exact: true }).fill(length);
}

async function download(role, name) {
  const [saved] = await Promise.all([page.waitForEvent('download'), page.getByRole(role, { name }).click()]);
  return readFileSync(await saved.path(), 'utf8');
}

beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  const account = await platform.createTenant('acme');
  await platform.upload(account.token, writeFiles(temporaryFolder(), simulatedFiles({ sizes: 2 })), 'lot');
  ({ page, complaints } = await openPage(browser, platform.url));
  await signIn(page, account, '/projects/lot');
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

test('a study is read from its figure to its model, which is downloaded', async () => {
  await openTab(page, 'Mismatch');
  const { traces } = await plotted(page, 'Cbe0: 3σ against size');
  const threeSigmas = (await tableRows(page, 'Mismatch')).map((cells) => Number(cells[9]));
  expect(traces.find(({ name }) => name === 'Measured').y).toBeWithin(threeSigmas, 1e-3);

  await page.getByRole('tab', { name: 'Model', exact: true }).click();
  const { kind, parameters } = JSON.parse(await download('link', 'mismatch-model.json'));
  const row = page.getByRole('row', { name: /^sigma_cd_emitter_um/ });
  expect([kind, Number(await row.getByRole('cell').nth(2).textContent())]).toEqual([
    'npn',
    Number(parameters.sigma_cd_emitter_um.value.toPrecision(3)),
  ]);
  expect(await download('button', 'Spectre statistics')).toContain('dist=gauss');
  await page.getByRole('tab', { name: 'Use the model' }).click();
});

test('the size that is found for an offset has that offset', async () => {
  const sizing = form('Smallest size for a σ');
  await sizing.getByLabel('Figure').selectOption('vbe');
  await sizing.getByLabel('σ of a pair (mV)').fill('0.7');
  await sizing.getByRole('button', { name: 'Find size' }).click();
  const [[width, length, , , , remarks]] = await tableRows(page, 'Smallest sizes');
  // The shortest length considered may do better than was asked.
  expect(remarks).not.toContain('shortest');

  await fillSize(form('σ of a size'), width, length);
  await page.getByRole('button', { name: 'Calculate' }).click();
  // The address alone brings both questions and their answers back.
  await page.waitForURL(/sigma=width/);
  await page.reload();
  expect((await tableRows(page, 'Smallest sizes'))[0][1]).toBe(length);
  expect(await sizing.getByLabel('σ of a pair (mV)').inputValue()).toBe('0.7');
  await page.getByText(`${width} × ${Number(length)} µm, base-collector`).waitFor();
  const [, sigma] = (await tableRows(page, 'Predicted σ')).find(([label]) => label === 'Vbe offset');
  expect(parseFloat(sigma)).toBeWithin(0.7, 0.01);
});

test('the scatter shows the samples of the CSV', async () => {
  await form('Monte Carlo').getByLabel('Samples').fill('50');
  await form('Monte Carlo').getByLabel('Seed').fill('9');
  await page.getByRole('button', { name: 'Draw' }).click();
  const { traces } = await plotted(page, 'Ib against Ic');
  const rows = parseCsv(await download('link', 'Samples as CSV'));
  expect(rows).toHaveLength(50);
  expect(traces.find(({ x }) => x.length === 50).y).toBeWithin(
    rows.map(({ delta_ib }) => 100 * delta_ib),
    1e-9,
  );
});

test('a library is made from a chosen card', async () => {
  const library = form('ngspice library');
  const buffer = Buffer.from('.model q npn ikf=500µ', 'latin1');
  await library.locator('input[type=file]').setInputFiles({ name: 'q.lib', mimeType: 'text/plain', buffer });
  await library.getByText('ikf=500µ').waitFor();
  await fillSize(library, '0.2', '2');
  expect(await download('button', 'ngspice library')).toContain('+ ikf={0.0005*mm_k_ic}');
});
