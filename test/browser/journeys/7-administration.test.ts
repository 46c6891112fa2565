import { launchBrowser, openPage } from '../../support/browser';
import { sharedPlatform } from '../../support/platform';
import { eventually } from '../../support/waiting';
import { askApi, signIn, tableRows } from '../journey';

let platform, browser, fab, lab, page, complaints;

const secretOn = (where) => where.getByRole('alert').locator('code').textContent();
const click = (role, name, where = page) => where.getByRole(role, { name, exact: true }).click();

beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  [fab, lab] = await Promise.all(
    ['fab', 'lab'].map(async (slug) => {
      const admin = await platform.createTenant(slug);
      await askApi(platform, admin.token, `mutation { createProject(slug: "${slug}-project") { slug } }`);
      return { ...admin, name: platform.tenantName(slug) };
    }),
  );
  ({ page, complaints } = await openPage(await browser.newContext({ baseURL: platform.url }), platform.url));
  await signIn(page, fab);
  await click('button', fab.email);
  await click('menuitem', 'Administration');
});
afterAll(() => browser?.close());

async function invite(email) {
  await page.getByLabel('E-mail').fill(email);
  await page.getByRole('combobox', { name: 'Role', exact: true }).selectOption('viewer');
  await click('button', 'Create invitation');
  await page.getByText(`Link for ${email}`).waitFor();
  return secretOn(page);
}

test('an invited user chooses a password, and uploads once promoted', async () => {
  const mistaken = await invite('typo@example.com');
  await click('button', 'Revoke the invitation of typo@example.com');
  await click('button', 'Revoke for good');
  const link = await invite('vera@example.com');

  const { page: vera } = await openPage(browser, platform.url);
  await vera.goto(mistaken);
  await vera.getByText('This invitation has been revoked').waitFor();
  await vera.goto(link);
  await vera.getByRole('heading', { name: `Join ${fab.name}` }).waitFor();
  for (const label of ['New password', 'Repeat it']) await vera.getByLabel(label).fill('chosen by Vera');
  await click('button', 'Join', vera);
  await click('link', 'fab-project', vera);
  await vera.getByRole('heading', { name: 'History' }).waitFor();
  expect(await vera.getByRole('button', { name: 'Choose a folder' }).count()).toBe(0);

  await page.reload();
  await Promise.all([
    page.waitForResponse((response) => /setUserRole/.test(response.request().postData())),
    page.getByLabel('Role of vera@example.com').selectOption('engineer'),
  ]);
  await vera.reload();
  await vera.getByRole('button', { name: 'Choose a folder' }).waitFor();
  await vera.goto('/admin');
  await vera.getByRole('heading', { name: 'Only administrators manage users' }).waitFor();
  await vera.close();
});

test('a token works until it is revoked', async () => {
  await page.getByLabel('Token name').fill('prober');
  await click('button', 'Create token');
  const token = await secretOn(page);
  expect((await platform.request(token, '/api/v1/me')).status).toBe(200);
  await click('button', 'Revoke prober');
  await click('button', 'Revoke for good');
  await eventually(async () => expect((await tableRows(page, 'API tokens'))[0].at(-1)).toMatch(/^Revoked/));
  expect((await platform.request(token, '/api/v1/me')).status).toBe(401);
});

test("a switch asks for the other tenant's password once, and pauses the other tabs", async () => {
  const create = `mutation { createUser(email: "${fab.email}", role: viewer) { password } }`;
  const { password } = (await askApi(platform, lab.token, create)).createUser;
  const tab = await page.context().newPage();
  await tab.goto('/projects/fab-project/methods');
  await tab.getByRole('heading', { name: 'Methods', level: 1 }).waitFor();

  await click('button', `Tenant: ${fab.name}`);
  await click('menuitem', 'Sign in to another tenant…');
  await page.getByLabel('Password in that tenant').fill(password);
  await click('button', 'Switch');
  await page.getByRole('link', { name: 'lab-project' }).waitFor();
  expect(await page.locator('body').textContent()).not.toContain('fab-project');

  const paused = tab.getByRole('heading', { name: 'This tab is paused' });
  await paused.waitFor();
  await tab.reload();
  await paused.waitFor();

  await click('button', `Tenant: ${lab.name}`);
  await click('menuitem', fab.name);
  await page.getByRole('link', { name: 'fab-project' }).waitFor();
  await click('button', `Switch back to ${fab.name}`, tab);
  await tab.getByRole('heading', { name: 'Methods', level: 1 }).waitFor();
  expect(complaints).toEqual([]);
});
