import { readFileSync } from 'node:fs';
import { launchBrowser, openPage } from '../support/browser';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { sharedPlatform } from '../support/platform';
import { askApi, pick, plotted, signIn, tableRows } from './journey';

let platform, browser, account, page, complaints;

const open = (path, search = {}) => page.goto(`/projects/lot/${path}?${new URLSearchParams(search)}`);
const openDie = (setup) =>
  open('die', { lot: 'SIMULATED', wafer: '01', x: 0, y: 0, device: 'npn_0.2x2_a', setup });

async function download(name) {
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name }).click(),
  ]);
  return readFileSync(await saved.path(), 'utf8');
}

beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('acme');
  await platform.upload(
    account.token,
    writeFiles(temporaryFolder(), simulatedFiles({ dies: 2, sizes: 2 })),
    'lot',
  );
  ({ page, complaints } = await openPage(browser, platform.url));
  await signIn(page, account, '/projects/lot/methods');
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

test('an option, a method and a quantity are saved as a recipe, once their fault is mended', async () => {
  await page.getByRole('textbox', { name: 'dc_vbe' }).fill('0.72 V');
  await page.getByLabel('Run substrate-network').check();
  await page.getByRole('button', { name: 'Add a quantity' }).click();
  await page.getByLabel('Name of quantity 1').fill('tau_f');
  await page.getByLabel('Expression of quantity 1').fill('ft_peak + cbe0');
  await page.getByRole('button', { name: 'Save and recompute' }).click();
  await page.getByText(/cannot add Hz and F/).waitFor();

  await page.getByLabel('Expression of quantity 1').fill('1 / (2 pi ft_peak)');
  await page.getByRole('button', { name: 'Add a quantity' }).click();
  await page.getByLabel('Name of quantity 2').fill('tau_f');
  await page.getByLabel('Expression of quantity 2').fill('cbe0 + cbc0');
  await page.getByText('This name is used above').waitFor();
  expect(await page.getByRole('button', { name: 'Save and recompute' }).isDisabled()).toBe(true);
  await page.getByLabel('Name of quantity 2').fill('c_total');
  const definitions = page.getByRole('combobox', { name: 'ft_definition' }).getByRole('option');
  expect(await definitions.allTextContents()).toEqual(['magnitude', 'imaginary']);
  await page.getByRole('button', { name: 'Save and recompute' }).click();
  await page.getByRole('button', { name: /^Recipe 2/ }).click();
  await page.getByRole('cell', { name: 'dc_vbe' }).waitFor();
  await page.getByText(/^Recipe 2\. Saving/).waitFor();
  expect(await page.getByLabel('Name of quantity 1').inputValue()).toBe('c_total');
  await platform.idle(account.token, 'lot');
  await open('wafers', { parameter: 'tau_f' });
  await page.getByRole('link', { name: /^Die \(0, 0\): [\d.]+ ps/ }).waitFor();
});

test("a die shows a method's fit beside its data, and gives its subcircuit", async () => {
  await openDie('cold');
  await page.getByRole('tab', { name: 'Substrate network' }).click();
  const { traces } = await plotted(page, 'Ccs against frequency, measured and fitted');
  expect(traces.length).toBeGreaterThan(1);
  expect(traces[1].y.at(-1)).toBeWithin(traces[0].y.at(-1), 0.01);
  expect(await download(/SPICE subcircuit/)).toContain('.subckt substrate_npn_0_2x2_a');
});

test('two runs are compared', async () => {
  await openDie('hot');
  await pick(page, 'Compare with', /1/);
  const changed = (await tableRows(page, 'Changed values')).map(([label]) => label);
  expect(changed).toEqual(['Ic', 'Ib', 'β', 'tau_f']);
  expect(await tableRows(page, 'Differences')).toContainEqual(['methods.gummel.dc_vbe', '700 mV', '720 mV']);
});

test('the studies hold fmax against Rsub, and design a matched structure', async () => {
  await open('studies');
  const query = '{ project(slug: "lot") { studies { tables { title rows } } } }';
  const [{ title, rows }] = (await askApi(platform, account.token, query)).project.studies[0].tables;
  expect((await tableRows(page, title)).map(([name]) => name)).toEqual(rows.map(([name]) => name));

  for (const [name, text] of Object.entries({
    frequency: '32 GHz',
    input_capacitance: '32 fF',
    gm: '7.3 mS',
  }))
    await page.locator(`[name=${name}]`).fill(text);
  await page.getByRole('button', { name: 'Design', exact: true }).click();
  await page.waitForURL(/design=/);
  await page.reload();
  await page.getByText('219.2 pH').waitFor();
  expect(await download('Predicted S')).toContain('# Hz S RI R 50');
});
