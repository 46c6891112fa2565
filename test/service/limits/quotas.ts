import { randomBytes } from 'node:crypto';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { addProjectTask, sha256Of } from '@waferline/platform';
import { zipSync } from 'fflate';
import { runCli } from '../../support/cli';
import { writeGummelCampaign } from '../../support/gummel-campaign';
import { libraryFiles } from '../../support/library';
import { eventually } from '../../support/waiting';
import { answerAfterSending, answerMidway } from './sending';

const formOf = (...contents) => {
  const form = new FormData();
  for (const content of contents) form.append('file', new Blob([content]), 'file');
  return form;
};
const statuses = (answers) => answers.map(({ status }) => status).sort();
const times = (count, make) => Promise.all(Array.from({ length: count }, (_, i) => make(i)));

export function quotaTests(deployment) {
  const { platform, tenant } = deployment;
  const objectSizes = ({ id }) => {
    const folder = join(platform.dataDir, 'objects', id, 'raw/v1');
    const names = existsSync(folder) ? readdirSync(folder) : [];
    return names.map((name) => statSync(join(folder, name)).size).sort((a, b) => a - b);
  };
  const admin = (...args) => runCli(['admin', ...args, '--data-dir', platform.dataDir]);

  test("the operator's limits take the place of the deployment's, are audited, and show everywhere", async () => {
    const { call, token, limit } = await tenant('shown');
    const limitsAt = async (gateway) =>
      (await call('usage', undefined, gateway)).quotas.map((one) => one.limit);
    expect([await limitsAt(0), await limitsAt(1)]).toEqual([
      [null, null, null, null, 500],
      [null, null, null, 7, 500],
    ]);
    const name = platform.tenantName('shown');
    const [set, faulty] = await Promise.all([
      admin('set-limits', name, '--storage', '3KiB', '--users', '1', '--jobs', 'unlimited'),
      admin('set-limits', name, '--storage', '5 parsecs'),
    ]);
    expect([set.status, faulty.status]).toEqual([0, 2]);
    expect(faulty.stderr).toContain('--storage cannot be "5 parsecs": it is a size such as');
    expect(await limitsAt(1)).toEqual([3072, null, 1, null, 500]);
    expect((await call('audit?action=tenant.set-limits')).nodes).toMatchObject([{ actor: 'operator' }]);

    const { stderr } = await platform.upload(
      token,
      writeGummelCampaign({ 'a.txt': 'a'.repeat(4000) }),
      'p',
      [],
    );
    expect(stderr).toMatch(/limit on raw files is 3.07 kB, and it has 0 bytes; this needs .* operator/);
    await call('blobs', formOf(randomBytes(2500)));
    const { stdout } = await runCli(['usage'], {
      env: { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: token },
    });
    expect(stdout).toMatch(/Raw files +2.5 kB +3.07 kB +81 %\n[^]*Warning: This tenant's limit on raw files/);
    const { data } = await call('graphql', { query: '{ usage { quotas { used state } } }' });
    expect(data.usage.quotas.slice(0, 3)).toEqual([
      { used: 2500, state: 'near' },
      { used: 1, state: 'ok' },
      { used: 1, state: 'full' },
    ]);
    await limit({ jobs: 'default' });
    expect((await limitsAt(1))[3]).toBe(7);
  });

  test('requests that race at two gateways take no more than there is, and the losers leave no object', async () => {
    const racing = await tenant('racing', { storage: 3500, projects: 2, users: 3, jobs: 2 });
    const { call, inside } = racing;
    const race = async (path, body) => statuses(await times(5, (i) => call(path, body(i), i)));
    expect(await race('blobs', () => formOf(randomBytes(1000)))).toEqual([201, 201, 201, 403, 403]);
    expect(objectSizes(racing)).toEqual([1000, 1000, 1000]);
    expect(await race('projects', (i) => ({ slug: `p${i}` }))).toEqual([201, 201, 403, 403, 403]);
    const user = (i) => ({ email: `user${i}@example.com`, role: 'viewer' });
    expect(await race('users', user)).toEqual([201, 201, 403, 403, 403]);
    expect(await call('invitations', user(9))).toMatchObject({ code: 'quota-exceeded', limit: 3, used: 3 });

    // `upload` creates its project each time, and must hear that it exists.
    const { id, slug } = await inside((tx) => tx.project.findFirst());
    expect((await call('projects', { slug })).code).toBe('conflict');
    const queued = await times(4, (i) =>
      inside(async (tx) => {
        await addProjectTask(tx, id, 'verify', `job ${i}`);
        await tx.$executeRaw`UPDATE tasks SET retry_at = now() + interval '1 day' WHERE subject = ${`job ${i}`}`;
      }).catch(({ code }) => code),
    );
    expect(queued.filter(Boolean)).toEqual(['quota-exceeded', 'quota-exceeded']);
    await inside((tx) => tx.task.updateMany({ data: { status: 'done' } }));
    expect((await racing.quota('jobs')).used).toBe(0);
  });

  test('a deactivated user frees a place, and projects count for those who cannot see them', async () => {
    const { call, token, limit } = await tenant('staffed', { users: 2 });
    const put = async (path, body) => (await platform.request(token, `/api/v1/${path}`, 'PUT', body)).json();
    const { user } = await call('users', { email: 'leaver@example.com', role: 'viewer' });
    await put(`users/${user.id}/active`, { active: false });
    const engineer = await platform.createToken('staffed', 'joiner@example.com', 'engineer');
    expect((await put(`users/${user.id}/active`, { active: true })).code).toBe('quota-exceeded');

    await limit({ projects: 1 });
    await call('projects', { slug: 'secret' });
    expect((await put('projects/secret/access', { restricted: true })).restricted).toBe(true);
    const response = await platform.request(engineer, '/api/v1/projects', 'POST', { slug: 'more' });
    expect(await response.json()).toMatchObject({ code: 'quota-exceeded', used: 1 });
  });

  test('a body that cannot fit is refused before its end, and a client that sends it all hears why', async () => {
    const streaming = await tenant('streaming', { storage: 100_000 });
    const beginnings = {
      'application/vnd.waferline.files': Buffer.from([1, 0, 0, 0]),
      'multipart/form-data; boundary=b': Buffer.from(
        '--b\r\nContent-Disposition: form-data; name="f"; filename="f"\r\n\r\n',
      ),
    };
    for (const [type, beginning] of Object.entries(beginnings))
      for (const [send, size] of [
        [answerMidway, 300_000],
        [answerAfterSending, 2 ** 24],
      ]) {
        const headers = { authorization: `Bearer ${streaming.token}`, 'content-type': type };
        const body = Buffer.concat([beginning, Buffer.alloc(size)]);
        expect(await send(`${platform.url}/api/v1/blobs`, headers, body)).toMatchObject({
          code: 'quota-exceeded',
          quota: 'storage',
          limit: 100_000,
          used: 0,
        });
      }
    expect(objectSizes(streaming)).toEqual([]);
  });

  test('stored files cost nothing again, also over the limit, where they can still be read', async () => {
    const [large, small] = [randomBytes(300_000), randomBytes(100)];
    const repeating = await tenant('repeating', { storage: 300_100 });
    const { call, limit, quota, token } = repeating;
    expect((await call('blobs', formOf(large, large))).status).toBe(201);
    expect((await call('blobs', formOf(large, small, large))).blobs).toHaveLength(3);
    await limit({ storage: 10 });
    expect((await call('blobs', formOf(small, large))).status).toBe(201);
    expect((await call('blobs', formOf(large, 'x'))).code).toBe('quota-exceeded');
    expect(await quota('storage')).toMatchObject({ used: 300_100, state: 'full' });
    expect(objectSizes(repeating)).toEqual([100, 600_000]);
    for (const content of [small, large]) {
      const response = await platform.request(token, `/api/v1/blobs/${sha256Of(content)}`);
      expect(content.equals(Buffer.from(await response.arrayBuffer()))).toBe(true);
    }
  });

  test('what archives and libraries unpack to counts, and is taken once there is room', async () => {
    const unpacking = await tenant('unpacking');
    const { call, limit, quota } = unpacking;
    const contents = [{ 'a.txt': 'a'.repeat(5000), 'b.txt': 'b'.repeat(5000) }, libraryFiles()];
    const zips = contents.map((files) =>
      zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)]))),
    );
    const [lot, library] = zips.map((zip) => ({ files: [{ path: 'x.zip', sha256: sha256Of(zip) }] }));
    const packed = zips[0].length + zips[1].length;
    await limit({ storage: packed + 100 });
    await call('blobs', formOf(...zips));
    await call('projects', { slug: 'p' });
    const upload = async (stage) => {
      const { number } = await call('projects/p/uploads', { ...lot, draft: true });
      return eventually(async () => {
        const view = await call(`projects/p/uploads/${number}`);
        expect(view.stage).toBe(stage);
        return view;
      });
    };
    expect((await upload('refused')).failure).toMatch(/archives cannot be unpacked.*limit on raw files/);
    expect((await call('projects/p/libraries/npn/versions', library)).code).toBe('quota-exceeded');
    expect(objectSizes(unpacking)).toEqual([packed]);

    await limit({ storage: 20_000 });
    await upload('review');
    expect((await call('projects/p/libraries/npn/versions', library)).status).toBe(201);
    expect((await quota('storage')).used).toBe(packed + contents.flatMap(Object.values).join('').length);
  });

  test('files whose rows were loaded directly are counted', async () => {
    const { inside, call, quota } = await tenant('loaded', { storage: 6e9 });
    const load = (from) =>
      inside(
        (tx) => tx.$executeRaw`
          INSERT INTO blobs (sha256, object_key, start, size)
          SELECT n, '', 0, 2e9 FROM generate_series(${from}::int, ${from}::int + 2) n`,
      );
    await load(1);
    expect(await call('blobs', formOf('x'))).toMatchObject({ code: 'quota-exceeded', used: 6e9 });
    expect((await quota('storage')).used).toBe(6e9);
    await load(4);
    const name = platform.tenantName('loaded');
    const { stdout } = await admin('usage', name, '--recount', '--json');
    expect(JSON.parse(stdout)[name].quotas[0].usedText).toBe('12 GB');
  });
}
