import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeSimulatedCampaign } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { startPlatform } from '../support/platform';

let platform, token;
beforeAll(async () => {
  platform = await startPlatform();
  ({ token } = await platform.createTenant('acme'));
});
afterAll(() => platform?.stop());

async function campaign(options) {
  const dir = temporaryFolder();
  await writeSimulatedCampaign(dir, { wafers: 1, dies: 4, sizes: 1, ...options });
  return dir;
}
const csv = async (project, name) =>
  (await platform.request(token, `/api/v1/projects/${project}/${name}.csv`)).text();
async function graphql(query) {
  const { data, errors } = await (await platform.request(token, '/graphql', 'POST', { query })).json();
  expect(errors).toBeUndefined();
  return data;
}
async function expectSameAsAnalyze(project, dir) {
  const out = temporaryFolder();
  await runCli(['analyze', dir, '--out', out]);
  for (const name of ['results', 'mismatch'])
    expect(await csv(project, name)).toBe(readFileSync(join(out, `${name}.csv`), 'utf8'));
}

test('wafers uploaded one by one give what analyze gives for all, and a repeat changes nothing', async () => {
  const first = await campaign();
  expect((await platform.upload(token, first, 'lot')).status).toBe(0);
  expect((await platform.upload(token, await campaign({ firstWafer: 2 }), 'lot')).status).toBe(0);
  const ids = () => graphql('{ project(slug: "lot") { results(first: 5000) { nodes { id runId } } } }');
  const before = await ids();
  expect((await platform.upload(token, first, 'lot')).stdout).toMatch(/ 0 sent.*\n.* 0 new/);
  expect(await ids()).toEqual(before);
  await expectSameAsAnalyze('lot', await campaign({ wafers: 2 }));

  // The statistics keep each wafer's values from last time, and must notice both a withdrawal and a change.
  await platform.request(token, '/api/v1/projects/lot/uploads/2/withdraw', 'POST');
  writeFileSync(join(first, 'campaign.yaml'), 'dc_vbe: 0.72 V\n');
  expect((await platform.upload(token, first, 'lot')).status).toBe(0);
  await expectSameAsAnalyze('lot', first);
});

test('a result leads to its raw file, dummies, options and curves, for its own tenant only', async () => {
  const dir = await campaign();
  await platform.upload(token, dir, 'trace');
  const { project } = await graphql(`
    {
      project(slug: "trace") {
        results(filter: { parameter: "ft_peak" }, first: 1) {
          nodes {
            x
            y
            value
            run {
              id
              methods {
                id
                options
              }
              charts {
                id
                series {
                  y
                }
              }
              inputs {
                file {
                  path
                  url
                }
                dummies {
                  role
                  file {
                    x
                    y
                  }
                }
              }
            }
          }
        }
      }
    }
  `);
  const [{ x, y, value, run }] = project.results.nodes;
  const [{ file, dummies }] = run.inputs;
  expect(await (await platform.request(token, file.url)).text()).toBe(
    readFileSync(join(dir, file.path), 'utf8'),
  );
  expect(dummies).toEqual(['open', 'short'].map((role) => ({ role, file: { x, y } })));
  expect(run.methods.find(({ id }) => id === 'gummel').options).toEqual({ dc_vbe: 0.7, dc_biases: [] });
  expect(Math.max(...run.charts.find(({ id }) => id === 'ft-ic').series[0].y)).toBe(value);

  const stranger = (await platform.createTenant('other')).token;
  for (const path of [file.url, `/api/v1/runs/${run.id}`, '/api/v1/projects/trace/results.csv']) {
    expect((await platform.request(stranger, path)).status).toBe(404);
  }
});

test('cursors visit every result once', async () => {
  await platform.upload(token, await campaign(), 'paged');
  const seen = [];
  for (let after = ''; after !== undefined;) {
    const { nodes, pageInfo } = await (
      await platform.request(token, `/api/v1/projects/paged/results?first=7${after}`)
    ).json();
    seen.push(...nodes.map(({ id }) => id));
    after = pageInfo.hasNextPage ? `&after=${pageInfo.endCursor}` : undefined;
  }
  expect(new Set(seen).size).toBe(seen.length);
  expect(seen.length).toBe(parseCsv(await csv('paged', 'results')).length);
});

test('a garbled file is reported while the rest completes, and its repair keeps the earlier run', async () => {
  const dir = await campaign();
  const { file } = parseCsv(readFileSync(join(dir, 'files.csv'), 'utf8')).find(
    ({ setup }) => setup === 'hot',
  );
  const content = readFileSync(join(dir, file), 'utf8');
  writeFileSync(join(dir, file), content.slice(0, content.length / 2));
  const { status, stdout, stderr } = await platform.upload(token, dir, 'repair');
  expect([status, stdout + stderr]).toEqual([1, expect.stringContaining(`${file}:`)]);
  await expectSameAsAnalyze('repair', dir);

  writeFileSync(join(dir, file), content);
  expect((await platform.upload(token, dir, 'repair')).status).toBe(0);
  await expectSameAsAnalyze('repair', dir);
  const { project } = await graphql(
    '{ project(slug: "repair") { summary { errors } wafers { dies { setups { runs { id } } } } } }',
  );
  const setups = project.wafers[0].dies.flatMap((die) => die.setups);
  expect([project.summary.errors, setups.filter(({ runs }) => runs.length > 1).length]).toEqual([0, 1]);
});

test('a faulty device table refuses the upload with its line', async () => {
  const dir = await campaign();
  writeFileSync(join(dir, 'devices.csv'), 'device,kind\nq1,triode\n');
  expect(await platform.upload(token, dir, 'faulty')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('devices.csv:2'),
  });
});

test('an acknowledged upload is finished by the next start after kill -9', async () => {
  const dir = await campaign({ wafers: 3, seed: 99 });
  expect((await platform.upload(token, dir, 'killed', [])).status).toBe(0);
  await platform.kill();
  platform = await startPlatform(platform.dataDir);
  expect((await platform.upload(token, dir, 'killed')).stdout).toContain(' 0 sent');
  await expectSameAsAnalyze('killed', dir);
});
