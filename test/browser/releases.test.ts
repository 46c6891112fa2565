import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dataFolder } from '../reference/expected';
import { launchBrowser, openPage } from '../support/browser';
import { runCli, temporaryFolder } from '../support/cli';
import { sharedPlatform } from '../support/platform';
import { eventually, PATIENCE_MS } from '../support/waiting';
import { askApi, chooseFolder, pick, signIn, tableRows } from './journey';

const HTML = '<img src=x onerror=alert(1)>';
const LIMITS = "The campaign's error limits";
/** A round simulates the whole library, on cores that other suites share. */
const ROUND_MS = 3 * PATIENCE_MS;
const RELEASES = '/projects/ihp/releases';

const button = (scope, name) => scope.getByRole('button', { name, exact: typeof name === 'string' });
const press = (scope, name) => button(scope, name).click();
const sees = (scope, text, timeout) => scope.getByText(text).first().waitFor({ timeout });
const isOff = async (page, name) => (await button(page, name).getAttribute('aria-disabled')) === 'true';

async function uploadLibrary(page, dir) {
  await chooseFolder(page, dir);
  await page.getByRole('combobox', { name: 'Main file' }).fill('cornerHBT.lib');
  await page.getByLabel('Note', { exact: true }).press('Enter');
  await sees(page, 'was made from cornerHBT.lib');
}

function withTransitTimeTripled() {
  const dir = temporaryFolder();
  cpSync(dataFolder('ihp-library'), dir, { recursive: true });
  const file = join(dir, 'cornerHBT.lib');
  // The first is that of hbt_typ.
  writeFileSync(file, readFileSync(file, 'latin1').replace('vbic_tf = 1.0', 'vbic_tf = 3.0'), 'latin1');
  return dir;
}

// Each test goes on from the one before.
let platform, browser, account, author, approver, sessions;

beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('foundry');
  expect((await platform.upload(account.token, dataFolder('ihp-npn13g2l'), 'ihp')).status).toBe(0);
  const email = 'ada@example.com';
  const { createUser } = await askApi(
    platform,
    account.token,
    `mutation { createUser(email: "${email}", role: approver) { password } }`,
  );
  sessions = [await openPage(browser, platform.url), await openPage(browser, platform.url)];
  [author, approver] = sessions.map(({ page }) => page);
  await signIn(author, account, RELEASES);
  await signIn(approver, { email, ...createUser });
});
afterEach(() => expect(sessions.flatMap(({ complaints }) => complaints.splice(0))).toEqual([]));
afterAll(() => browser?.close());

test(
  "IHP's library goes from a draft to a bundle that checks, and its author cannot approve it",
  async () => {
    await press(author, 'New release');
    await sees(author, 'Drop the model library to release');
    await uploadLibrary(author, dataFolder('ihp-library'));
    await author.getByLabel('Name').fill('pdk-1.0');
    await pick(author, 'Section', /^hbt_typ$/);
    await sees(author, 'This project has no error limits');
    await press(author, 'Set limits');
    for (const quantity of ['ic', 'ft'])
      await author.getByLabel(`Limit on ${quantity}`, { exact: true }).fill('15');
    await press(author, 'Save');
    await sees(author, 'Ic 15 % and fT 15 %');
    await press(author, 'Keep as draft');
    await sees(author, 'A draft: nothing has been checked yet');
    await platform.idle(account.token, 'ihp');
    await press(author, 'Run the checks');
    await author.getByRole('progressbar', { name: 'Running the checks' }).waitFor();
    await sees(author, 'Ready for approval', ROUND_MS);
    // An administrator, who could approve anyone else's.
    expect(await isOff(author, 'Approve')).toBe(true);
    await sees(author, 'You are an author of release pdk-1.0');

    await approver.reload();
    await approver
      .getByRole('table', { name: 'Awaiting your approval' })
      .getByRole('link', { name: 'pdk-1.0' })
      .click();
    await sees(approver, 'Awaits your decision');
    await button(approver, /^Not applicable Corners against/).waitFor();
    await press(approver, new RegExp(`^Passed ${LIMITS}`));
    const findings = await tableRows(approver, `Findings of ${LIMITS}`);
    expect(findings).toHaveLength(10);
    for (const [verdict, , , value, allowed] of findings)
      expect([verdict, value, allowed]).toEqual([
        'Passed',
        expect.stringMatching(/^(1[0-3]|[89])\.\d+ %$/),
        '≤ 15 %',
      ]);
    await approver.getByLabel('Comment on this check').fill(HTML);
    await press(approver, 'Comment');
    await sees(approver, '1 comment');
    await author.goto(approver.url());
    await sees(author, HTML);

    await press(approver, 'Approve');
    await sees(approver.getByRole('list', { name: 'Not applicable, so never judged' }), 'Corners against');
    await press(approver, 'Approve and release');
    await sees(approver, 'Approved by ada@example.com');
    const [download] = await Promise.all([
      approver.waitForEvent('download'),
      approver.getByRole('link', { name: 'Signed bundle' }).click(),
    ]);
    const [, verb, action, file, ...key] = (
      await approver.getByText(/^waferline release check/).textContent()
    ).split(' ');
    expect([download.suggestedFilename(), key[0]]).toEqual([file, '--key']);
    const bundle = join(temporaryFolder(), file);
    await download.saveAs(bundle);
    expect(await runCli([verb, action, bundle, ...key])).toMatchObject({ status: 0, stderr: '' });
  },
  2 * ROUND_MS,
);

