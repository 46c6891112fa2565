import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { VERIFICATION_VERSION } from '@waferline/analysis';
import {
  findVersion,
  pruneSimulations,
  simulationCache,
  startVerification,
  StoredVerification,
  storeVerification,
} from '@waferline/catalogue';
import { openEmbeddedDatabase, Platform } from '@waferline/platform';
import { strFromU8, unzipSync } from 'fflate';
import { verifyLibrary } from '../../apps/worker/src/verify-library';
import { simulatedFiles, writeFiles, zipOf } from '../support/campaign';
import { runCli, temporaryFolder } from '../support/cli';
import { parseCsv } from '../support/csv';
import { libraryFiles, MAPPING, MAPPING_FLAGS, writeLibrary } from '../support/library';
import { startPlatform } from '../support/platform';
import { eventually } from '../support/waiting';
import { extractionTests } from './extractions';
import { releaseTests } from './releases';

const LIMITS = 'limits: {ic: 12 %, ft: 12 %}\n';
// The server's ngspice notes its calls, and waits while `hold` exists.
const folder = temporaryFolder();
const [ngspice, calls, hold] = ['ngspice', 'calls', 'hold'].map((name) => join(folder, name));
let platform, token, campaign, server, inside;

beforeAll(async () => {
  const script = `#!/bin/sh\necho "$@" >> '${calls}'\nwhile [ "$1" != --version ] && [ -e '${hold}' ]; do sleep 0.05; done\nexec ngspice "$@"\n`;
  writeFileSync(ngspice, script, { mode: 0o755 });
  platform = await startPlatform(undefined, { WAFERLINE_NGSPICE: ngspice });
  ({ token } = await platform.createTenant('acme'));
  campaign = writeFiles(temporaryFolder(), simulatedFiles({ wafers: 2, dies: 2, settings: LIMITS }));
  expect((await platform.upload(token, campaign, 'lot')).status).toBe(0);
  server = await openEmbeddedDatabase(platform.dataDir);
  inside = new Platform({
    DATABASE_URL: server.applicationUrl,
    WAFERLINE_OBJECTS_DIR: join(platform.dataDir, 'objects'),
  });
});
afterAll(async () => {
  await inside?.close();
  await server?.close();
  await platform?.stop();
});

const call = (path, method, body, as = token) =>
  platform.request(as, `/api/v1/projects/lot/${path}`, method, body);
const json = async (...args) => (await call(...args)).json();
const library = (...args) => platform.library(token, 'lot', ...args);
const query = (work) => inside.database.forTenant(token.split('_')[1], work);

async function upload(name, contents, choices = {}) {
  const form = new FormData();
  for (const content of Object.values(contents)) form.append('file', new Blob([content]), 'file');
  const headers = { authorization: `Bearer ${token}` };
  const { blobs } = await (
    await fetch(`${platform.url}/api/v1/blobs`, { method: 'POST', headers, body: form })
  ).json();
  const files = Object.keys(contents).map((path, i) => ({ path, sha256: blobs[i].sha256 }));
  return json(`libraries/${name}/versions`, 'POST', { files, ...MAPPING, ...choices });
}

async function verify(request) {
  const { number } = await json('verifications', 'POST', request);
  return eventually(async () => {
    const status = await json(`verifications/${number}`);
    expect(['done', 'failed']).toContain(status.state);
    return status;
  });
}

