import { seriousFindings } from '../support/axe';
import { launchBrowser, openPage, takeViolations } from '../support/browser';
import { startProvider } from '../support/identity-provider';
import { sharedPlatform } from '../support/platform';
import { eventually } from '../support/waiting';
import { askApi, signIn } from './journey';

let platform, browser;
beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser?.close());

const secretOn = (page) => page.getByRole('alert').locator('code').textContent();

async function signedIn(account, path = '/account') {
  const { page } = await openPage(browser, platform.url);
  await signIn(page, account, path);
  await page.getByRole('banner').waitFor();
  return page;
}

async function addUser({ token }, email, role = 'viewer') {
  const create = `mutation { createUser(email: "${email}", role: ${role}) { password } }`;
  return { email, ...(await askApi(platform, token, create)).createUser };
}

async function changePassword(page, current, replacement) {
  await page.getByLabel('Current password').fill(current);
  await page.getByLabel('New password').fill(replacement);
  await page.getByLabel('Repeat it').fill(replacement);
  await page.getByRole('button', { name: 'Change password' }).click();
  await page.getByText('Your password has been changed').waitFor();
}

test('a token works until it is revoked, and the audit log shows that', async () => {
  const admin = await platform.createTenant('tokens');
  const page = await signedIn(admin);
  await page.getByLabel('Token name').fill('prober');
  await page.getByRole('button', { name: 'Create token' }).click();
  const token = await secretOn(page);
  expect((await platform.request(token, '/api/v1/me')).status).toBe(200);
  await page.getByRole('button', { name: 'Revoke prober' }).click();
  await page.getByRole('button', { name: 'Revoke for good' }).click();
  await page.getByRole('cell', { name: /^Revoked/ }).waitFor();
  expect((await platform.request(token, '/api/v1/me')).status).toBe(401);

  await page.getByRole('button', { name: admin.email }).click();
  await page.getByRole('menuitem', { name: 'Audit log' }).click();
  await page.getByText('5 entries').waitFor();
  await page.getByRole('combobox', { name: 'Action' }).click();
  await page.getByRole('option', { name: 'token.revoke' }).click();
  await page.getByText('1 entry').waitFor();
  await page.reload();
  await page.getByRole('cell', { name: 'Revoked the API token "prober"' }).waitFor();
  await page.getByRole('button', { name: 'Details of entry 5' }).click();
  const anchor = await page.getByRole('dialog').getByText(/^5:/).textContent();
  await page.getByRole('button', { name: 'Close' }).click();
  for (const [anchors, verdict] of [
    [anchor, 'The log is intact from entry 1 to entry 5'],
    [anchor.replace('5:', '6:'), 'Entry 6 is missing'],
  ]) {
    await page.getByLabel('Anchors').fill(anchors);
    await page.getByRole('button', { name: 'Verify' }).click();
    await page.getByRole('alert').getByText(verdict).waitFor();
  }
});

test('an administrator restricts a project, limits a token to it, and deactivates its member', async () => {
  const admin = await platform.createTenant('members');
  await askApi(platform, admin.token, 'mutation { createProject(slug: "sige") { slug } }');
  const ed = await addUser(admin, 'ed@example.com', 'engineer');
  const page = await signedIn(admin, '/projects/sige/members');
  const click = (name, role = 'button') => page.getByRole(role, { name, exact: true }).click();
  await click('Restrict project…');
  await click('Restrict');
  await page.getByRole('heading', { name: 'Restricted' }).waitFor();
  await click('User', 'combobox');
  await click(ed.email, 'option');
  await page.getByLabel('Role', { exact: true }).selectOption('approver');
  await click('Add member');
  await page.getByRole('cell', { name: 'Acts as engineer' }).waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  await page.getByLabel(`Role of ${ed.email}`).selectOption('viewer');
  await page.getByRole('cell', { name: 'Acts as engineer' }).waitFor({ state: 'detached' });

  const member = await signedIn(ed, '/projects/sige/wafers');
  await member.locator('[data-empty]').waitFor();
  expect(await member.getByRole('link', { name: 'Upload a campaign' }).count()).toBe(0);

  await page.goto('/admin');
  await page.getByLabel('Token name').fill('prober');
  await page.getByLabel('Scope').selectOption('upload');
  await click('Only for', 'combobox');
  await click('sige', 'option');
  await page.keyboard.press('Escape');
  await click('Create token');
  await page.getByRole('cell', { name: 'prober Upload only · sige' }).waitFor();
  expect((await platform.request(await secretOn(page), '/api/v1/projects')).status).toBe(403);
  await click(`Deactivate ${ed.email}`);
  await click('Deactivate now');
  await page.getByRole('button', { name: `Reactivate ${ed.email}` }).waitFor();
  await member.reload();
  await member.getByRole('button', { name: 'Sign in', exact: true }).waitFor();
});

