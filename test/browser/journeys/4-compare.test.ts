import { readFileSync } from 'node:fs';
import { launchBrowser, openPage } from '../../support/browser';
import { writeFiles } from '../../support/campaign';
import { temporaryFolder } from '../../support/cli';
import { sharedPlatform } from '../../support/platform';
import { eventually } from '../../support/waiting';
import { openTab, pick, signIn, tableRows } from '../journey';

/** Simulated monitors: 3 lots of 2 wafers of 6 dies. `cox` rises by 1 fF a lot, and `rs` by 10 Ω a die. */
const DIES = ['A', 'B', '<b>C'].flatMap((lot, l) =>
  [1, 2].flatMap((wafer) =>
    [0, 1, 2, 3, 4, 5].map((x) => [lot, wafer, x, 0, (5.05 + l + 0.1 * x).toFixed(2), 100 + 10 * x + wafer]),
  ),
);
const FILES = {
  'monitors.csv': `lot,wafer,x,y,cox (fF),rs (ohm)\n${DIES.join('\n')}\n`,
  'devices.csv': 'device,kind\nmonitors,monitor\n',
  'campaign.yaml': `lot_order: [A, B]
spec_limits: [{parameter: cox, high: 7.5 fF}]
exclusions: [{lot: A, wafer: 1, x: 5, y: 0, reason: Scratch}]
`,
};
const VIEWS = ['Box plot', 'Histogram', 'Trend', 'Scatter'];

let browser, page, complaints;
beforeAll(async () => {
  const platform = sharedPlatform();
  const account = await platform.createTenant('acme');
  await platform.upload(account.token, writeFiles(temporaryFolder(), FILES), 'lots');
  browser = await launchBrowser();
  ({ page, complaints } = await openPage(browser, platform.url));
  await signIn(page, account, '/projects/lots');
});
afterEach(() => expect(complaints.splice(0)).toEqual([]));
afterAll(() => browser?.close());

const plot = (title) => page.getByRole('figure', { name: title, exact: true }).locator('.js-plotly-plot');

/** Where a point, in the units of the axes, is on the screen. */
async function spot(title, [x, y]) {
  await plot(title).scrollIntoViewIfNeeded();
  return plot(title).evaluate(
    (element, point) => {
      const { left, bottom, width, height } = element.querySelector('.nsewdrag').getBoundingClientRect();
      const share = (value, { range: [from, to] }) => (value - from) / (to - from);
      const { xaxis, yaxis } = element.layout;
      return [left + width * share(point[0], xaxis), bottom - height * share(point[1], yaxis)];
    },
    [x, y],
  );
}

async function click(title, point) {
  const at = await spot(title, point);
  // Plotly clicks on what it last found under the pointer.
  await page.mouse.move(...at);
  await plot(title).locator('.hovertext').waitFor();
  await page.mouse.click(...at);
}

async function drag(title, from, to) {
  const ends = [await spot(title, from), await spot(title, to)];
  await page.mouse.move(...ends[0]);
  await page.mouse.down();
  await page.mouse.move(...ends[1], { steps: 4 });
  await page.mouse.up();
}

/** Each view highlights this many dies, and all that draw dies highlight the ones that are listed. */
const highlights = (count) =>
  eventually(async () => {
    const listed = count > 0 ? (await tableRows(page, 'Selected dies')).map(([die]) => die).sort() : [];
    expect(listed).toHaveLength(count);
    for (const title of VIEWS) {
      const marks = await plot(title).evaluate(({ data }) =>
        data
          .filter(({ meta }) => meta === 'selected')
          .flatMap(({ y, customdata }) => y.map((height, i) => ({ height, die: customdata[i].places?.[0] }))),
      );
      if (title === 'Histogram') expect(marks.reduce((sum, { height }) => sum + height, 0)).toBe(count);
      else
        expect(marks.map(({ die }) => `${die.lot}/${die.wafer} (${die.x}, ${die.y})`).sort()).toEqual(listed);
    }
    return listed;
  });