describe('versions', () => {
  test('each new content or setting makes the next one, and the same again gives the existing one', async () => {
    const first = await upload('npn', { ...libraryFiles(1), 'README.md': 'Notes' }, { note: 'first' });
    expect(first).toMatchObject({
      isNew: true,
      unused: ['README.md'],
      version: {
        number: 1,
        entry: 'npn.lib',
        note: 'first',
        simulator: 'auto',
        sections: [{ name: null, devices: ['npn_sim'] }],
      },
    });
    expect((await library('upload', writeLibrary())).stdout).toMatch(
      /^Version 2 of npn: 2 files; simulator auto; model npn_sim/,
    );
    expect(await upload('npn', { 'all.zip': zipOf(libraryFiles(1)) })).toMatchObject({
      isNew: false,
      latest: 2,
      version: first.version,
    });

    await upload('choice', libraryFiles());
    expect((await upload('choice', libraryFiles(), { simulator: 'built-in' })).version.number).toBe(2);
    expect((await upload('choice', libraryFiles(1), { params: '' })).version).toMatchObject({
      number: 3,
      simulator: 'built-in',
      params: null,
    });
  });

  test('their files come back as they were sent, singly and as a zip', async () => {
    const zip = unzipSync(
      new Uint8Array(await (await call('libraries/npn/versions/1/files.zip')).arrayBuffer()),
    );
    expect(Object.fromEntries(Object.entries(zip).map(([path, bytes]) => [path, strFromU8(bytes)]))).toEqual(
      libraryFiles(1),
    );
    const [{ path, url }] = (await json('libraries/npn/versions/1')).files;
    expect(await (await platform.request(token, url)).text()).toBe(libraryFiles(1)[path]);
  });

  test('of two possible main files, the user must name one', async () => {
    const files = { ...libraryFiles(), 'other.lib': '.include models/npn.mod' };
    expect(await upload('two', files)).toMatchObject({
      code: 'invalid-input',
      candidates: ['npn.lib', 'other.lib'],
    });
    expect(await upload('two', files, { entry: 'other.lib' })).toMatchObject({ unused: ['npn.lib'] });
  });

  test.each([
    ['.control', '* x\n.include models/npn.mod\n.control\necho hello\n.endc', 3, '.control is not allowed'],
    ['an include above its folder', '* x\n.include ../other.lib', 2, "lies outside the library's folder"],
    ['an absolute include', '.include /models/npn.mod', 1, "lies outside the library's folder"],
    ['a missing include', '\n\n\n.include gone.mod', 4, "is not among the library's files"],
  ])('a library with %s is refused with its file, line and cause', async (_, main, line, cause) => {
    expect(await upload('faulty', { ...libraryFiles(), 'npn.lib': main })).toMatchObject({
      status: 400,
      file: 'npn.lib',
      line,
      detail: expect.stringContaining(cause),
    });
    expect((await json('libraries')).map(({ name }) => name)).not.toContain('faulty');
  });

  test.each(['../npn.lib', '/npn.lib', 'a/../../npn.lib'])('the path %s is refused', async (path) => {
    expect((await upload('faulty', { [path]: libraryFiles()['models/npn.mod'] })).detail).toContain(
      "is not a path within the library's folder",
    );
  });
});

