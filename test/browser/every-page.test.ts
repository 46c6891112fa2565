import { seriousFindings } from '../support/axe';
import { launchBrowser, openPage } from '../support/browser';
import { DEMO_VIEWS, openSettled, startDemo } from '../support/demo';
import { signIn } from './journey';

let demo, browser, page, complaints;

beforeAll(async () => {
  [demo, browser] = [await startDemo(5), await launchBrowser()];
  ({ page, complaints } = await openPage(browser, demo.url));
  await signIn(page, demo.account);
  await page.locator('[name=password]').waitFor({ state: 'detached' });
}, 400_000);
afterAll(async () => {
  await browser?.close();
  await demo?.stop();
});

async function turn(colorScheme) {
  await page.emulateMedia({ colorScheme });
  await page.locator(`html[data-mantine-color-scheme=${colorScheme}]`).waitFor();
}

test("the views below reach every page of a project's navigation", async () => {
  await openSettled(page, DEMO_VIEWS.wafers);
  const links = await page.getByRole('navigation', { name: 'Project' }).getByRole('link').all();
  const pageOf = (path) => path.split('?')[0].split('/')[3];
  const pages = await Promise.all(links.map(async (link) => pageOf(await link.getAttribute('href'))));
  expect(Object.values(DEMO_VIEWS).map(pageOf)).toEqual(expect.arrayContaining(pages));
  expect(pages.length).toBeGreaterThan(10);
});

test.each(Object.entries(DEMO_VIEWS))(
  'the demo fills %s, which is accessible in both colour schemes',
  async (_, path) => {
    await openSettled(page, path);
    const faults = await page.evaluate(() => ({
      empty: [...document.querySelectorAll('[data-empty]')].map(({ textContent }) => textContent),
      isTooWide: document.documentElement.scrollWidth > innerWidth,
    }));
    expect(faults).toEqual({ empty: [], isTooWide: false });
    expect(await seriousFindings(page)).toEqual([]);
    await turn('dark');
    expect(await seriousFindings(page, ['color-contrast', 'link-in-text-block'])).toEqual([]);
    await turn('light');
    expect(complaints.splice(0)).toEqual([]);
  },
);
