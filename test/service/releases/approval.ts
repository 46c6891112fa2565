import { BAD, emailOf, GOOD, refusal } from '../../support/sign-off';

export function approvalTests(tenantOf) {
  let tenant, p;
  beforeAll(async () => (p = await (tenant = tenantOf()).project('approval')));

  const TWO = { ...GOOD, rules: 'two' };
  const waiver = { check: 'limits', reason: 'Known, and in the release notes' };
  const actions = async (name) =>
    (await p.json('viewer', `releases/${name}/history`)).map(({ action }) => action);

  test('no author approves, whatever the role, and nor does a viewer or an engineer', async () => {
    await p.checked('own', BAD, 'admin');
    expect((await p.checked('own', GOOD, 'bob')).authors).toEqual(['admin', 'bob'].map(emailOf));
    // Neither asking for the same again nor a recheck makes an author.
    await p.start('own', GOOD, 'ann');
    await p.act('ann', 'own', 'recheck');
    for (const [person, why] of [
      ['admin', 'You are an author'],
      ['bob', 'You are an author'],
      ['engineer', 'needs the approver role'],
      ['viewer', 'needs the approver role'],
    ]) {
      expect(await p.act(person, 'own', 'approve')).toMatchObject(refusal('forbidden', why));
      expect((await p.json(person, 'releases/own')).can.approve).toEqual({
        allowed: false,
        reason: expect.stringContaining(why),
      });
    }
    const awaiting = async (person) =>
      (await tenant.graphql(person, '{ releasesAwaitingMe { project name } }')).data.releasesAwaitingMe;
    expect(await Promise.all(['ann', 'bob', 'engineer'].map(awaiting))).toEqual([
      [{ project: 'approval', name: 'own' }],
      [],
      [],
    ]);
    expect(await p.act('ann', 'own', 'approve', { note: 'Fine' })).toMatchObject({
      state: 'released',
      round: { number: 2, changed: ['library'] },
      approvals: [{ by: emailOf('ann'), note: 'Fine', isVoid: false }],
    });
    expect((await actions('own')).join(' ').replaceAll('release.', '')).toBe(
      'create check checked revise check checked approve release',
    );
  });

  test('a failed check blocks until someone other than an author waives it, and a revocation voids the approvals', async () => {
    const { round } = await p.checked('waived', { ...BAD, rules: 'two' }, 'admin');
    expect(round.counts).toMatchObject({ failed: 1, waived: 0 });
    expect(await p.act('ann', 'waived', 'approve')).toMatchObject(refusal('conflict', 'limits failed'));
    for (const [person, body, code] of [
      ['admin', waiver, 'forbidden'],
      ['engineer', waiver, 'forbidden'],
      ['ann', { ...waiver, reason: ' ' }, 'invalid-input'],
      ['ann', { ...waiver, check: 'stale' }, 'conflict'],
      ['ann', { ...waiver, check: 'none' }, 'not-found'],
      ['ann', { ...waiver, fingerprint: 'another' }, 'conflict'],
    ])
      expect([body, await p.act(person, 'waived', 'waive', body)]).toMatchObject([body, { code }]);

    expect((await p.act('ann', 'waived', 'waive', waiver)).round.counts).toMatchObject({
      failed: 0,
      waived: 1,
    });
    await p.act('ann', 'waived', 'approve');
    expect(await p.act('bob', 'waived', 'revoke-waiver', { check: 'limits' })).toMatchObject({
      round: { counts: { failed: 1 } },
      waivers: [{ isVoid: true }],
      approvals: [{ isVoid: true, voidReason: 'A waiver was revoked since.' }],
    });
    await p.act('bob', 'waived', 'waive', waiver);
    expect((await p.act('bob', 'waived', 'approve')).state).toBe('review');
    const { state, approvals } = await p.act('ann', 'waived', 'approve');
    expect([state, approvals.map(({ isVoid }) => isVoid)]).toEqual(['released', [true, false, false]]);
    expect(await p.act('bob', 'waived', 'revoke-waiver', { check: 'limits' })).toMatchObject(
      refusal('conflict', 'released'),
    );
    expect(await actions('waived')).toEqual(
      expect.arrayContaining(['release.waive', 'release.revoke-waiver']),
    );
  });

  test('two approvers are two people who still have the role, until it is released', async () => {
    await p.checked('pair', TWO);
    expect(await p.act('ann', 'pair', 'approve')).toMatchObject({ state: 'review', approversNeeded: 2 });
    expect(await p.act('ann', 'pair', 'approve')).toMatchObject(refusal('conflict', 'You have approved'));
    await tenant.setRole('ann', 'engineer');
    try {
      expect(await p.act('bob', 'pair', 'approve')).toMatchObject({
        state: 'review',
        approvals: [{ voidReason: `${emailOf('ann')} is no longer an approver.` }, { isVoid: false }],
      });
      expect((await p.act('admin', 'pair', 'approve')).state).toBe('released');
    } finally {
      await tenant.setRole('ann', 'approver');
    }
    expect((await p.get('pair')).approvals.map(({ isVoid }) => isVoid)).toEqual([true, false, false]);
  });

  test('of approvals that race, just those needed count, and it is released once', async () => {
    const started = await Promise.all([1, 2, 3].map(() => p.start('race', TWO)));
    expect(started.map(({ round }) => round.number)).toEqual([1, 1, 1]);
    await p.ended('race');
    const people = ['ann', 'ann', 'bob', 'bob', 'admin', 'admin'];
    const answers = await Promise.all(people.map((person) => p.act(person, 'race', 'approve')));
    expect(answers.filter(({ code }) => code === 'conflict')).toHaveLength(4);
    const { state, approvals } = await p.get('race');
    expect([state, new Set(approvals.map(({ by }) => by)).size, approvals.length]).toEqual([
      'released',
      2,
      2,
    ]);
    expect((await actions('race')).filter((action) => action === 'release.release')).toHaveLength(1);
  });

  test('an approval that races a revision releases what it saw, or nothing', async () => {
    for (const name of ['first', 'second']) {
      const { fingerprint } = (await p.checked(name)).round;
      const steps = [() => p.act('ann', name, 'approve', { fingerprint }), () => p.start(name, BAD)];
      const answers = await Promise.all(
        (name === 'first' ? steps : steps.toReversed()).map((step) => step()),
      );
      expect(answers.filter(({ code }) => code === 'conflict')).toHaveLength(1);
      const { state, version, approvals } = await p.ended(name);
      expect([
        ['released', GOOD.version, 1],
        ['review', BAD.version, 0],
      ]).toContainEqual([state, version, approvals.length]);
    }
  });
}