test('a viewer is offered neither administration nor the audit log', async () => {
  const page = await signedIn(
    await addUser(await platform.createTenant('roles'), 'vera@example.com'),
    '/audit',
  );
  await page.getByRole('heading', { name: 'Only approvers and administrators' }).waitFor();
  await page.getByRole('button', { name: 'vera@example.com' }).click();
  await page.getByRole('menuitem', { name: 'Account' }).waitFor();
  expect(await page.getByRole('menuitem', { name: /Administration|Audit/ }).count()).toBe(0);
});

test("a user of two tenants picks one, and sees nothing of the other's", async () => {
  const account = { email: 'both@example.com', password: 'one password for both' };
  for (const tenant of ['north', 'south']) {
    const admin = await platform.createTenant(tenant);
    await askApi(
      platform,
      admin.token,
      `mutation { createProject(slug: "p", name: "${tenant} lot") { slug } }`,
    );
    const first = await addUser(admin, account.email);
    await changePassword(await signedIn(first), first.password, account.password);
  }

  const { page } = await openPage(browser, platform.url);
  await signIn(page, { ...account, password: 'wrong' });
  await page.getByText('The e-mail address or password is wrong').waitFor();
  for (const tenant of ['north', 'south']) {
    await page.getByLabel('E-mail').fill(account.email);
    await page.locator('[name=password]').fill(account.password);
    await page.getByRole('button', { name: 'Sign in' }).click();
    await page.getByLabel('Tenant').selectOption(platform.tenantName(tenant));
    await page.getByRole('button', { name: 'Sign in' }).click();
    expect(await page.getByRole('link', { name: / lot$/ }).textContent()).toBe(`${tenant} lot`);
    await page.getByRole('button', { name: account.email }).click();
    await page.getByRole('menuitem', { name: 'Sign out' }).click();
  }
});

test('an ended session leads back to signing in', async () => {
  const page = await signedIn(await platform.createTenant('expiry'));
  // A request of this page that is still to be sent would end the session before the click.
  await page.getByRole('table', { name: 'API tokens' }).waitFor();
  await page.context().clearCookies();
  await page.getByRole('link', { name: 'Waferline' }).click();
  await page.getByRole('button', { name: 'Sign in' }).waitFor();
});

test('single sign-on says why it refuses, and then leads to the page first asked for', async () => {
  const tenant = platform.tenantName('fab/7');
  const [provider] = await Promise.all([startProvider(platform, [tenant]), platform.createTenant('fab/7')]);
  try {
    await provider.adopt(tenant, '--admin', 'leads');
    const ada = { email: 'ada@fab7.example', email_verified: true };
    await provider.set({ people: { ada: { ...ada, groups: [] } } });
    const { page } = await openPage(browser, platform.url);
    await page.goto('/admin?from=link#end');
    await page.getByRole('button', { name: 'Use single sign-on' }).click();
    await page.getByLabel('Work address or tenant name').fill(tenant);
    await page.getByRole('button', { name: 'Continue', exact: true }).click();
    await page.locator('[name=subject]').fill('ada');
    await page.getByRole('button', { name: 'Log in' }).click();
    await page.getByText('none of the groups that the provider names has a role').waitFor();
    expect([new URL(page.url()).search, await seriousFindings(page)]).toEqual(['', []]);

    await provider.set({ people: { ada: { ...ada, groups: ['leads'] } } });
    await page.getByRole('button', { name: 'Try again' }).click();
    await page.getByRole('table', { name: 'Roles of groups' }).getByText('leads').waitFor();
    expect(page.url()).toBe(`${platform.url}/admin?from=link#end`);
  } finally {
    await provider.stop();
  }
});

test('too many wrong passwords show how long to wait', async () => {
  const guess = { email: `${platform.tenantName('guessed')}@example.com`, password: 'wrong' };
  await Promise.all([1, 2, 3, 4, 5].map(() => platform.request(undefined, '/api/v1/session', 'POST', guess)));
  const { page } = await openPage(browser, platform.url);
  await signIn(page, guess);
  expect(await page.getByRole('alert').getByRole('timer').textContent()).toMatch(/^\d:\d\d$/);
});

test('the policy blocks injected scripts and styles, and these tests notice', async () => {
  const { page } = await openPage(browser, platform.url);
  await page.goto('/');
  await page.evaluate(() => {
    const markup = '<script>document.title = "ran"</script><style>p {}</style><p style="color: red"></p>';
    document.body.append(document.createRange().createContextualFragment(markup));
  });
  const blocked = [];
  await eventually(() => {
    blocked.push(...takeViolations().map((text) => /: (\S+)/.exec(text)[1]));
    expect(new Set(blocked)).toEqual(new Set(['script-src-elem', 'style-src-elem', 'style-src-attr']));
  });
  expect(await page.title()).not.toBe('ran');
});
