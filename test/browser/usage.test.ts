import { seriousFindings } from '../support/axe';
import { launchBrowser, openPage } from '../support/browser';
import { sharedPlatform } from '../support/platform';
import { queryAsTenant } from '../support/tenant-sql';
import { signIn, tableRows } from './journey';

let browser;
afterAll(() => browser?.close());

test('a tenant near its limits is warned where it adds things, and sees its usage', async () => {
  const platform = sharedPlatform();
  const admin = await platform.createTenant('usage');
  await queryAsTenant(
    platform,
    admin.token,
    `UPDATE tenants SET limits = '{"storage": 1000, "projects": 1}'`,
  );
  await platform.request(admin.token, '/api/v1/projects', 'POST', { slug: 'p' });
  const body = new FormData();
  body.append('file', new Blob(['x'.repeat(850)]), 'x');
  const headers = { authorization: `Bearer ${admin.token}` };
  await fetch(`${platform.url}/api/v1/blobs`, { method: 'POST', headers, body });

  browser = await launchBrowser();
  const { page, complaints } = await openPage(browser, platform.url);
  await signIn(page, admin);
  await page.getByRole('alert', { name: 'Projects: no room left' }).waitFor();
  await page.getByRole('alert', { name: 'Raw files: near the limit' }).getByRole('link').click();
  expect((await tableRows(page, 'Quotas')).slice(0, 3)).toEqual([
    ['Raw files', '850 bytes', '1 kB', '85 %'],
    ['Projects', '1', '1', '100 %'],
    ['Users', '1', 'unlimited', ''],
  ]);
  expect(await seriousFindings(page)).toEqual([]);
  expect(complaints).toEqual([]);
});
