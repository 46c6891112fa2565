import { seriousFindings } from '../support/axe';
import { launchBrowser, openPage } from '../support/browser';
import { simulatedFiles, writeFiles } from '../support/campaign';
import { temporaryFolder } from '../support/cli';
import { sharedPlatform } from '../support/platform';
import { eventually } from '../support/waiting';
import { askApi, pick, signIn } from './journey';

let platform, browser, account;
const upload = (lot) =>
  platform.upload(account.token, writeFiles(temporaryFolder(), simulatedFiles({ lot, dies: 2 })), 'p');

beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('explorer');
  await upload('A');
});
afterEach(() => Promise.all(browser.contexts().map((context) => context.close())));
afterAll(() => browser?.close());

const editor = (page, name) => page.getByRole('textbox', { name, exact: true });
const status = (page, hasText) => page.getByRole('status').filter({ hasText }).waitFor();

test('a query is completed, run, shared by its address and looked up in the schema', async () => {
  const { page, complaints } = await openPage(browser, platform.url);
  await signIn(page, account, '/graphql');
  await editor(page, 'Query').fill('');
  await page.keyboard.type('{ view');
  await page.getByRole('option', { name: /^viewer/ }).click();
  await page.keyboard.type(' { email');
  await page.keyboard.press('Control+Enter');
  await editor(page, 'Answer').getByText(account.email).waitFor();
  await page.waitForURL(
    (url) => url.pathname === '/explorer' && url.searchParams.get('query')?.includes('email'),
  );
  await page.reload();
  expect(await editor(page, 'Query').textContent()).toMatch(/viewer \{ email/);

  await page.getByLabel('Search the schema').fill('sigmaPad');
  await page.getByRole('button', { name: 'Mismatch', exact: true }).first().click();
  await page.getByText('Statistics of δ').waitFor();

  await editor(page, 'Query').fill('query ($slug: String!) { project(slug: $slug) { name } }');
  for (const [variables, cause] of [
    ['{slug}', 'not JSON'],
    ['{}', '"$slug" of required type'],
    ['{"slug": "none"}', 'project none'],
  ]) {
    await editor(page, 'Variables').fill(variables);
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    await page.getByRole('alert').filter({ hasText: cause }).waitFor();
  }
  expect(await seriousFindings(page)).toEqual([]);

  await page.getByRole('tab', { name: 'REST' }).click();
  await page.getByLabel('Search the routes').fill('extracted values');
  await page.getByRole('button', { name: /GET.*results/ }).click();
  await page.getByRole('button', { name: '[Result]' }).click();
  await page.getByText('The id of the method that gave it.').waitFor();
  expect(await seriousFindings(page)).toEqual([]);
  expect(complaints).toEqual([]);
});

test("every example runs on the user's project, and a linked mutation waits to be run", async () => {
  const { page, complaints } = await openPage(browser, platform.url);
  const query = 'mutation { createProject(slug: "unasked") { slug } }';
  await signIn(page, account, `/graphql?${new URLSearchParams({ query })}`);
  await page.getByRole('button', { name: 'Run mutation' }).waitFor();

  const answers = {
    "A lot's results": '"unit": "Hz"',
    "A value's raw files": '.hot.mdm',
    'Mismatch of each pair': '"pair": "npn_0.2x2"',
    'Files with errors': '"problems"',
    'Releases and their checks': '"releases"',
    'Follow the analysis': '"pendingTasks": 0',
  };
  for (const [example, text] of Object.entries(answers)) {
    await pick(page, 'Example', example);
    await page.waitForURL((url) => url.searchParams.get('example') === example);
    await page.getByRole('button', { name: /^(Run|Subscribe)$/ }).click();
    await eventually(async () => expect(await editor(page, 'Answer').textContent()).toContain(text));
    expect(await page.getByRole('alert').count()).toBe(0);
  }
  await page.getByRole('button', { name: 'Stop' }).click();
  await status(page, 'Stopped');
  await page.goBack();
  await editor(page, 'Query').getByText('Releases', { exact: true }).waitFor();
  expect(await askApi(platform, account.token, '{ projects { slug } }')).toEqual({
    projects: [{ slug: 'p' }],
  });
  expect(complaints).toEqual([]);
});

test('a project follows an upload from elsewhere by its subscription, or by polling where there is no socket', async () => {
  const [live, polling] = [await openPage(browser, platform.url), await openPage(browser, platform.url)];
  await polling.page.clock.install();
  await polling.page.routeWebSocket('**/graphql', (socket) => socket.close());
  for (const { page } of [live, polling]) {
    await signIn(page, account, '/projects/p/uploads');
    await page
      .getByText(/\b2 dies/)
      .first()
      .waitFor();
  }
  // A poll is left unanswered, so that only the subscription can bring the news.
  await live.page.route(
    '**/graphql',
    (route) => route.request().postData().includes('query Summary') || route.continue(),
  );
  await upload('B');
  await polling.page.clock.fastForward(15_000);
  for (const { page, complaints } of [live, polling]) {
    await page
      .getByText(/\b4 dies/)
      .first()
      .waitFor();
    expect(complaints).toEqual([]);
  }
});
