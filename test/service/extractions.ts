import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROCESS_FORMAT, STEP_IDS } from '@waferline/analysis';
import { readExtraction, storeExtraction } from '@waferline/catalogue';
import { runCli, temporaryFolder } from '../support/cli';
import { writeGummelCampaign } from '../support/gummel-campaign';
import { eventually } from '../support/waiting';

const LIMITS = 'limits: {ic: 3 %, ib: 3 %}\n';

/** Declares the tests, on a server that is started for others too. `running` gives it once it is up. */
export function extractionTests(running) {
  const campaign = writeGummelCampaign({
    'campaign.yaml': `${LIMITS}extraction: {ranges: {currents: [0.58, 0.7]}}\n`,
  });
  let platform, token, tenantId, inside, first;

  beforeAll(async () => {
    ({ platform, token, inside } = running());
    tenantId = token.split('_')[1];
    expect((await platform.upload(token, campaign, 'dc')).status).toBe(0);
    first = await library('extract', 'q', '--model', 'sgp', '--wait');
  });

  const call = (path, method, body, as = token) =>
    platform.request(as, `/api/v1/projects/dc/${path}`, method, body);
  const json = async (...args) => (await call(...args)).json();
  const library = (...args) => platform.library(token, 'dc', ...args);
  const ended = (path) =>
    eventually(async () => {
      const status = await json(path);
      expect(['done', 'failed']).toContain(status.state);
      return status;
    });
  const extract = async (request) =>
    ended(`extractions/${(await json('extractions', 'POST', request)).number}`);
  const parametersOf = async (number) => (await json(`extractions/${number}/files/process.json`)).parameters;
  const keptBy = ({ steps }) => steps.filter(({ kept }) => kept).map(({ id }) => id);

  /** The parameter of a step that the data fix best, whatever the model calls it. */
  async function bestOf(step) {
    const { parameters } = await json('extractions/1/result');
    const own = parameters.filter(
      ({ owner, determined, error }) => owner === step && determined && error > 0,
    );
    return own
      .sort((a, b) => a.error / Math.abs(a.value) - b.error / Math.abs(b.value))
      .find(({ bounds }) => bounds.log);
  }

  test("the parameters and library are those of `model extract`, under campaign.yaml's recipe", async () => {
    expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining('Version 1 of q.') });
    const out = temporaryFolder();
    expect(
      (await runCli(['model', 'extract', campaign, '--model', 'sgp', '--name', 'q', '--out', out])).status,
    ).toBe(0);
    const local = (name) => readFileSync(join(out, name), 'utf8');
    expect(await parametersOf(1)).toEqual(JSON.parse(local('process.json')).parameters);
    for (const name of ['model.lib', 'model.scs', 'report.html'])
      expect(await (await call(`extractions/1/files/${name}`)).text()).toBe(local(name));
    expect((await json('extractions/1')).recipe.ranges).toEqual({ currents: [0.58, 0.7] });
    const card = await runCli([
      'model',
      'card',
      join(out, 'process.json'),
      '-w',
      '1',
      '-l',
      '5',
      '--shift',
      're=0.1',
    ]);
    expect(await (await call('extractions/1/card.lib?w=1&l=5&shifts=re:0.1')).text()).toBe(card.stdout);
  });

  test('its version verifies without a mapping, and is made once', async () => {
    const { entry, files } = await json('libraries/q/versions/1');
    expect([entry, files.map(({ path }) => path)]).toEqual([
      'corners.lib',
      ['corners.lib', 'model.lib', 'model.scs', 'process.json'],
    ]);
    const { number } = await json('verifications', 'POST', { library: 'q', section: 'typ' });
    expect((await ended(`verifications/${number}`)).summary).toMatchObject({
      hasFailed: false,
      limitsMet: 6,
    });
    expect(await json('extractions', 'POST', { model: 'sgp', name: 'q', save: true })).toMatchObject({
      number: 1,
      version: 1,
    });
  });

  test('a rerun keeps the steps before the change, and is saved only when asked', async () => {
    const { name, value } = await bestOf('resistances');
    const rerun = await extract({ from: 1, fixed: { [name]: 1.5 * value } });
    expect(keptBy(rerun)).toEqual(STEP_IDS.slice(0, STEP_IDS.indexOf('resistances')));
    expect(rerun).toMatchObject({ state: 'done', from: 1, version: null });
    expect((await parametersOf(rerun.number))[name]).toMatchObject({ status: 'user', value: 1.5 * value });
    expect((await parametersOf(1))[name].value).toBe(value);
    expect((await json(`extractions/${rerun.number}/version`, 'POST')).version).toBe(2);
    expect((await extract({ from: rerun.number, fixed: { [name]: null } })).number).toBe(1);
  });

  test('curves follow a value within its bounds, and leave the measured points alone', async () => {
    const { name, value, bounds } = await bestOf('currents');
    const curves = (values = '') =>
      json(`extractions/1/curves?step=currents&device=wide&values=${encodeURIComponent(values)}`);
    const series = (charts, style) =>
      charts.flatMap((chart) => chart.series.filter((one) => one.style === style).map(({ y }) => y));
    const [before, after] = [await curves(), await curves(`${name}:${1.02 * value}`)];
    expect(series(before, 'line')[0].at(5)).toBeWithin(series(before, 'points')[0].at(5), 0.03);
    expect(series(after, 'points')[0]).toEqual(series(before, 'points')[0]);
    expect(series(after, 'line')).not.toEqual(series(before, 'line'));
    expect((await curves(`${name}:${2 * bounds.upper}`)).detail).toContain('must lie from');
    for (const values of ['nonsense:1', `${name}:`, name])
      expect((await curves(values)).code).toBe('invalid-input');
  });

  test('a failure names its step and cause, is not retried, and can be mended from where it stopped', async () => {
    const { status, stderr } = await library(
      'extract',
      'q',
      '--from',
      '1',
      '--range',
      'resistances=5,6',
      '--wait',
    );
    expect([status, stderr]).toEqual([
      2,
      expect.stringContaining('step resistances: no measured point lies from 5 to 6 V'),
    ]);
    const [failed] = (await json('extractions')).nodes;
    expect(failed).toMatchObject({ state: 'failed', step: 'resistances', version: null });
    expect((await json(`extractions/${failed.number}/version`, 'POST')).code).toBe('conflict');
    const tasks = await inside.database.forTenant(tenantId, (tx) =>
      tx.task.findMany({ where: { kind: 'extract' } }),
    );
    expect(new Set(tasks.map(({ attempts }) => attempts))).toEqual(new Set([1]));
    expect(keptBy(await extract({ from: failed.number, ranges: { resistances: [0.72, 0.84] } }))).toContain(
      'currents',
    );
    for (const mistake of [
      { fixed: { nonsense: 1 } },
      { fixed: { nonsense: null } },
      { fix: {} },
      { name: '1' },
    ])
      expect((await json('extractions', 'POST', { from: 1, ...mistake })).code).toBe('invalid-input');
  });

  test('a viewer reads and tunes but starts none, and another tenant finds none', async () => {
    const viewer = await platform.createToken('acme', 'reader@acme.example', 'viewer');
    const { token: stranger } = await platform.createTenant('rival');
    await platform.request(stranger, '/api/v1/projects', 'POST', { slug: 'dc' });
    const statuses = (...request) =>
      Promise.all([viewer, stranger].map(async (who) => (await call(...request, who)).status));
    for (const path of ['', '/result', '/curves?step=currents', '/card.lib?w=1&l=2', '/files/report.html'])
      expect([path, await statuses(`extractions/1${path}`, 'GET', undefined)]).toEqual([path, [200, 404]]);
    expect(await statuses('extractions', 'POST', { from: 1 })).toEqual([403, 404]);
    expect(await statuses('extractions/1/version', 'POST', undefined)).toEqual([403, 404]);
  });

  test('an earlier version of the format is read, and a later one is refused', async () => {
    const read = async (version) =>
      readExtraction(inside.store, {
        number: 7,
        result: await storeExtraction(inside.store, tenantId, { ...PROCESS_FORMAT, version }, {}),
      });
    expect((await read(PROCESS_FORMAT.version - 1)).version).toBe(PROCESS_FORMAT.version - 1);
    await expect(read(PROCESS_FORMAT.version + 1)).rejects.toThrow('of the format');
  });

  test('it is refused while a part of the analysis is missing', async () => {
    const mark = (status) =>
      inside.database.forTenant(tenantId, (tx) =>
        tx.task.updateMany({
          where: { kind: 'analyse', upload: { project: { slug: 'dc' } } },
          data: { status },
        }),
      );
    await mark('failed');
    const refusal = await json('extractions', 'POST', { from: 1, name: 'other' });
    await mark('done');
    expect(refusal).toMatchObject({ code: 'conflict', detail: expect.stringContaining('analysis failed') });
  });

  test("changed data make it stale, and a rerun keeps no step; campaign.yaml's recipe outlasts the upload", async () => {
    const curves = await json('extractions/1/curves?step=currents');
    const devices = 'device,kind,w_um,l_um\nsmall,npn,0.5,2.2\nlong,npn,0.5,8\nwide,npn,2,8\n';
    const changed = writeGummelCampaign({ 'campaign.yaml': LIMITS, 'devices.csv': devices });
    expect((await platform.upload(token, changed, 'dc')).status).toBe(0);
    expect(await json('extractions/1')).toMatchObject({ stale: true, changed: ['devices'] });
    expect(await json('extractions/1/curves?step=currents')).toEqual(curves);
    const rerun = await extract({ from: 1 });
    expect([rerun.stale, keptBy(rerun)]).toEqual([false, []]);
    expect(await parametersOf(rerun.number)).not.toEqual(await parametersOf(1));
    expect((await extract({ model: 'sgp', name: 'q' })).number).toBe(rerun.number);
  });
}
