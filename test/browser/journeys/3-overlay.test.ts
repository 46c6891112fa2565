import { readFileSync } from 'node:fs';
import { launchBrowser, openPage } from '../../support/browser';
import { simulatedFiles, writeFiles } from '../../support/campaign';
import { temporaryFolder } from '../../support/cli';
import { MAPPING_FLAGS, writeLibrary } from '../../support/library';
import { sharedPlatform } from '../../support/platform';
import { eventually } from '../../support/waiting';
import { pick, signIn } from '../journey';

let browser, page, complaints, files;

const figure = (name) => page.getByRole('figure', { name, exact: true });
const choose = (text) => page.locator('label').getByText(text, { exact: true }).click();
const drawn = (title, count) =>
  eventually(async () => {
    const traces = await figure(title)
      .locator('.js-plotly-plot')
      .evaluate(({ data }) => data.map(({ name, x, y }) => ({ name, x, y })));
    expect(traces).toHaveLength(count);
    return traces;
  });
async function save(title, format) {
  await page.getByRole('button', { name: `Save ${title}`, exact: true }).click();
  const download = page.waitForEvent('download');
  await page.getByRole('menuitem', { name: `Save as ${format}` }).click();
  return readFileSync(await (await download).path());
}

beforeAll(async () => {
  const platform = sharedPlatform();
  browser = await launchBrowser();
  const account = await platform.createTenant('acme');
  files = simulatedFiles({ wafers: 2, dies: 3, sizes: 1 });
  await platform.upload(account.token, writeFiles(temporaryFolder(), files), 'lot');
  await platform.library(account.token, 'lot', 'upload', writeLibrary(), ...MAPPING_FLAGS);
  ({ page, complaints } = await openPage(browser, platform.url, { colorScheme: 'dark' }));
  await signIn(page, account, '/projects/lot/die?lot=SIMULATED&wafer=01&x=0&y=0&setup=cold');
  await page.getByRole('heading', { name: 'Die (0, 0)' }).waitFor();
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

test("from a die to its neighbours' S-parameters, raw, de-embedded and simulated", async () => {
  await page.getByRole('link', { name: 'Overlay S-parameters' }).click();
  await choose('Raw');
  const [raw] = await drawn('S₁₁, Smith chart', 2);
  const device = new URL(page.url()).searchParams.get('device');
  const rows = files[`SIMULATED/W01/X0_Y0/${device}.cold.s2p`].trim().split('\n').slice(2);
  const column = (i) => rows.map((row) => Number(row.split(' ')[i]));
  expect([...raw.x, ...raw.y]).toBeWithin([...column(1), ...column(2)], 1e-9);

  await choose('All dies of the wafer (3)');
  await choose('Model');
  await drawn('S₂₁, polar', 9);
  await choose('This die on all wafers (2)');
  await choose('dB');
  const names = (await drawn('|S₂₁| in dB', 6)).map(({ name }) => name);
  expect(names).toEqual(
    expect.arrayContaining(['wafer 01, raw', 'wafer 02, de-embedded', 'wafer 02, model']),
  );

  await choose('Y');
  await choose('Phase');
  await page.reload();
  // A junction that is off is a capacitor.
  for (const { y } of await drawn('Phase of Y₁₁', 6)) expect(y[0]).toBeWithin(90, 0.03);
});

test('a plot zooms by keyboard, and is saved on white with its title and legend', async () => {
  const title = 'Phase of Y₁₁';
  const range = () =>
    figure(title)
      .locator('.js-plotly-plot')
      .evaluate(({ layout }) => layout.xaxis.range);
  const [from, to] = await range();
  await figure(title).getByRole('application').press('+');
  await eventually(async () => expect((await range())[0]).toBeGreaterThan(from));
  await figure(title).getByRole('button', { name: 'Reset zoom' }).click();
  await eventually(async () => expect(await range()).toBeWithin([from, to], 1e-9));

  const svg = String(await save(title, 'SVG'));
  for (const part of [title, 'wafer 02, model', 'fill: rgb(255, 255, 255)']) expect(svg).toContain(part);
  expect((await save(title, 'PNG')).toString('latin1', 1, 4)).toBe('PNG');
  const [header, first] = String(await save(title, 'CSV')).split('\n');
  expect(header).toContain('freq (Hz),Re Y11 (S),Im Y11 (S),Phase of Y11 (°)');
  expect(first).toContain(',1000000000,');
});

test('the slider steps through the biases, and a trace that lacks one is not drawn', async () => {
  await page.goto('/projects/lot/overlay?setup=cold&parameters=H&format=db');
  await choose('Traces that I add');
  await pick(page, 'Setup', 'hot');
  await page.getByRole('button', { name: 'Add this trace' }).click();
  const slider = page.getByRole('slider', { name: 'Bias' });
  await page.getByText(/of 17$/).waitFor();
  await slider.press('Home');
  await slider.press('ArrowRight');
  await page.waitForURL(/bias=vb\*0\.66/);
  expect((await slider.getAttribute('aria-valuetext')).replace(/\s/g, ' ')).toBe('Vb = 0.66 V, Vc = 1.2 V');
  await page.getByText('No data at this bias for 1 of 2 traces').waitFor();
  await page
    .getByRole('listitem')
    .filter({ hasText: 'cold' })
    .getByText('Not measured at this bias')
    .waitFor();
  const [low] = await drawn('|H₂₁| in dB', 1);
  expect(low.name).toBe('hot, de-embedded');
  await slider.press('End');
  await eventually(async () => expect((await drawn('|H₂₁| in dB', 1))[0].y[0]).toBeGreaterThan(low.y[0] + 3));

  await page.getByRole('button', { name: 'Remove cold' }).click();
  await page.getByText('16 of 16').waitFor();
});
