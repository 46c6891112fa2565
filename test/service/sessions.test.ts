import { runCli } from '../support/cli';
import { apiBrowser } from '../support/cookie-jar';
import { sharedPlatform } from '../support/platform';
import { queryAsTenant } from '../support/tenant-sql';

let platform, north, south;
beforeAll(async () => {
  platform = sharedPlatform();
  [north, south] = await Promise.all(
    ['north', 'south'].map(async (name) => ({
      ...(await platform.createTenant(name)),
      name: platform.tenantName(name),
    })),
  );
});

const newBrowser = () => apiBrowser(platform.url);

const asAdmin = async ({ token }, method, path, body = undefined) =>
  (await platform.request(token, `/api/v1/${path}`, method, body)).json();
const logOf = async ({ token }) => (await platform.request(token, '/api/v1/audit.jsonl')).text();

async function invite(tenant, email) {
  const { invitation, path } = await asAdmin(tenant, 'POST', 'invitations', { email, role: 'viewer' });
  return { id: invitation.id, secret: path.split('#')[1] };
}

/** A browser that is signed in to north, and the passwords of its address in both tenants. */
async function userOfBoth(email) {
  const [here, there] = await Promise.all(
    [north, south].map(
      async (tenant) => (await asAdmin(tenant, 'POST', 'users', { email, role: 'viewer' })).password,
    ),
  );
  const browser = newBrowser();
  await browser('POST', 'session', { email, password: here });
  return { browser, here, there };
}

describe('an invitation', () => {
  const password = 'chosen by the invited';
  const accept = (secret) => newBrowser()('POST', 'session/invited', { secret, password });

  test('from the command line is taken up once, even by two at a time, and is stored hashed', async () => {
    const { stdout } = await runCli(['invite', 'Ada@Example.com', '--role', 'approver'], {
      env: { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: north.token },
    });
    const secret = new URL(stdout.trim().split('\n').at(-1)).hash.slice(1);
    const browser = newBrowser();
    expect(await browser('POST', 'invitations/offer', { secret })).toMatchObject({ tenant: north.name });
    expect((await platform.request(secret, '/api/v1/me')).status).toBe(401);
    expect((await browser('POST', 'session/invited', { secret, password: 'short' })).status).toBe(400);
    const answers = await Promise.all([accept(secret), accept(secret)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([204, 409]);
    await browser('POST', 'session', { email: 'ada@example.com', password });
    expect(await browser('GET', 'me')).toMatchObject({ role: 'approver', tenant: north.name });
    const stored = await queryAsTenant(platform, north.token, 'SELECT * FROM invitations');
    expect(stored).toHaveLength(1);
    expect(JSON.stringify(stored) + (await logOf(north))).not.toContain(secret.slice(-64));
  });

  test('is of no use once replaced, revoked or expired', async () => {
    const [replaced, revoked] = [
      await invite(north, 'bo@example.com'),
      await invite(north, 'bo@example.com'),
    ];
    expect((await asAdmin(south, 'DELETE', `invitations/${revoked.id}`)).code).toBe('not-found');
    await asAdmin(north, 'DELETE', `invitations/${revoked.id}`);
    const expired = `${revoked.secret.slice(0, -64)}${'0'.repeat(64)}`;
    expect((await accept(expired)).status).toBe(404);
    await queryAsTenant(
      platform,
      north.token,
      `INSERT INTO invitations (email, role, secret_hash, created_by, expires_at)
       VALUES ('bo@example.com', 'viewer', encode(sha256($1::text::bytea), 'hex'), '', now() - interval '1 s')`,
      [expired],
    );
    const answers = await Promise.all([replaced.secret, revoked.secret, expired].map(accept));
    expect(answers.map(({ state }) => state)).toEqual(['revoked', 'revoked', 'expired']);
  });

  test('is refused for an address that has an account, or is none', async () => {
    for (const [email, code] of [
      [north.email, 'conflict'],
      ['nobody', 'invalid-input'],
    ])
      expect((await asAdmin(north, 'POST', 'invitations', { email, role: 'viewer' })).code).toBe(code);
  });
});

describe('switching tenants', () => {
  test('takes the other password once, tells nothing before that, and ends with signing out', async () => {
    const { browser, here, there } = await userOfBoth('cy@example.com');
    expect((await browser('GET', 'session')).otherTenants).toEqual([]);
    for (const password of [undefined, here]) {
      const [real, unknown] = await Promise.all(
        [south.name, 'no such tenant'].map((tenant) => browser('PUT', 'session', { tenant, password })),
      );
      expect([real.code, real]).toEqual(['forbidden', unknown]);
    }
    const { id } = await browser('GET', 'me');

    await browser('PUT', 'session', { password: there });
    expect((await browser('GET', 'me')).tenant).toBe(south.name);
    expect((await browser('GET', 'session')).otherTenants).toEqual([north.name]);
    const fromOtherTab = await browser('POST', 'tokens', { name: 't' }, { 'waferline-user': id });
    expect(fromOtherTab.code).toBe('account-changed');

    const inSouth = browser.copy();
    await browser('PUT', 'session', { tenant: north.name });
    expect((await browser('GET', 'me', undefined, { 'waferline-user': id })).tenant).toBe(north.name);
    await browser('DELETE', 'session');
    expect((await inSouth('GET', 'me')).status).toBe(401);

    const actions = async (tenant) =>
      (await asAdmin(tenant, 'GET', 'audit?action=session&subject=user cy@example.com')).nodes
        .map(({ action }) => action.slice('session.'.length))
        .reverse();
    expect(await actions(north)).toEqual(['start', 'leave', 'resume', 'end']);
    expect(await actions(south)).toEqual(['refuse', 'start', 'leave', 'end']);
    expect(await logOf(north)).not.toContain(south.name);
    expect(await logOf(south)).not.toContain(north.name);
  });

  test('asks again once that password has changed, and after a new sign-in', async () => {
    const email = 'di@example.com';
    const { browser, here, there } = await userOfBoth(email);
    await browser('PUT', 'session', { password: there });
    const afresh = browser.copy();
    await afresh('POST', 'session', { email, password: there });
    expect((await afresh('PUT', 'session', { tenant: north.name })).code).toBe('forbidden');

    await afresh('PUT', 'session', { password: here });
    await afresh('PUT', 'me/password', { current: here, replacement: 'changed elsewhere' });
    expect((await browser('GET', 'session')).otherTenants).toEqual([]);
    expect((await browser('PUT', 'session', { tenant: north.name })).code).toBe('forbidden');
  });

  test('is not for API tokens', async () => {
    expect((await asAdmin(north, 'PUT', 'session', { tenant: south.name })).code).toBe('invalid-input');
  });
});
