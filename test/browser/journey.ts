import { eventually } from '../support/waiting';

export async function signIn(page, { email, password }, path = '/') {
  await page.goto(path);
  await page.getByLabel('E-mail').fill(email);
  await page.locator('[name=password]').fill(password);
  await page.getByRole('button', { name: 'Sign in' }).click();
}

export async function createProject(page, name) {
  await page.getByRole('button', { name: 'New project' }).click();
  await page.getByLabel('Name').fill(name);
  const slug = await page.getByLabel('Identifier').inputValue();
  await page.getByRole('button', { name: 'Create project' }).click();
  await page.getByText('Drop a campaign folder here').waitFor();
  return slug;
}

/** Follows a link of the project's navigation. */
export async function openTab(page, name) {
  await page.getByRole('navigation', { name: 'Project' }).getByRole('link', { name }).click();
  await page.getByRole('heading', { name, level: 1 }).waitFor();
}

export const chooseFolder = (page, dir) => page.locator('input[webkitdirectory]').setInputFiles(dir);

export const confirmImport = (page) => page.getByRole('button', { name: 'Import', exact: true }).click();

export const uploadDone = (page, number) =>
  page.getByRole('status').filter({ hasText: `Upload ${number} is done` });

/** Gives each percentage that the progress bar showed. */
export async function uploadFolder(page, dir) {
  const shown = await page.evaluateHandle(() => {
    const values = [];
    new MutationObserver(() => {
      const value = document.querySelector('[aria-label="Upload progress"]')?.getAttribute('aria-valuenow');
      if (value && Number(value) !== values.at(-1)) values.push(Number(value));
    }).observe(document.body, { subtree: true, childList: true, attributes: true });
    return values;
  });
  await chooseFolder(page, dir);
  await confirmImport(page);
  await uploadDone(page, 1).waitFor({ timeout: 150_000 });
  return shown.jsonValue();
}

export async function pick(page, label, option) {
  await page.getByRole('combobox', { name: label, exact: true }).click();
  await page.getByRole('option', { name: option }).click();
}

/** The text of each cell of a table's body. */
export async function tableRows(page, name) {
  const table = page.getByRole('table', { name, exact: true });
  await table.waitFor();
  return table.evaluate(({ tBodies }) =>
    [...tBodies[0].rows].map(({ cells }) => [...cells].map((cell) => cell.textContent)),
  );
}

/**
 * What Plotly drew, in the units of the axes. The title must be whole: after a click the charts that are about to
 * go are still there, and part of a title may fit one of those.
 */
export function plotted(page, title) {
  const plot = page.getByRole('figure', { name: title, exact: true }).locator('.js-plotly-plot');
  // Checked and read in one step, as the element may be replaced between two.
  return eventually(() =>
    plot.evaluate((element) => {
      if (!element.querySelector('.scatterlayer .trace')) throw new Error('Nothing is drawn yet');
      return {
        traces: element.data.map(({ name, x, y }) => ({ name, x, y })),
        yTitle: element.layout.yaxis.title.text,
      };
    }),
  );
}

export async function askApi(platform, token, query, variables = {}) {
  const { data, errors } = await (
    await platform.request(token, '/graphql', 'POST', { query, variables })
  ).json();
  if (errors) throw new Error(errors[0].message);
  return data;
}

const PEAK = `query ($slug: String!, $filter: ResultFilter) { project(slug: $slug) {
  results(filter: $filter) { nodes { value run { charts { id series { x y } } } } } } }`;

/**
 * Signs in, uploads any campaign with an fT sweep to a new project, opens a die from the wafer map and checks its
 * curve against the API. It leaves the page on that die.
 */
export async function journey({ page, platform, account, dir, projectName }) {
  await signIn(page, account);
  const slug = await createProject(page, projectName);
  const progress = await uploadFolder(page, dir);
  expect(progress.length).toBeGreaterThan(1);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));

  await openTab(page, 'Wafers');
  const firstLink = (name) => page.getByRole('link', { name }).first();
  const label = await firstLink(/^Die .*: [\d.]+ GHz/).getAttribute('aria-label');
  const mappedGigahertz = Number(/: ([\d.]+) GHz/.exec(label)[1]);
  // By its label, as another wafer may have come first meanwhile.
  await firstLink(label).click();
  await page.waitForURL('**/die?*');
  // The address alone must be enough to bring the view back.
  await page.reload();
  const { traces, yTitle } = await plotted(page, 'fT against Ic');

  const die = Object.fromEntries(new URL(page.url()).searchParams);
  const filter = { ...die, x: Number(die.x), y: Number(die.y), parameter: 'ft_peak' };
  const [{ value, run }] = (await askApi(platform, account.token, PEAK, { slug, filter })).project.results
    .nodes;
  expect(mappedGigahertz * 1e9).toBeWithin(value, 5e-4);
  expect(yTitle).toBe('f<sub>T</sub> (GHz)');
  const { series } = run.charts.find(({ id }) => id === 'ft-ic');
  expect(series.length).toBeGreaterThan(0);
  series.forEach(({ x, y }, i) => {
    expect(traces[i].x).toBeWithin(x, 1e-12);
    expect(traces[i].y.map((gigahertz) => gigahertz * 1e9)).toBeWithin(y, 1e-12);
  });
  return { slug, die };
}
