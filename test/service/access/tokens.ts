import { simulatedFiles, writeFiles } from '../../support/campaign';
import { runCli, temporaryFolder } from '../../support/cli';
import { refusal } from '../../support/sign-off';
import { allEvents } from '../../support/subscriptions';
import { emailOf, OF_TENANT, SLUG } from './world';

export function tokenTests(running) {
  let world;
  beforeAll(() => void ({ world } = running()));

  const mint = (maker, limits) => world.json(maker, 'tokens', 'POST', { name: 'child', ...limits });

  test('a token hands its limits on, and makes none that is wider or lives longer', async () => {
    const limits = { maxRole: 'engineer', projects: ['lobby'] };
    const { expiresAt } = await world.addToken('parent', { ...limits, expires: '2h' });
    for (const unstated of [{}, { expires: null, maxRole: null, projects: null }])
      expect((await mint('parent', unstated)).token).toMatchObject({ ...limits, expiresAt });
    expect(await mint('parent', { expires: '3h' })).toMatchObject(refusal('forbidden', 'outlive'));
    expect(await mint('parent', { maxRole: 'approver' })).toMatchObject(refusal('forbidden', 'approver'));
    expect(await mint('parent', { projects: ['lobby', SLUG] })).toMatchObject(refusal('not-found', SLUG));
    const { token } = await mint('parent', { expires: '1h', scope: 'read', maxRole: 'viewer' });
    expect(Date.parse(token.expiresAt) - Date.parse(token.createdAt)).toBeWithin(3600e3, 0.05);
    expect((await world.call('parent', 'tokens')).map(({ projects }) => projects)).toEqual(
      Array(4).fill(['lobby']),
    );
  });

  test('a token revokes itself and narrower ones, but none that is wider or lives longer', async () => {
    const own = await world.addToken('revoker', { maxRole: 'engineer', expires: '2h' });
    const revoke = ({ id }) => world.json('revoker', `tokens/${id}`, 'DELETE');
    for (const [limits, cause] of [
      [{ expires: '1h' }, 'admin role'],
      [{ maxRole: 'viewer' }, 'outlives'],
      [{ maxRole: 'viewer', expires: '3h' }, 'outlives'],
    ])
      expect(await revoke((await mint('admin', limits)).token)).toMatchObject(refusal('forbidden', cause));
    for (const token of [(await mint('revoker', {})).token, own])
      expect((await revoke(token)).revokedAt).toEqual(expect.any(String));
  });

  test('one that expires cannot go on through an account or an invitation', async () => {
    await world.addToken('passing', { expires: '1d' });
    for (const path of ['users', 'invitations'])
      expect(
        await world.json('passing', path, 'POST', { email: 'heir@example.com', role: 'admin' }),
      ).toMatchObject(refusal('forbidden', 'outlive'));
    const { id } = await world.addPerson('heir', 'engineer');
    const set = (what, value) => world.json('passing', `users/${id}/${what}`, 'PUT', { [what]: value });
    expect(await set('role', 'approver')).toMatchObject(refusal('forbidden', 'outlive'));
    expect(await set('role', 'viewer')).toMatchObject({ role: 'viewer' });
    expect(await set('active', false)).toMatchObject({ deactivatedAt: expect.any(String) });
    expect(await set('active', true)).toMatchObject(refusal('forbidden', 'outlive'));
  });

  test("a token for a tenant's only project keeps what it has sent when a second is made", async () => {
    const { platform, tokens, call } = world;
    await world.addTenant('single');
    await call('single', 'projects', 'POST', { slug: 'first' });
    await world.addToken('station', { scope: 'upload', projects: ['first'] }, 'single');
    const body = new FormData();
    body.append('file', new Blob(['Sent early']), 'a.txt');
    const headers = { authorization: `Bearer ${tokens.station}` };
    const { blobs } = await (
      await fetch(`${platform.url}/api/v1/blobs`, { method: 'POST', headers, body })
    ).json();
    await call('single', 'projects', 'POST', { slug: 'second' });
    const files = [{ path: 'a.txt', sha256: blobs[0].sha256 }];
    expect(await call('station', 'projects/first/uploads', 'POST', { files })).toMatchObject({ number: 1 });
  });

  test.each([
    [{ expires: '2001-01-01' }, 'not in the future'],
    [{ expires: '2999-01-01T00:00' }, 'with its zone'],
    [{ expires: '0d' }, 'is not a span'],
    [{ projects: [] }, 'must name a project'],
    [{ scope: 'write' }, 'scope'],
    [{ expiresAt: '2999-01-01' }, 'expiresAt'],
  ])('%j is refused', async (limits, cause) => {
    expect(await mint('admin', limits)).toMatchObject(refusal('invalid-input', cause));
  });

  test("a probe station's token uploads to its project and no other, and its use is noted", async () => {
    const { platform, tokens } = world;
    await world.call('admin', 'projects', 'POST', { slug: 'probed' });
    const flags = ['--scope', 'upload', '--project', 'probed', '--expires', '30d', '--name', 'Prober'];
    const { stdout } = await runCli([
      ...['admin', 'create-token', OF_TENANT, '--user', emailOf('prober'), '--role', 'engineer'],
      ...[...flags, '--data-dir', platform.dataDir],
    ]);
    tokens.prober = stdout.trim().split('\n').at(-1);
    const listed = async () => (await world.call('admin', 'tokens')).find(({ name }) => name === 'Prober');
    expect(await listed()).toMatchObject({ scope: 'upload', projects: ['probed'], lastUsedAt: null });

    const dir = writeFiles(temporaryFolder(), simulatedFiles({ dies: 1 }));
    expect(await platform.upload(tokens.prober, dir, 'probed')).toMatchObject({ status: 0 });
    const progress = 'subscription { uploadProgress(project: "probed", number: 1) { stage } }';
    expect(await allEvents(platform, tokens.prober, progress)).toHaveLength(1);
    await expect(world.send({ 'a.txt': 'a' }, 'prober', 'lobby')).rejects.toThrow(
      'limited to other projects',
    );
    const { id, lastUsedAt } = await listed();
    expect(lastUsedAt).toEqual(expect.any(String));
    const env = { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: tokens.admin };
    expect((await runCli(['token', 'revoke', id], { env })).stdout).toMatch(
      /Prober .* upload .* probed .* revoked/,
    );
    expect((await world.request('prober', 'me')).status).toBe(401);
  });
}