describe('verifications', () => {
  test('the server writes the same files as `verify`, and the client prints the same', async () => {
    const out = temporaryFolder();
    const local = await runCli([
      'verify',
      campaign,
      '--library',
      writeLibrary(libraryFiles(1)),
      ...MAPPING_FLAGS,
      '--out',
      out,
    ]);
    const remote = await library('verify', 'npn', '--version', '1', '--wait');
    expect([local.status, remote.status]).toEqual([1, 1]);
    expect(remote.stdout).toContain(local.stdout.replace(/See .*\n$/, ''));
    const both = async (name) => [
      await (await call(`verifications/1/${name}`)).text(),
      readFileSync(join(out, name), 'utf8'),
    ];
    for (const name of ['points.csv', 'verification.csv']) expect(new Set(await both(name)).size).toBe(1);
    const [served, written] = (await both('report.html')).map((html) => html.slice(html.indexOf('</h1>')));
    expect(served).toContain('<svg');
    expect(served === written).toBe(true);
    expect(await json('verifications/1')).toMatchObject({
      progress: 1,
      stale: false,
      summary: { hasFailed: true, simulators: ['built-in 1'] },
    });
  });

  test('asking again gives the existing one, unless another run is asked for', async () => {
    const asked = await Promise.all([1, 2, 3].map(() => json('verifications', 'POST', { library: 'npn' })));
    expect(asked.map(({ number }) => number)).toEqual([2, 2, 2]);
    expect((await library('verify', 'npn', '--wait')).status).toBe(0);
    expect(await verify({ library: 'npn', again: true })).toMatchObject({
      number: 3,
      fingerprint: asked[0].fingerprint,
    });
  });

  test("a cell's plots are of the die that is asked for, and overlay a baseline", async () => {
    const cell = 'detail?device=npn_0.2x2_a&quantity=ic';
    const { dies } = await json(`verifications/2/${cell}`);
    expect(dies).toHaveLength(4);
    const die = dies[3];
    const { charts } = await json(`verifications/2/${cell}&baseline=1&${new URLSearchParams(die)}`);
    const column = async (number, name) =>
      parseCsv(await (await call(`verifications/${number}/points.csv`)).text())
        .filter((row) => row.device === 'npn_0.2x2_a' && row.quantity === 'ic' && row.setup === 'hot')
        .filter((row) => row.wafer === die.wafer && Number(row.x) === die.x && Number(row.y) === die.y)
        .map((row) => Number(row[name]));
    const drawn = (style) => charts[0].series.find((series) => series.style === style).y;
    for (const [style, number, name] of [
      ['points', 2, 'measured'],
      ['line', 2, 'simulated'],
      ['model', 1, 'simulated'],
    ])
      expect(drawn(style).at(-1) / (await column(number, name)).at(-1)).toBeCloseTo(1, 8);
    expect((await call(`verifications/2/${cell}&x=99`)).status).toBe(404);
  });

  test('a comparison names the parameters that changed, and the errors before and after', async () => {
    const { errors, parameters, caveats } = await json('verifications/2/compare/1');
    expect([...new Set(parameters.map(({ parameter }) => parameter.split('.').at(-1)))].sort()).toEqual([
      'ikf',
      'tf',
      'xtf',
    ]);
    expect(errors.find(({ quantity }) => quantity === 'ic')).toMatchObject({
      verdictBefore: 'fail',
      verdictAfter: 'pass',
    });
    expect(caveats).toEqual([]);
    expect((await library('compare', 'npn')).stdout).toMatch(/npn_0.2x2_a +ic +[\d.]+ % ! +[\d.]+ % +closer/);
    expect((await library('list')).stdout).toMatch(/npn +2 .* passed\nnpn +1 .* failed +first/);
  });

  test('a section must be named where there are several, and hostile names stay text', async () => {
    const name = '<script>alert(1)</script>';
    const sections = [name, 'slow'].map((one) => `.lib "${one}"\n.include models/npn.mod\n.endl\n`).join('');
    await upload('corners', {
      'models/npn.mod': libraryFiles()['models/npn.mod'],
      "<img src=x>'.lib": sections,
    });
    expect((await json('verifications', 'POST', { library: 'corners' })).detail).toContain(
      `name one of its sections: ${name}, slow`,
    );
    const { number, section } = await verify({ library: 'corners', section: name.toUpperCase() });
    expect(section).toBe(name);
    const report = await call(`verifications/${number}/report.html`);
    expect(report.headers.get('content-disposition')).toBe('attachment');
    const html = await report.text();
    expect(html).toContain('alert(1)');
    expect(html).not.toMatch(/<script>alert|<img src=x/);
  });

  test("a library's fault ends it at the first attempt, and it can be run again", async () => {
    const files = libraryFiles();
    await upload('unsound', {
      ...files,
      'models/npn.mod': files['models/npn.mod'].replace('bf=250', 'bf={nowhere}'),
    });
    const { number, state, failure } = await verify({ library: 'unsound' });
    expect({ state, failure }).toMatchObject({
      state: 'failed',
      failure: { file: 'models/npn.mod', line: 5, message: expect.stringContaining('nowhere') },
    });
    expect(
      await query((tx) => tx.task.findFirst({ where: { verifications: { some: { number } } } })),
    ).toMatchObject({ status: 'done', attempts: 1 });
    expect((await call(`verifications/${number}/points.csv`)).status).toBe(409);
    const { status, stdout, stderr } = await library('verify', 'unsound', '--wait');
    expect([status, stdout, stderr]).toEqual([
      2,
      expect.stringContaining(`Verification ${number + 1} `),
      expect.stringContaining('models/npn.mod:5: '),
    ]);
  });

  test('one that is running holds up no analysis, records its simulator, and need not simulate again', async () => {
    await upload('native', libraryFiles(), { simulator: 'ngspice-native' });
    const request = { library: 'native', lot: 'SIMULATED', wafer: '01' };
    writeFileSync(hold, '');
    const { number } = await json('verifications', 'POST', request);
    const state = async () => (await json(`verifications/${number}`)).state;
    await eventually(async () => expect(await state()).toBe('running'));
    expect(
      (await platform.upload(token, writeFiles(temporaryFolder(), simulatedFiles({ dies: 1 })), 'other'))
        .status,
    ).toBe(0);
    expect(await state()).toBe('running');
    rmSync(hold);
    expect((await verify(request)).summary.simulators).toEqual([
      expect.stringMatching(/^ngspice-native \d+/),
    ]);

    const decks = () => readFileSync(calls, 'utf8').match(/--batch/g).length;
    const simulated = decks();
    const again = await verify({ ...request, again: true });
    expect([again.number, decks()]).toEqual([number + 1, simulated]);
    const points = async (one) => (await call(`verifications/${one}/points.csv`)).text();
    expect(await points(again.number)).toBe(await points(number));
  });

  test("ngspice's kept output is pruned by age, and then by size from the least recently used", async () => {
    const tenantId = token.split('_')[1];
    const cache = simulationCache(inside, tenantId);
    const keys = ['ancient', 'older', 'reused'];
    for (const [i, key] of keys.entries()) {
      await cache.put(key, 'output');
      const usedAt = new Date(Date.now() - [31, 2, 3][i] * 86_400_000);
      await query((tx) => tx.simulation.updateMany({ where: { key }, data: { usedAt } }));
    }
    const kept = () =>
      query((tx) => tx.simulation.findMany({ where: { key: { in: keys } }, orderBy: { key: 'asc' } }));
    const parts = (await kept()).map(({ part }) => part);
    expect(await cache.get('reused')).toBe('output');
    await pruneSimulations(inside, tenantId);
    expect((await kept()).map(({ key }) => key)).toEqual(['older', 'reused']);
    await pruneSimulations(inside, tenantId, { days: 30, bytes: parts[2].size });
    expect((await kept()).map(({ key }) => key)).toEqual(['reused']);
    expect(parts.map(({ objectKey }) => existsSync(join(platform.dataDir, 'objects', objectKey)))).toEqual([
      false,
      false,
      true,
    ]);
  });

  test('a result in an earlier version of the format is read, and one in a later is refused', async () => {
    const open = async (version) => {
      const { places } = await storeVerification(inside.store, token.split('_')[1], [], () => ({ version }));
      return StoredVerification.open(inside.store, { number: 7, result: places });
    };
    expect((await open(VERIFICATION_VERSION - 1)).verification).toEqual({
      version: VERIFICATION_VERSION - 1,
    });
    await expect(open(VERIFICATION_VERSION + 1)).rejects.toThrow(
      `version ${VERIFICATION_VERSION + 1} of the format`,
    );
  });

  test('a viewer reads them, and another tenant finds none', async () => {
    const viewer = await platform.createToken('acme', 'viewer@acme.example', 'viewer');
    const { token: stranger } = await platform.createTenant('other');
    await platform.request(stranger, '/api/v1/projects', 'POST', { slug: 'lot' });
    const paths = ['', '/result', '/compare/2', '/points.csv', '/verification.csv', '/verification.json'].map(
      (path) => `verifications/1${path}`,
    );
    for (const path of [...paths, 'libraries/npn/versions/1', 'libraries/npn/versions/1/files.zip']) {
      const statusAs = async (who) => (await call(path, 'GET', undefined, who)).status;
      expect([path, await statusAs(viewer), await statusAs(stranger)]).toEqual([path, 200, 404]);
    }
    const { files } = await json('libraries/npn/versions/1');
    expect((await json('libraries/npn/versions', 'POST', { files }, stranger)).detail).toContain(
      'has not been sent',
    );
  });

  test('it turns stale with what it depends on, and with nothing else', async () => {
    const wafer = await verify({ library: 'npn', lot: 'SIMULATED', wafer: '01' });
    const changed = () =>
      Promise.all([2, wafer.number].map(async (number) => (await json(`verifications/${number}`)).changed));
    const { settings } = await (await platform.request(token, '/api/v1/projects/lot')).json();
    const edit = (more) => json('definition', 'PUT', { settings: { ...settings, ...more } });
    await edit({ dc_vbe: '0.74 V' });
    expect(await changed()).toEqual([[], []]);
    await edit({ limits: { ic: '1 %' } });
    expect(await changed()).toEqual([['settings'], ['settings']]);
    await edit({ exclusions: [{ lot: 'SIMULATED', wafer: '02', reason: 'scratched' }] });
    expect(await changed()).toEqual([['settings'], ['settings']]);
    await edit({});
    expect(await changed()).toEqual([[], []]);

    // This wafer's campaign.yaml states no limits, and the project keeps its own.
    await platform.upload(
      token,
      writeFiles(temporaryFolder(), simulatedFiles({ firstWafer: 3, dies: 1 })),
      'lot',
    );
    expect(await changed()).toEqual([['measurements'], []]);
    const fresh = await verify({ library: 'npn' });
    expect(fresh).toMatchObject({ number: wafer.number + 1, stale: false, summary: { limitsMet: 4 } });
    expect((await json(`verifications/${fresh.number}/compare/1`)).caveats).toContain(
      'The two were not verified on the same measurements.',
    );
  });

  test('a simulation that overruns the time limit is stopped', async () => {
    // No ngspice starts in a millisecond.
    const hurried = new Platform({ ...inside.config, WAFERLINE_SIMULATION_SECONDS: '0.001' });
    await upload('slow', libraryFiles(1), { simulator: 'ngspice-wasm' });
    const task = await query(async (tx) => {
      const version = await findVersion(
        tx,
        (await tx.project.findFirst({ where: { slug: 'lot' } })).id,
        'slow',
      );
      const { taskId } = await startVerification(
        { tx, store: inside.store, tenantId: version.tenantId },
        { version, createdBy: 'test' },
      );
      // It is kept from the server's own worker, which has the default limit.
      await tx.task.updateMany({ where: { id: taskId }, data: { status: 'done' } });
      return tx.task.findFirst({ where: { id: taskId } });
    });
    const record = await verifyLibrary.prepare(hurried, task).finally(() => hurried.close());
    await query((tx) => record({ tx }));
    expect((await json('verifications?library=slow')).nodes).toMatchObject([
      {
        state: 'failed',
        failure: { file: 'npn.lib', message: expect.stringContaining('took over 0.001 s, and was stopped') },
      },
    ]);
  });
});

describe('extractions', () => extractionTests(() => ({ platform, token, inside })));

describe('releases', () => releaseTests(() => ({ platform, inside, server })));
