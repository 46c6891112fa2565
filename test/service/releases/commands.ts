import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeFiles } from '../../support/campaign';
import { temporaryFolder } from '../../support/cli';
import { libraryFiles, writeLibrary } from '../../support/library';
import { quickRules } from '../../support/sign-off';
import { eventually } from '../../support/waiting';

export function commandTests(tenantOf, running) {
  const folder = writeFiles(temporaryFolder(), {
    'ci.yaml': quickRules(),
    'bad.yaml': '\napprovers: many\n',
  });
  const [junit, bundle, rules] = ['junit.xml', 'bundle.zip', 'ci.yaml'].map((name) => join(folder, name));
  let tenant, p;
  beforeAll(async () => (p = await (tenant = tenantOf()).project('ci')));

  const run = (person, ...args) => tenant.cli(person, ...args, '--project', 'ci');
  const failures = () => Number(/<testsuites [^>]*failures="(\d+)"/.exec(readFileSync(junit, 'utf8'))[1]);
  const reproduced = async () => {
    await p.act('engineer', 'v1', 'reproduce');
    return eventually(async () => {
      const [{ state, result }] = (await p.get('v1')).reproductions;
      expect(state).toBe('done');
      return result;
    });
  };

  /** Does `work` while one stored byte is wrong. */
  async function damaged({ objectKey, start }, work) {
    const path = join(running().platform.dataDir, 'objects', objectKey);
    const whole = readFileSync(path);
    writeFileSync(
      path,
      whole.map((byte, i) => (i === Number(start) + 5 ? byte ^ 1 : byte)),
    );
    try {
      await work();
    } finally {
      writeFileSync(path, whole);
    }
  }

  test('create exits 1 on a failed check and 0 once it is mended, with JUnit', async () => {
    const create = (version, ...flags) =>
      run(
        'author',
        'create',
        'v1',
        '--library',
        writeLibrary(libraryFiles(version)),
        '--wait',
        '--junit',
        junit,
        ...flags,
      );
    const failed = await create(1, '--rules', rules);
    expect([failed.status, failures()]).toEqual([1, 1]);
    expect(failed.stdout).toMatch(/^failed +limits .*allowed: at most 12/m);
    expect(await run('ann', 'approve', 'v1')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is blocked'),
    });

    // The upload is still being read as the command starts.
    await p.send({ firstWafer: 2 });
    const passed = await create(2);
    expect([passed.status, failures()]).toEqual([0, 0]);
    expect(passed.stdout).toContain('Release v1 of npn version 2, round 2: in review, 0 of 1 approvals.');
    const strict = await run('viewer', 'show', 'v1', '--strict', '--junit', junit);
    expect([strict.status, failures()]).toEqual([1, (await p.get('v1')).round.counts.warning]);
  });

  test('a wrong call exits 2, names the cause and leaves no file', async () => {
    const outcomes = await Promise.all([
      run('author', 'create', 'v2', '--library', 'missing.lib'),
      run('author', 'create', 'v2', '--library', 'npn@2', '--rules', join(folder, 'bad.yaml')),
      run('ann', 'approve', 'v2'),
      run('ann', 'export', 'v1', '-o', bundle),
    ]);
    expect(outcomes).toMatchObject(
      ['neither a file nor a library', 'bad.yaml:2: approvers', 'no release v2', 'has not been released'].map(
        (cause) => ({
          status: 2,
          stderr: expect.stringContaining(cause),
        }),
      ),
    );
    expect(readdirSync(folder).filter((name) => name.startsWith('bundle'))).toEqual([]);
  });

  test('a release stays whole once its upload is withdrawn: its bundle checks, and it reproduces', async () => {
    expect((await run('viewer', 'show', 'v1', '--require-released')).status).toBe(1);
    expect(await run('ann', 'approve', 'v1')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(': released.'),
    });
    for (const upload of [1, 2]) await p.call('engineer', `uploads/${upload}/withdraw`, 'POST');
    await p.idle();

    const [exported, key, again] = await Promise.all([
      run('viewer', 'export', 'v1', '-o', bundle, '--raw'),
      tenant.cli('viewer', 'key'),
      run('engineer', 'reproduce', 'v1', '--wait'),
    ]);
    expect([exported, again]).toMatchObject([
      { status: 0 },
      { status: 0, stdout: expect.stringMatching(/^Reproduced: /m) },
    ]);
    const pinned = ['--key', key.stdout.trim().split('\n').at(-1)];
    expect(await tenant.cli('viewer', 'recompute', bundle, ...pinned)).toMatchObject({ status: 0 });
    expect(await tenant.cli('viewer', 'check', bundle, ...pinned)).toMatchObject({ status: 0 });
    expect((await p.json('viewer', 'releases/v1/history')).map(({ action }) => action)).toEqual(
      expect.arrayContaining(['release.export', 'release.reproduce', 'release.reproduced']),
    );
  });

  test('a damaged raw file is a difference, and no bundle is made of it', async () => {
    const file = await tenant.query((tx) =>
      tx.file.findFirst({ where: { upload: { project: { slug: 'ci' } } } }),
    );
    const blob = await tenant.query((tx) => tx.blob.findFirst({ where: { sha256: file.sha256 } }));
    await damaged(blob, async () => {
      const [again, exported] = await Promise.all([
        run('engineer', 'reproduce', 'v1', '--wait'),
        run('viewer', 'export', 'v1', '-o', join(folder, 'broken.zip'), '--raw'),
      ]);
      expect(again).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(`${file.path} +${file.sha256} +cannot be read`),
      });
      expect([exported.status, readdirSync(folder).filter((name) => name.startsWith('broken'))]).toEqual([
        2,
        [],
      ]);
    });
  });

  test('a damaged record is a difference too, and fails a round, which can be run again', async () => {
    const { inputs, version } = await tenant.query((tx) =>
      tx.releaseRound.findFirst({
        where: { release: { name: 'v1' }, number: 2 },
        include: { version: true },
      }),
    );
    await damaged(inputs.wafers[0], async () =>
      expect((await reproduced()).differences).toMatchObject([
        { subject: 'The record of wafer A/01', recomputed: 'no longer matches its hash' },
      ]),
    );

    await p.send();
    await p.idle();
    const [{ path, sha256 }] = version.files;
    await damaged(await tenant.query((tx) => tx.blob.findFirst({ where: { sha256 } })), async () => {
      expect(await p.checked('v2')).toMatchObject({
        state: 'checking',
        round: { failure: { message: `${path} no longer matches its hash` } },
      });
      expect((await p.act('ann', 'v2', 'approve')).detail).toContain('could not run');
    });
    expect(await p.rechecked('v2')).toMatchObject({ state: 'review', round: { number: 2, changed: [] } });
  });
}
