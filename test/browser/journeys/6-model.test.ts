import { seriousFindings } from '../../support/axe';
import { launchBrowser, openPage } from '../../support/browser';
import { writeGummelCampaign } from '../../support/gummel-campaign';
import { sharedPlatform } from '../../support/platform';
import { eventually } from '../../support/waiting';
import { askApi, openTab, pick, plotted, signIn } from '../journey';

let platform, browser, account, page, complaints;

beforeAll(async () => {
  [platform, browser] = [sharedPlatform(), await launchBrowser()];
  account = await platform.createTenant('acme');
  await platform.upload(account.token, writeGummelCampaign(), 'dc');
  ({ page, complaints } = await openPage(browser, platform.url));
});
afterAll(() => browser?.close());

const press = (name) => page.getByRole('button', { name, exact: typeof name === 'string' }).click();
const step = (title, status) => new RegExp(`^${title} ?: ${status}$`);

test('a model is extracted, tuned, rerun from the changed step, saved, verified and released', async () => {
  await signIn(page, account, '/projects/dc');
  await openTab(page, 'Models');
  await page.getByRole('tab', { name: 'Extraction' }).click();
  await press('New extraction');
  await pick(page, 'Compact model', 'Gummel-Poon');
  await press('Extract');
  await press(step('Low currents', 'Done'));

  const { extraction, extractionCurves } = (
    await askApi(
      platform,
      account.token,
      `{ project(slug: "dc") {
      extraction(number: 1) { result { parameters { name owner value status } } }
      extractionCurves(number: 1, step: "currents") { title } } }`,
    )
  ).project;
  const { name, value } = extraction.result.parameters.find(
    ({ owner, status }) => owner === 'currents' && status !== 'default',
  );
  const entry = page.getByLabel(`Value of ${name}`, { exact: true });
  expect(Number(await entry.inputValue())).toBeWithin(value, 1e-4);
  const traces = async () => (await plotted(page, extractionCurves[0].title)).traces;
  const before = await traces();
  await page.getByRole('slider', { name: `Tune ${name}`, exact: true }).press('ArrowRight');
  await eventually(async () => expect(await traces()).not.toEqual(before));
  const tuned = await entry.inputValue();
  expect(Number(tuned)).toBeGreaterThan(value);

  await page.getByLabel('Vbe from (V)').fill('5');
  await page.getByLabel('to (V)').fill('6');
  await page.keyboard.press('Enter');
  await page.getByText('Low currents: 5 to 6 V').waitFor();
  await page.reload();
  await page.getByRole('button', { name: step('Low currents', 'Will rerun') }).waitFor();
  expect(await page.getByRole('button', { name: /Will rerun$/ }).count()).toBe(9);
  await press('Apply and rerun');
  await page.getByText('It failed at step 4 of 12, Low currents').waitFor();
  await press('Edit the changes');
  await press('Reset');
  await page.getByText('Low currents: 5 to 6 V').waitFor({ state: 'detached' });
  await press('Apply and rerun');
  await page.getByRole('button', { name: step('Design rules', 'Kept') }).waitFor();
  await page.getByRole('listitem', { name, exact: true }).getByText('Set by user').waitFor();
  expect(await entry.inputValue()).toBe(tuned);

  await press(step('Generation', 'Done'));
  await page.getByText('.subckt npn c b e s').waitFor();
  await press('Save as library version');
  await press('Verify npn v1');
  await page.getByText('Simulated by built-in 1.').waitFor();

  await page.getByRole('link', { name: 'Release…' }).click();
  await page.getByLabel('Name').fill('npn-1.0');
  expect(await seriousFindings(page)).toEqual([]);
  await press('Run the checks');
  await page.getByText('Ready for approval').waitFor();

  const email = 'approver@journey.example';
  const { createUser } = await askApi(
    platform,
    account.token,
    `mutation { createUser(email: "${email}", role: approver) { password } }`,
  );
  const approver = await openPage(browser, platform.url);
  await signIn(approver.page, { email, ...createUser });
  await approver.page.getByRole('link', { name: 'npn-1.0' }).first().click();
  for (const name of ['Approve', 'Approve and release'])
    await approver.page.getByRole('button', { name, exact: true }).click();
  await approver.page.getByRole('link', { name: 'Signed bundle' }).waitFor();
  expect([...complaints, ...approver.complaints]).toEqual([]);
});
