import { load } from '../load.mjs';
import { RUNS, summary } from './timing.mjs';

/** From the start of navigation, with an empty cache, to the first frame after the content is there. */
export async function measurePages(server, { email, password }) {
  const { launchBrowser, openPage } = await load('test/support/browser.ts');
  const browser = await launchBrowser();
  const { page: first } = await openPage(browser, server.url);
  await first.goto('/');
  await first.getByLabel('E-mail').fill(email);
  await first.locator('[name=password]').fill(password);
  await first.getByRole('button', { name: 'Sign in' }).click();
  await first.getByText('Simulated lots').waitFor();
  const storageState = await first.context().storageState();
  await first.close();

  const row = 'table[aria-label=Results] tbody tr';
  const pages = {
    Gallery: ['wafers', '[data-die]'],
    'One wafer': ['wafers?lot=SIM1&wafer=01', '[data-die]'],
    Table: ['results', row],
    'Table sorted by value': ['results?parameter=ft_peak&order=lowest', row],
  };
  const table = {};
  for (const [name, [path, selector]] of Object.entries(pages)) {
    const times = [];
    for (let run = 0; run < RUNS; run++) {
      const { page, complaints } = await openPage(browser, server.url, { storageState });
      await page.addInitScript(`window.shown = new Promise((resolve) => {
        new MutationObserver((_, observer) => {
          if (!document.querySelector(${JSON.stringify(selector)})) return;
          observer.disconnect();
          requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
        }).observe(document, { subtree: true, childList: true });
      })`);
      await page.goto(`/projects/many/${path}`, { waitUntil: 'commit' });
      times.push(await page.evaluate('window.shown'));
      if (complaints.length > 0) throw new Error(`${name}: ${complaints[0]}`);
      await page.close();
    }
    table[name] = summary(times);
  }
  console.table(table);
  await browser.close();
}
