import { launchBrowser, openPage } from '../support/browser';
import { sharedPlatform } from '../support/platform';
import { askApi, openTab, signIn } from './journey';

let platform, browser, account;
beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('frame');
  for (const slug of ['alpha', 'beta'])
    await askApi(platform, account.token, `mutation { createProject(slug: "${slug}") { slug } }`);
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser?.close());

test('a first visit transfers less than 400 kB, up to the list of projects', async () => {
  const { page, complaints } = await openPage(browser, platform.url);
  const responses = [];
  page.on('response', (response) => responses.push(response));
  await signIn(page, account);
  await page.getByRole('link', { name: 'alpha', exact: true }).waitFor();
  const sizes = await Promise.all(responses.map((response) => response.request().sizes()));
  const bytes = sizes.reduce((sum, size) => sum + size.responseHeadersSize + size.responseBodySize, 0);
  expect(bytes).toBeGreaterThan(100e3);
  expect(bytes).toBeLessThan(400e3);

  // A browser takes Brotli only over HTTPS and on loopback.
  const assets = responses.map((response) => response.url()).filter((url) => url.includes('/assets/'));
  let gzipped = 0;
  for (const url of assets) {
    const { headers } = await fetch(url, { method: 'HEAD', headers: { 'accept-encoding': 'gzip' } });
    expect(headers.get('content-encoding')).toBe('gzip');
    expect(headers.get('cache-control')).toContain('immutable');
    gzipped += Number(headers.get('content-length'));
  }
  expect(gzipped).toBeGreaterThan(100e3);
  expect(gzipped).toBeLessThan(400e3);
  expect(complaints).toEqual([]);
});

test('pages are checked for an upgrade on each visit, and large answers are compressed', async () => {
  for (const path of ['/', '/projects/alpha/wafers'])
    expect((await fetch(platform.url + path)).headers.get('cache-control')).toBe('no-cache');
  const query = '{ methods { id title outputs { description } } }';
  const answer = await platform.request(account.token, '/graphql', 'POST', { query });
  expect(answer.headers.get('content-encoding')).toMatch(/gzip|br/);
  expect((await answer.json()).data.methods.length).toBeGreaterThan(0);
});

test('the frame names the page, folds, keeps the page across projects and survives an upgrade', async () => {
  const { page } = await openPage(browser, platform.url);
  await signIn(page, account, '/projects/alpha');
  await page.getByRole('button', { name: 'Collapse the navigation' }).click();
  await openTab(page, 'Methods');
  await page.getByRole('button', { name: 'Project: alpha' }).click();
  await page.getByRole('menuitem', { name: 'beta' }).click();
  await page.waitForURL('**/projects/beta/methods');
  await page.reload();
  await page.getByRole('button', { name: 'Expand the navigation' }).waitFor();
  await page.waitForFunction(() => document.title === 'Methods · beta · Waferline');
  expect(await page.getByRole('heading', { level: 1 }).allTextContents()).toEqual(['Methods']);
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await page.evaluate(() => document.activeElement.tagName)).toBe('MAIN');

  await page.route('**/assets/uploads-tab-*', (route) => route.fulfill({ status: 404 }));
  await openTab(page, 'Uploads');
  await page.getByText('Waferline has been upgraded').waitFor();
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Reload' }).click();
  await page.getByText('Drop a campaign folder here').waitFor();
});

test('a link survives signing in, and its view is saved, found, renamed and deleted', async () => {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const { page, complaints } = await openPage(browser, platform.url, { permissions });
  const click = (role, name) => page.getByRole(role, { name, exact: true }).click();
  const [path, name] = ['/projects/alpha/mismatch?view=dies&pair=a%2Bb', '<b>50%</b> pairs'];
  await signIn(page, account, path);
  await click('button', 'Views');
  await page.getByLabel('Save this view as').fill(name);
  await click('button', 'Save view');
  await click('link', 'All saved views');
  await click('button', `Copy the link to ${name}`);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(platform.url + path);

  for (const [key, text, destination, heading] of [
    ['/', '50%', path, 'Mismatch'],
    ['Control+k', 'meth', '/projects/alpha/methods', 'Methods'],
    ['Control+k', 'beta', '/projects/beta/wafers', 'Wafers'],
    ['/', 'saved', '/views', 'Saved views'],
  ]) {
    await page.keyboard.press(key);
    await page.getByRole('combobox', { name: 'Search' }).fill(text);
    await page.keyboard.press('Enter');
    await page.waitForURL(platform.url + destination);
    await page.getByRole('heading', { name: heading, level: 1 }).waitFor();
    await page.getByRole('dialog').waitFor({ state: 'hidden' });
  }

  await click('button', `Rename ${name}`);
  await page.getByLabel('New name').fill('Pairs');
  await page.keyboard.press('Enter');
  await click('button', 'Delete Pairs');
  await click('button', 'Delete for good');
  await page.getByRole('heading', { name: 'No view has been saved' }).waitFor();
  expect(complaints).toEqual([]);
});
