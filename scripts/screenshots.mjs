// Makes the pictures in docs/screenshots from the demo. With a folder, it puts every page there, in both sizes and colour schemes.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { load } from '../test/bench/load.mjs';

const IN_DOCS = ['uploads', 'wafers', 'die', 'mismatch', 'verification', 'release'];
const LAPTOP = { width: 1366, height: 768 };
const WIDE = { width: 1920, height: 1080 };

const { DEMO_VIEWS, launchBrowser, openPage, openSettled, signIn, startDemo } =
  await load('test/support/tour.ts');
const [folder] = process.argv.slice(2);
const out = folder ?? join(import.meta.dirname, '../docs/screenshots');
const looks = folder
  ? [LAPTOP, WIDE].flatMap((viewport) => ['light', 'dark'].map((colorScheme) => ({ viewport, colorScheme })))
  : [{ viewport: LAPTOP, colorScheme: 'light' }];

mkdirSync(out, { recursive: true });
const demo = await startDemo(37);
try {
  const browser = await launchBrowser();
  for (const look of looks) {
    const { page } = await openPage(browser, demo.url, look);
    await signIn(page, demo.account);
    await page.locator('[name=password]').waitFor({ state: 'detached' });
    for (const name of folder ? Object.keys(DEMO_VIEWS) : IN_DOCS) {
      await openSettled(page, DEMO_VIEWS[name]);
      const ending = folder ? `-${look.viewport.width}-${look.colorScheme}` : '';
      await page.screenshot({ path: join(out, `${name}${ending}.png`), fullPage: folder !== undefined });
    }
  }
  await browser.close();
} finally {
  await demo.stop();
}