test('lots are compared with no click, each in one colour, against their limit', async () => {
  await openTab(page, 'Compare');
  expect(await tableRows(page, 'Statistics')).toEqual([
    ['A', '11', '1', '5.277', '0.168', '5.050', '5.150', '5.250', '5.400', '5.550', '0'],
    ['B', '12', '0', '6.300', '0.178', '6.050', '6.150', '6.300', '6.450', '6.550', '0'],
    ['<b>C', '12', '0', '7.300', '0.178', '7.050', '7.150', '7.300', '7.450', '7.550', '2'],
    ['All', '35', '1', '6.321', '0.848', '5.050', '5.450', '6.350', '7.150', '7.550', '2'],
  ]);
  for (const title of VIEWS) {
    await plot(title).getByText('High limit').waitFor();
    const colours = await plot(title).evaluate(({ data }) =>
      data.filter(({ name, meta }) => name === 'B' && meta !== 'boxes').map(({ marker }) => marker.color),
    );
    expect([title, colours]).toEqual([title, ['#009e73']]);
  }
  await plot('Box plot').getByText('<b>C').waitFor();
});

test('a box, a bar, a range, a wafer and a rectangle each highlight their dies in every view', async () => {
  await click('Box plot', [0.86, 6.22]);
  expect((await highlights(12)).every((die) => die.startsWith('B/'))).toBe(true);

  await click('Histogram', [5.55, 0.5]);
  expect(await highlights(1)).toEqual(['A/2 (5, 0)']);

  await drag('Histogram', [6.1, 1], [7.6, 3]);
  await highlights(24);

  await click('Trend', [0, 5.25]);
  expect((await highlights(5)).every((die) => die.startsWith('A/1'))).toBe(true);

  await drag('Box plot', [0.7, 6.4], [2.4, 7.1]);
  await highlights(6);

  await drag('Scatter', [135, 5.9], [153, 6.8]);
  expect(await highlights(4)).toEqual(['B/1 (4, 0)', 'B/1 (5, 0)', 'B/2 (4, 0)', 'B/2 (5, 0)']);
});

test('the selection survives a reload and another parameter, and leads to its dies', async () => {
  await page.reload();
  await pick(page, 'Parameter', /^rs/);
  await page.getByText('rs of monitors, in Ω').waitFor();
  await highlights(4);
  expect((await tableRows(page, 'Statistics')).at(-1)).toEqual(expect.arrayContaining(['Selected', '146.5']));
  await page.getByRole('link', { name: 'B/2 (5, 0)' }).click();
  await page.waitForURL('**/die?lot=B&wafer=2&x=5&y=0&*');
  await page.goBack();
  await page.getByRole('button', { name: 'Clear the selection' }).click();
  await highlights(0);
  expect(page.url()).not.toContain('range');
});

test('the keyboard selects wafers in the table, and axe finds nothing serious', async () => {
  await page.getByRole('radiogroup', { name: 'Compare' }).getByText('Wafers').click();
  const table = page.getByRole('table', { name: 'Statistics' });
  await table.getByRole('button', { name: 'A/2' }).press('Enter');
  await highlights(6);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Space');
  await highlights(12);
  await page.getByText('12 of 35 dies selected, on A/2 and B/1').waitFor();

  await page.evaluate(readFileSync(require.resolve('axe-core/axe.min.js'), 'utf8'));
  const { violations } = await page.evaluate('axe.run()');
  expect(violations.filter(({ impact }) => ['serious', 'critical'].includes(impact))).toEqual([]);
});

test("Variation opens on the same parameter, and a lot's mean leads back to its dies", async () => {
  await page.getByRole('link', { name: 'Variance and Cpk' }).click();
  await page.getByText('35 dies on 6 wafers of 3 lots, with a mean of 12').waitFor();
  await plot('Lot means').locator('.point').first().waitFor();
  await click('Lot means', await plot('Lot means').evaluate(({ data }) => [1, data.at(-1).y[1]]));
  await page.getByText('12 of 35 dies selected, on B').waitFor();
});
