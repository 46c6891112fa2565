import { createPublicKey } from 'node:crypto';
import { createTenant, issueCredential } from '@waferline/platform';
import { BAD, emailOf, GOOD, quickRules, refusal } from '../../support/sign-off';

export function lifecycleTests(tenantOf, running) {
  let tenant, p;
  beforeAll(async () => (p = await (tenant = tenantOf()).project('life')));

  const statusOf = async (path) => (await p.call('viewer', path)).status;

  test('a draft has no round and no files until it is checked, and GraphQL then gives the whole page', async () => {
    expect(await p.start('1.0', { ...GOOD, draft: true, note: 'First' })).toMatchObject({
      state: 'draft',
      round: null,
    });
    expect(await p.act('ann', '1.0', 'approve')).toMatchObject(refusal('conflict', 'have not been run'));
    expect(await statusOf('releases/1.0/report.html')).toBe(409);
    const { downloads } = await p.rechecked('1.0');
    expect([downloads.bundle, await statusOf('releases/1.0/bundle.zip')]).toEqual([null, 409]);
    for (const file of ['report', 'verification', 'junit']) {
      const { status, headers } = await tenant.request('viewer', downloads[file].replace('/api/v1/', ''));
      expect([status, headers.get('content-disposition')]).toEqual([200, 'attachment']);
    }

    const { data, errors } = await tenant.graphql(
      'ann',
      `mutation { commentOnRelease(project: "life", name: "1.0", check: "limits", text: "Close\\nenough") {
        state note round { counts { failed } evidence { dies } } can { approve { allowed } } history { action by }
        checks { id status findings { value } charts { series { x y } } comments { by text } waiver { by } } } }`,
    );
    expect(errors).toBeUndefined();
    const { checks, history, ...release } = data.commentOnRelease;
    expect(release).toEqual({
      state: 'review',
      note: 'First',
      round: { counts: { failed: 0 }, evidence: { dies: 1 } },
      can: { approve: { allowed: true } },
    });
    expect(checks[0]).toMatchObject({
      id: 'limits',
      status: 'passed',
      comments: [{ by: emailOf('ann'), text: 'Close\nenough' }],
    });
    expect(history.at(-1)).toEqual({ action: 'release.comment', by: emailOf('ann') });
    expect(await p.act('ann', '1.0', 'comment', { check: 'none', text: 'x' })).toMatchObject(
      refusal('not-found'),
    );
  });

  test('a released one is given again for the same inputs, and its name is refused for others', async () => {
    await p.act('ann', '1.0', 'approve');
    expect(await p.start('1.0')).toMatchObject({ state: 'released', round: { number: 1 } });
    expect(await p.start('1.0', BAD)).toMatchObject(refusal('conflict', 'choose another name'));
    expect(await p.act('author', '1.0', 'recheck')).toMatchObject(refusal('conflict', 'already released'));
  });

  test('the next release is compared with it and supersedes it, and either can be withdrawn', async () => {
    expect(await p.checked('1.1')).toMatchObject({ round: { previous: '1.0' }, supersedes: ['1.0'] });
    expect(await p.start('1.2', { ...GOOD, previous: '1.1' })).toMatchObject(
      refusal('conflict', 'never released'),
    );
    expect(await p.act('ann', '1.1', 'withdraw', { reason: 'Early' })).toMatchObject(refusal('conflict'));
    await p.act('ann', '1.1', 'approve');
    expect(await p.get('1.0')).toMatchObject({ state: 'superseded', supersededBy: '1.1' });
    expect(await p.act('ann', '1.0', 'withdraw')).toMatchObject(refusal('invalid-input', 'reason'));
    expect(await p.act('author', '1.0', 'withdraw', { reason: 'Wrong' })).toMatchObject(refusal('forbidden'));
    expect(await p.act('ann', '1.0', 'withdraw', { reason: 'Wrong' })).toMatchObject({
      state: 'withdrawn',
      ending: { by: emailOf('ann'), reason: 'Wrong' },
    });
    expect(await p.start('1.0')).toMatchObject(refusal('conflict', 'is withdrawn'));
    const actions = (await p.json('viewer', 'releases/1.0/history')).map(({ action }) => action);
    expect(actions.slice(-2)).toEqual(['release.supersede', 'release.withdraw']);
  });

  test('an author or an approver rejects one, for good', async () => {
    await p.start('abandoned', { ...GOOD, draft: true });
    const reason = { reason: 'Not needed' };
    expect(await p.act('engineer', 'abandoned', 'reject', reason)).toMatchObject(refusal('forbidden'));
    expect((await p.act('author', 'abandoned', 'reject', reason)).state).toBe('rejected');
    await p.start('refused');
    expect((await p.act('ann', 'refused', 'reject', reason)).state).toBe('rejected');
    expect((await p.ended('refused')).state).toBe('rejected');
    expect(await p.start('refused')).toMatchObject(refusal('conflict', 'is rejected'));
    const { nodes } = await p.json('viewer', 'releases?state=rejected');
    expect(nodes.map(({ name }) => name)).toEqual(['refused', 'abandoned']);
  });

  test('a rule set has versions, refuses an edit of an old one, and names the line of a fault', async () => {
    const [text, faulty] = [quickRules(3), 'rules:\n  limits: {severity: fatal}\n'];
    expect(await p.json('viewer', 'rule-sets/default?version=0')).toMatchObject({
      version: 0,
      createdBy: null,
    });
    expect(await p.saveRules('own', text, { basedOn: 0 })).toMatchObject({ version: 1 });
    expect(await p.saveRules('own', text)).toMatchObject({ version: 1 });
    const edits = await Promise.all(
      [4, 5].map((count) => p.saveRules('own', quickRules(count), { basedOn: 1 })),
    );
    expect(edits.map(({ version, code }) => version ?? code).sort()).toEqual([2, 'conflict']);
    expect(await p.saveRules('own', faulty)).toMatchObject({
      code: 'invalid-input',
      file: 'own.yaml',
      line: 2,
    });
    expect((await p.json('viewer', 'rule-sets')).map(({ name, version }) => `${name} ${version}`)).toEqual([
      'default 1',
      'own 2',
      'two 1',
    ]);
    const { data } = await tenant.graphql(
      'viewer',
      `{ checkKinds { kind options } good: validateRuleSet(text: ${JSON.stringify(text)}) { approvers rules { id severity } }
         bad: validateRuleSet(text: ${JSON.stringify(faulty)}) { problem { line } } }`,
    );
    expect(data).toMatchObject({ good: { approvers: 3 }, bad: { problem: { line: 2 } } });
    expect(data.good.rules).toContainEqual({ id: 'kinks', severity: 'off' });
    expect(data.checkKinds.map(({ kind }) => kind)).toContain('limits');
  });

  test('a tenant has one key however many ask for it at once, and another tenant sees nothing', async () => {
    const { platform, inside } = running();
    const { user } = await createTenant(inside.database, 'other fab');
    const { secret } = await inside.database.forTenant(user.tenantId, (tx) =>
      issueCredential(tx, user, 'token', 'test'),
    );
    const request = (path, ...rest) => platform.request(secret, `/api/v1/${path}`, ...rest);
    const keys = await Promise.all([1, 2, 3, 4].map(async () => (await request('releases/key')).json()));
    expect(new Set(keys.map(({ fingerprint }) => fingerprint)).size).toBe(1);
    expect(Object.keys(keys[0]).sort()).toEqual(['createdAt', 'fingerprint', 'publicKey']);
    expect([keys[0].publicKey.split('\n')[0], createPublicKey(keys[0].publicKey).asymmetricKeyType]).toEqual([
      '-----BEGIN PUBLIC KEY-----',
      'ed25519',
    ]);
    expect((await (await tenant.request('viewer', 'releases/key')).json()).fingerprint).not.toBe(
      keys[0].fingerprint,
    );

    await request('projects', 'POST', { slug: 'life' });
    const files = [
      'checks',
      'history',
      'checks.json',
      'junit.xml',
      'report.html',
      'verification.html',
      'bundle.zip',
    ];
    for (const path of ['releases/1.1', ...files.map((file) => `releases/1.1/${file}`), 'rule-sets/own'])
      expect([path, (await request(`projects/life/${path}`)).status]).toEqual([path, 404]);
    const bodies = {
      approve: {},
      withdraw: { reason: 'r' },
      comment: { text: 't' },
      recheck: {},
      reproduce: {},
    };
    for (const [verb, body] of Object.entries(bodies)) {
      const { status } = await request(`projects/life/releases/1.1/${verb}`, 'POST', body);
      expect([verb, status]).toEqual([verb, 404]);
    }
  });
}