test(
  'with its transit time tripled it is blocked, until someone else waives that',
  async () => {
    await author.goto(RELEASES);
    await press(author, 'New release');
    await author.getByLabel('Name').fill('pdk-1.1');
    await press(author, 'Upload another');
    await uploadLibrary(author, withTransitTimeTripled());
    await pick(author, 'Section', /^hbt_typ$/);
    await press(author, 'Run the checks');
    await sees(author, 'Blocked: 1 check failed', ROUND_MS);
    await author.getByRole('heading', { name: 'What changed since pdk-1.0' }).waitFor();
    await author.getByRole('link', { name: LIMITS }).click();
    const failed = (await tableRows(author, `Findings of ${LIMITS}`)).filter(
      ([verdict]) => verdict === 'Failed',
    );
    expect(failed.map(([, , label]) => label)).toEqual(Array(5).fill(expect.stringMatching(/^fT/)));
    expect(await isOff(author, 'Waive')).toBe(true);

    await approver.goto(author.url());
    expect(await isOff(approver, 'Approve')).toBe(true);
    await press(approver, 'Waive');
    await approver.getByLabel('Reason').fill(HTML);
    await press(approver, 'Waive the check');
    await sees(approver, 'Ready for approval, with 1 waived failure');
    await press(approver, 'Approve');
    await sees(approver.getByRole('list', { name: 'Failed, and waived' }), HTML);
  },
  2 * ROUND_MS,
);

test('a change of the rules, made while an approver confirms, refuses that approval', async () => {
  await author.goto(`${RELEASES}?view=rules`);
  await author.getByLabel('Approvers needed').fill('2');
  await author
    .getByRole('group', { name: 'Smoothness of the curves' })
    .getByText('Block', { exact: true })
    .click();
  await press(author, 'Add a rule');
  await author.getByRole('dialog').getByLabel('Name').fill('fast');
  await press(author, 'Add');
  await author.getByLabel('assert').fill('nonsense.ft_peak > 200 GHz');
  await sees(author.getByRole('region', { name: 'Unsaved changes' }), 'nonsense.ft_peak');
  await press(author, /^Line \d+$/);
  const yaml = author.getByLabel('Rule set as YAML');
  await eventually(async () =>
    expect(await yaml.evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd))).toMatch(
      /assert: nonsense/,
    ),
  );
  const text = await yaml.inputValue();
  expect(text).toMatch(/approvers: 2\n\n# Where the library[^]*kinks: {severity: block}/);
  await yaml.fill(text.replace('nonsense', 'model'));
  await press(author, 'Save as version 1');
  await sees(author, 'saved as version 1');

  await press(approver, 'Approve and release');
  await sees(approver, 'This was refused');
  await press(approver, 'Cancel');
  await sees(approver, 'Outdated: there was a change to the rule set');
  expect(await isOff(approver, 'Approve')).toBe(true);
  await approver.locator('#content').getByRole('link', { name: 'Releases' }).click();
  expect((await tableRows(approver, 'Releases')).map((row) => row.slice(0, 2))).toEqual([
    ['pdk-1.1', expect.stringMatching(/Outdated$/)],
    ['pdk-1.0', 'Released'],
  ]);
});
