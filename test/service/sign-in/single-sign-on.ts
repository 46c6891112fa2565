import { once } from 'node:events';
import { createServer } from 'node:http';
import { runCli } from '../../support/cli';
import { apiBrowser } from '../../support/cookie-jar';
import { CLIENT, startProvider } from '../../support/identity-provider';
import { queryAsTenant } from '../../support/tenant-sql';

const GROUPS = ['--admin', 'cn=leads,dc=fab', '--engineer', 'modelling', '--viewer', 'staff'];

export function singleSignOnTests(platform, replica) {
  const [name, otherName] = ['fab 1/α', 'fab2'].map(platform.tenantName);
  const domain = `${otherName}.example`;
  let provider, admin, other;

  beforeAll(async () => {
    [provider, admin, other] = await Promise.all([
      startProvider(platform, [name, otherName]),
      platform.createTenant('fab 1/α'),
      platform.createTenant('fab2'),
    ]);
    const outcomes = await Promise.all([
      provider.adopt(name, ...GROUPS, '--domain', domain),
      provider.adopt(otherName, ...GROUPS),
    ]);
    expect(outcomes).toMatchObject([{ status: 0 }, { status: 0 }]);
  });
  afterAll(() => provider?.stop());

  const asAdmin = async (path, method, body) =>
    (await platform.request(admin.token, `/api/v1/${path}`, method, body)).json();
  const operator = (...args) => runCli(['admin', ...args, '--data-dir', platform.dataDir]);
  const person = (subject, groups, more) => ({
    subject,
    email: `${subject}@${domain}`,
    email_verified: true,
    groups,
    ...more,
  });
  const actionsOn = async ({ email }) =>
    (await asAdmin(`audit?subject=user ${email}`)).nodes.map(({ action }) => action).reverse();

  /** Up to the browser's return from the provider. */
  async function depart({ subject, ...claims }, browser = apiBrowser(platform.url), tenant = name) {
    await provider.set({ people: { [subject]: claims } });
    const { url } = await browser('POST', 'session/sso/begin', { tenant });
    return { browser, url, query: await provider.visit(url, subject) };
  }
  const finish = (browser, query, tenant = name) => browser('POST', 'session/sso/finish', { tenant, query });
  async function signOn(who, held, tenant) {
    const { browser, query } = await depart(who, held, tenant);
    const answer = await finish(browser, query, tenant);
    return { browser, answer, me: await browser('GET', 'me') };
  }

  test('begins on one gateway, ends on another, and makes an account with the highest role', async () => {
    const ada = person('ada', ['staff', 'modelling', 'canteen']);
    const { browser, url, query } = await depart(ada, undefined, `Anyone@${domain.toUpperCase()}`);
    expect(Object.fromEntries(new URL(url).searchParams)).toMatchObject({
      response_type: 'code',
      code_challenge_method: 'S256',
      nonce: expect.any(String),
    });
    const there = browser.copy(replica.url);
    expect((await finish(there, query)).status).toBe(204);
    const me = await there('GET', 'me');
    expect(me).toMatchObject({ email: ada.email, role: 'engineer', tenant: name });
    expect((await there('GET', 'session')).usesPassword).toBe(false);
    expect((await finish(browser, query)).reason).toBe('not-confirmed');
    expect((await finish(there, query)).reason).toBe('wrong-state');

    const later = await signOn({ ...ada, email: 'renamed@example.com', groups: 'staff', only: 'userinfo' });
    expect(later.me).toMatchObject({ id: me.id, email: ada.email, role: 'viewer' });
    expect((await there('GET', 'me')).role).toBe('viewer');
    expect(await actionsOn(ada)).toEqual([
      'user.create',
      'user.link',
      'session.start',
      'user.set-role',
      'session.start',
    ]);
    const lifetimes = await queryAsTenant(
      platform,
      admin.token,
      `SELECT round(extract(epoch FROM expires_at - created_at) / 3600)::int AS hours
       FROM credentials WHERE kind = 'session' ORDER BY created_at`,
    );
    expect(lifetimes).toEqual([{ hours: 3 }, { hours: 12 }]);
  });

  test('an answer counts only in the browser, for the tenant and with the state that asked for it', async () => {
    const bo = person('bo', ['staff'], { only: 'id_token' });
    const [first, second] = [await depart(bo), await depart(bo)];
    const withState = (query, state) => query.replace(/state=[^&]+/, `state=${state}`);
    for (const [browser, query, tenant, reason] of [
      [apiBrowser(platform.url), first.query, name, 'wrong-state'],
      [first.browser, withState(first.query, 'other'), name, 'wrong-state'],
      [first.browser, '', name, 'wrong-state'],
      [first.browser, first.query, otherName, 'wrong-state'],
      [
        first.browser,
        withState(second.query, new URL(first.url).searchParams.get('state')),
        name,
        'not-confirmed',
      ],
    ])
      expect(await finish(browser, query, tenant)).toMatchObject({ status: 403, reason });
    expect((await finish(first.browser, first.query)).status).toBe(204);
  });

  test('a wrong nonce, a wrong signature and a cancelled sign-in are refused', async () => {
    const { browser, url } = await depart(person('cy', ['staff']));
    const refusal = async (query) => (await finish(browser, query)).detail;
    expect(await refusal(await provider.visit(url.replace('nonce=', 'nonce=x'), 'cy'))).toContain('nonce');
    expect(await refusal(await provider.visit(url, ''))).toContain('access_denied');
    await provider.set({ faults: { signature: true } });
    expect(await refusal(await provider.visit(url, 'cy'))).toContain('signature');
    await provider.set({ faults: {} });
    expect((await browser('GET', 'me')).status).toBe(401);
  });

  test('links an account only by a verified address, and only to one person until the operator frees it', async () => {
    const di = person('di', ['staff']);
    const { user, password } = await asAdmin('users', 'POST', { email: di.email, role: 'admin' });
    const maker = apiBrowser(platform.url);
    await maker('POST', 'session', { email: di.email, password });
    const tokens = [];
    for (const scope of ['full', 'upload'])
      tokens.push(await maker('POST', 'tokens', { name: scope, scope }));
    for (const [more, reason] of [
      [{ email_verified: false }, 'unverified-address'],
      [{ email_verified: undefined }, 'unverified-address'],
      [{ email: undefined }, 'no-address'],
    ])
      expect(await signOn({ ...di, ...more })).toMatchObject({ answer: { reason }, me: { status: 401 } });
    const linked = await signOn({ ...di, email: di.email.toUpperCase() });
    expect(linked.me).toMatchObject({ id: user.id, role: 'viewer' });
    const attempts = await Promise.all([
      maker('GET', 'me'),
      maker('POST', 'session', { email: di.email, password }),
      ...tokens.map(({ secret }) => platform.request(secret, '/api/v1/me')),
    ]);
    expect(attempts.map(({ status }) => status)).toEqual([401, 401, 401, 200]);
    const { nodes } = await asAdmin(`audit?subject=user ${di.email}`);
    expect(nodes.find(({ action }) => action === 'user.link').text).toContain(
      'Sessions ended: 1. API tokens revoked: 1. The password was removed.',
    );

    const successor = { ...di, subject: 'successor' };
    expect((await signOn(successor)).answer.reason).toBe('address-taken');
    expect((await operator('sso', 'unlink', name, '--user', di.email)).status).toBe(0);
    expect((await linked.browser('GET', 'me')).status).toBe(401);
    expect((await signOn(successor)).me.id).toBe(user.id);
  });

  test('without a mapped group no account is made, and one that exists loses every way in', async () => {
    const stranger = person('stranger', ['canteen']);
    expect((await signOn(stranger)).answer).toMatchObject({ status: 403, reason: 'no-group' });
    expect(await actionsOn(stranger)).toEqual(['session.refuse']);

    const ed = person('ed', ['modelling']);
    await signOn(ed);
    const { stdout } = await operator('reset-password', name, '--user', ed.email);
    const password = stdout.trim().split('\n').at(-1);
    const browser = apiBrowser(platform.url);
    expect((await browser('POST', 'session', { email: ed.email, password })).status).toBe(204);
    const { secret } = await browser('POST', 'tokens', { name: 'script' });
    expect((await signOn({ ...ed, groups: undefined })).answer.reason).toBe('no-group');
    const attempts = [
      await browser('GET', 'me'),
      await platform.request(secret, '/api/v1/me'),
      await browser('POST', 'session', { email: ed.email, password }),
    ];
    expect(attempts.map(({ status }) => status)).toEqual([401, 401, 401]);
    expect((await asAdmin('users')).find(({ email }) => email === ed.email).role).toBe('viewer');
    expect(await actionsOn(ed)).toContain('user.set-role');
    const { me } = await signOn(ed);
    expect(me.role).toBe('engineer');
    await asAdmin(`users/${me.id}/active`, 'PUT', { active: false });
    expect((await signOn(ed)).answer.reason).toBe('deactivated');
  });

  test('an administrator whom the groups demote or shut out loses their open invitations', async () => {
    const jo = person('jo', ['cn=leads,dc=fab']);
    for (const groups of [['staff'], []]) {
      const { browser } = await signOn(jo);
      const { invitation } = await browser('POST', 'invitations', { email: 'jo@example.com', role: 'admin' });
      await signOn({ ...jo, groups });
      expect((await asAdmin('invitations'))[0]).toMatchObject({ id: invitation.id, state: 'revoked' });
    }
  });

  test("a client's failed codes are throttled, and its good ones are not counted", async () => {
    const [kit, address] = [person('kit', ['staff']), '203.0.113.9'];
    const client = () => apiBrowser(replica.url, undefined, { 'x-forwarded-for': address });
    // The replica allows forty.
    await queryAsTenant(
      platform,
      admin.token,
      `INSERT INTO throttle.attempts
       SELECT gen_random_uuid(), encode(sha256($1::text::bytea), 'hex'), '', now() FROM generate_series(1, 39)`,
      [`codes from ${address}`],
    );
    expect((await signOn(kit, client())).answer.status).toBe(204);
    const { browser, query } = await depart(kit, client());
    const junk = query.replace('code=', 'code=x');
    expect((await finish(browser, junk)).reason).toBe('not-confirmed');
    expect(await finish(browser, junk)).toMatchObject({ status: 429, code: 'rate-limited' });
  });

  test('adds a tenant to those that the browser switches between', async () => {
    const flo = person('flo', ['staff']);
    const { browser } = await signOn(flo);
    expect((await signOn(flo, browser, otherName)).me.tenant).toBe(otherName);
    await signOn(flo, browser, otherName);
    expect((await browser('GET', 'session')).otherTenants).toEqual([name]);
  });

  test('its administrators see the settings without the secret, and strangers learn no name', async () => {
    const { singleSignOn } = await asAdmin('sso');
    expect(singleSignOn).toMatchObject({
      issuer: provider.issuer,
      scopes: ['openid', 'email', 'profile', 'groups'],
    });
    const { stdout } = await runCli(['sso'], {
      env: { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: admin.token },
    });
    expect(stdout).toMatch(/admin +cn=leads,dc=fab/);
    const log = await (await platform.request(admin.token, '/api/v1/audit.jsonl')).text();
    expect(log).toContain('sso.set');
    expect(JSON.stringify(singleSignOn) + stdout + log).not.toContain(CLIENT.client_secret);

    const stranger = apiBrowser(platform.url);
    expect(JSON.stringify(await stranger('GET', 'session/sso'))).not.toContain(otherName);
    expect((await stranger('POST', 'session/sso/begin', { tenant: 'nobody@example.com' })).status).toBe(404);
  });

  test('with passwords off, their sessions end and none starts, until the provider is removed', async () => {
    const browser = apiBrowser(platform.url);
    const signIn = () => browser('POST', 'session', { email: other.email, password: other.password });
    const invite = () =>
      platform.request(other.token, '/api/v1/invitations', 'POST', {
        email: 'new@example.com',
        role: 'viewer',
      });
    await signIn();
    const secret = (await (await invite()).json()).path.split('#')[1];
    const flags = ['--no-passwords', '--groups-claim', 'realm.roles', '--trust-addresses'];
    await provider.adopt(otherName, ...GROUPS, ...flags);
    expect((await browser('GET', 'me')).status).toBe(401);
    expect(await signIn()).toMatchObject({ status: 403, detail: expect.stringContaining('single sign-on') });
    expect((await invite()).status).toBe(403);
    expect(
      (await browser('POST', 'session/invited', { secret, password: 'long enough to take' })).status,
    ).toBe(403);

    const gil = person('gil', [], { email_verified: undefined, realm: { roles: ['cn=leads,dc=fab'] } });
    expect((await signOn(gil, browser, otherName)).me.role).toBe('admin');
    await operator('sso', 'remove', otherName);
    expect((await browser('GET', 'me')).status).toBe(401);
    expect((await signIn()).status).toBe(204);
  });

  test('a provider cannot send the gateway to an origin that the operator has not seen', async () => {
    const asked = jest.fn((_, response) => response.end());
    const elsewhere = createServer(asked).listen(0, '127.0.0.1');
    await once(elsewhere, 'listening');
    try {
      // New settings are discovered anew.
      await provider.adopt(otherName, ...GROUPS);
      await provider.set({
        faults: { discovery: { token_endpoint: `http://127.0.0.1:${elsewhere.address().port}/` } },
      });
      const { browser, query } = await depart(person('hal', ['staff']), apiBrowser(replica.url), otherName);
      expect((await finish(browser, query, otherName)).detail).toContain('now names');
      expect(asked).not.toHaveBeenCalled();
    } finally {
      elsewhere.close();
      await provider.set({ faults: {} });
    }
  });

  test('a provider that is down is named as the cause, and passwords still work', async () => {
    const { browser, query } = await depart(person('ida', ['staff']));
    await provider.adopt(otherName, ...GROUPS, '--session-hours', '1');
    await provider.stop();
    const down = { status: 503, reason: 'provider-down' };
    expect(await finish(browser, query)).toMatchObject(down);
    expect(await browser('POST', 'session/sso/begin', { tenant: otherName })).toMatchObject(down);
    expect(await provider.adopt(name, ...GROUPS)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('does not answer'),
    });
    expect((await browser('POST', 'session', admin)).status).toBe(204);
  });
}
