import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Client } from 'pg';
import { simulatedFiles, zipOf } from '../../support/campaign';
import { runCli } from '../../support/cli';
import { refusal } from '../../support/sign-off';
import { socketClient, withToken } from '../../support/subscriptions';
import { AWAITING, emailOf, marked, PASSWORD, PROJECT, sha256, SLUG } from './world';

const MIGRATION = join(__dirname, '../../../prisma/migrations/0013_members_and_token_limits/migration.sql');

/** Declares the tests of what takes more than one call to show. */
export function memberTests(running) {
  let world, json, call;
  beforeAll(() => {
    ({ world } = running());
    ({ json, call } = world);
  });

  const setMember = (person, role) =>
    call('admin', `${PROJECT}/members`, 'PUT', { email: emailOf(person), role });
  const remove = (person) => call('admin', `${PROJECT}/members/${world.users[person].id}`, 'DELETE');
  const cli = (person, ...args) =>
    runCli(args, { env: { WAFERLINE_URL: world.platform.url, WAFERLINE_TOKEN: world.tokens[person] } });
  const statusOf = async (...args) => (await world.request(...args)).status;

  test('opening a project shows it to the tenant with their own roles, and restricting it hides it again', async () => {
    const seen = async (person) => ({
      role: (await call(person, 'projects')).find(({ slug }) => slug === SLUG)?.role,
      kinds: [...new Set((await call(person, 'search?text=zz')).map(({ kind }) => kind))].sort(),
      views: (await call(person, 'saved-views')).length,
      awaiting: (await call(person, 'releases/awaiting-me')).map(({ name }) => name),
      isAudited: (await call(person, 'audit/choices')).projects.includes(SLUG),
    });
    const kinds = ['library', 'lot', 'project', 'release', 'view', 'wafer'];
    const all = { role: 'approver', kinds, views: 3, awaiting: [AWAITING], isAudited: true };
    await call('admin', `${PROJECT}/access`, 'PUT', { restricted: false });
    expect([await seen('outsider'), await seen('guest')]).toEqual([all, all]);
    expect((await cli('admin', 'project', 'restrict', SLUG)).stdout).toMatch(
      /restricted to.*viewer@\S+ +approver +viewer/s,
    );
    expect(await seen('outsider')).toEqual({ kinds: [], views: 1, awaiting: [], isAudited: false });
    expect(await seen('guest')).toEqual({ ...all, role: 'viewer', awaiting: [], isAudited: false });
  });

  test('the gaps that it leaves in the audit log do not pass for tampering', async () => {
    expect(await call('outsider', 'audit/verification')).toMatchObject({ intact: true });
    expect(await cli('outsider', 'audit', 'verify')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('hidden'),
    });
  });

  test('row-level security hides its rows in every table that names a project', async () => {
    const [{ id }] = await world.query((tx) => tx.project.findMany({ where: { slug: SLUG } }));
    const unguarded = await world.query(
      (tx) => tx.$queryRaw`
        SELECT table_name::text FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'project_id'
        EXCEPT SELECT tablename::text FROM pg_policies WHERE policyname = 'seen_projects'`,
    );
    expect(unguarded).toEqual([]);
    const counts = async (tx) => [
      await tx.result.count(),
      await tx.task.count({ where: { kind: { in: ['analyse', 'check'] } } }),
    ];
    expect(await world.query(counts)).not.toContain(0);
    expect(await world.query(counts, [id])).toEqual([0, 0]);
  });

  test('a hash opens nothing: its file must be in a project that one sees, or have been sent', async () => {
    const { path, sha256: hidden } = world.run.inputs[0].file;
    const unknown = sha256('never sent');
    const answers = async (hash) => {
      const files = [{ path, sha256: hash }];
      const all = await Promise.all([
        json('outsider', 'blobs/missing', 'POST', { hashes: [hash] }),
        json('outsider', `blobs/${hash}`),
        json('outsider', `blobs/${hash}/description`),
        json('outsider', 'projects/lobby/uploads', 'POST', { files }),
        json('outsider', 'projects/lobby/libraries/l/versions', 'POST', { files }),
      ]);
      return JSON.parse(JSON.stringify(all).replaceAll(hash, 'HASH'));
    };
    const expected = await answers(unknown);
    expect(expected.map(({ missing, status }) => missing ?? status)).toEqual([['HASH'], 404, 404, 400, 400]);
    expect(await answers(hidden)).toEqual(expected);

    await call('outsider', 'projects', 'POST', { slug: 'own', restricted: true });
    const map = world.files['map.txt'];
    expect(await world.send({ 'map.txt': map }, 'outsider', 'own')).toMatchObject({ sent: 1 });
    expect(await world.send({ 'map.txt': map }, 'outsider', 'own')).toMatchObject({ sent: 0 });
    expect(await statusOf('outsider', `blobs/${sha256(map)}`)).toBe(200);
    await call('admin', `projects/own/members/${world.users.outsider.id}`, 'DELETE');
    expect(await statusOf('outsider', `blobs/${sha256(map)}`)).toBe(404);
  });

  test("an archive's members belong to its project, and the migration finds the same holders", async () => {
    const files = simulatedFiles({ lot: marked('zipped'), dies: 1, seed: 7 });
    await call('engineer', 'projects', 'POST', { slug: 'zipped', restricted: true });
    await world.send({ 'lot.zip': zipOf(files) }, 'engineer', 'zipped');
    await world.idle();
    const member = `blobs/${sha256(files['files.csv'])}`;
    expect([await statusOf('engineer', member), await statusOf('author', member)]).toEqual([200, 404]);

    const owner = new Client(running().server.ownerUrl);
    await owner.connect();
    const enter = () => owner.query("SELECT set_config('waferline.tenant', $1, true)", [world.tenantId]);
    const own = `tenant_id = '${world.tenantId}' AND holder IN (SELECT id FROM projects)`;
    const holders = async () =>
      (await owner.query(`SELECT * FROM blob_holders WHERE ${own} ORDER BY 2, 3`)).rows;
    try {
      await owner.query('BEGIN');
      await enter();
      const before = await holders();
      await owner.query('TRUNCATE blob_holders');
      await owner.query(/^DO .*?^END \$\$;/ms.exec(readFileSync(MIGRATION, 'utf8'))[0]);
      await enter();
      expect([before.length > 100, await holders()]).toEqual([true, before]);
    } finally {
      await owner.end();
    }
  });

  test('an approval counts only while its giver is an approver in the project, for the triggers too', async () => {
    await world.addPerson('signer', 'approver', 'approver');
    const path = `${PROJECT}/releases/${await world.release({ rules: 'blocking' })}`;
    await call('signer', `${path}/waive`, 'POST', { check: 'sample', reason: 'Few dies' });
    const judged = async () => {
      const { waivers, name } = await call('admin', path);
      const [{ may }] = await world.query(
        (tx) =>
          tx.$queryRaw`SELECT may_sign(r, ${emailOf('signer')}) AS may FROM releases r WHERE name = ${name}`,
      );
      return [waivers[0].voidReason === null, may];
    };
    const setActive = (active) => call('admin', `users/${world.users.signer.id}/active`, 'PUT', { active });
    const setRole = (role) => call('admin', `users/${world.users.signer.id}/role`, 'PUT', { role });
    for (const [take, giveBack] of [
      [() => setMember('signer', 'engineer'), () => setMember('signer', 'approver')],
      [() => remove('signer'), () => setMember('signer', 'approver')],
      [() => setRole('engineer'), () => setRole('approver')],
      [() => setActive(false), () => setActive(true)],
    ]) {
      await take();
      expect(await judged()).toEqual([false, false]);
      expect(await json('approver', `${path}/approve`, 'POST', {})).toMatchObject(
        refusal('conflict', 'blocked'),
      );
      await giveBack();
      expect(await judged()).toEqual([true, true]);
    }
    await world.addToken('capped', { maxRole: 'engineer' }, 'approver');
    expect(await json('capped', `${path}/reject`, 'POST', { reason: 'No' })).toMatchObject(
      refusal('forbidden'),
    );
  });

  test('open subscriptions end with the membership, the token or the account', async () => {
    await world.addPerson('leaver', 'viewer', 'viewer');
    const fired = await world.addPerson('fired', 'viewer', 'viewer');
    const { id } = await world.addToken('brief', { expires: '1h' }, 'engineer');
    const query = `subscription { projectProgress(project: "${SLUG}", follow: true) { dies } }`;
    const streams = ['leaver', 'fired', 'brief'].map((person) =>
      socketClient(world.platform, withToken(world.tokens[person])).iterate({ query }),
    );
    for (const stream of streams) expect((await stream.next()).value.data.projectProgress.dies).toBe(10);
    const ends = streams.map((stream) => stream.next().catch(([error]) => error.extensions.code));
    await remove('leaver');
    await call('admin', `users/${fired.id}/active`, 'PUT', { active: false });
    await world.query((tx) => tx.credential.updateMany({ where: { id }, data: { expiresAt: new Date() } }));
    expect(await Promise.all(ends)).toEqual(['not-found', 'unauthenticated', 'unauthenticated']);
  });

  test("a demotion revokes an administrator's open invitations, whoever makes it", async () => {
    for (const demote of [
      ({ id }) => call('admin', `users/${id}/role`, 'PUT', { role: 'approver' }),
      ({ email }) => world.platform.createToken(world.tenant, email, 'approver'),
    ]) {
      const person = world.unique('chief');
      const user = await world.addPerson(person, 'admin');
      const email = emailOf(`${person}-again`);
      const { path } = await call(person, 'invitations', 'POST', { email, role: 'admin' });
      await demote(user);
      expect(await json('nobody', 'invitations/offer', 'POST', { secret: path.split('#')[1] })).toMatchObject(
        { state: 'revoked' },
      );
      expect((await call('admin', `audit?subject=user ${email}`)).nodes[0].action).toBe('invitation.revoke');
    }
  });

  test('deactivation ends sessions, tokens and invitations for good, and spares the last administrator', async () => {
    const { id, email } = await world.addPerson('boss', 'admin');
    const signIn = () => world.request('nobody', 'session', 'POST', { email, password: PASSWORD });
    const { secret } = await world.issue(world.users.boss, 'session');
    const { path } = await call('boss', 'invitations', 'POST', { email: 'back@example.com', role: 'admin' });
    const ways = async () => [
      (await fetch(`${world.platform.url}/api/v1/me`, { headers: { cookie: `waferline_session=${secret}` } }))
        .status,
      await statusOf('boss', 'me'),
      (await world.request('nobody', 'invitations/offer', 'POST', { secret: path.split('#')[1] })).ok,
      (await signIn()).status,
    ];
    expect(await ways()).toEqual([200, 200, true, 204]);
    expect((await cli('admin', 'user', 'deactivate', email)).status).toBe(0);
    expect(await ways()).toEqual([401, 401, false, 403]);
    const own = `users/${world.users.admin.id}`;
    expect(await json('admin', `${own}/active`, 'PUT', { active: false })).toMatchObject(refusal('conflict'));
    expect(await json('admin', `${own}/role`, 'PUT', { role: 'viewer' })).toMatchObject(refusal('conflict'));
    await call('admin', `users/${id}/active`, 'PUT', { active: true });
    expect(await ways()).toEqual([401, 401, false, 204]);
  });
}
