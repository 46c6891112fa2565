import { randomInt, randomUUID } from 'node:crypto';
import { runCli } from '../../support/cli';
import { apiBrowser } from '../../support/cookie-jar';
import { queryAsTenant } from '../../support/tenant-sql';

/** The replica allows two attempts from a client, six at an account, and forty from a client at all accounts. */
export function throttlingTests(platform, replica) {
  let admin;
  beforeAll(async () => (admin = await platform.createTenant('throttled')));

  const newAddress = () => `2001:db8:${randomInt(1, 9999)}:${randomInt(1, 9999)}::`;
  const client = (address = newAddress()) =>
    apiBrowser(replica.url, undefined, { 'x-forwarded-for': address });
  const guess = (browser, email) => browser('POST', 'session', { email, password: 'a wrong guess' });
  const statuses = async (answers) => (await Promise.all(answers)).map(({ status }) => status).sort();
  const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const query = (sql, values) => queryAsTenant(platform, admin.token, sql, values);
  const hash = "encode(sha256($1::text::bytea), 'hex')";

  async function newUser({ token } = admin, email = `${randomUUID()}@example.com`) {
    const answer = await platform.request(token, '/api/v1/users', 'POST', { email, role: 'viewer' });
    return { email, password: (await answer.json()).password };
  }

  test('concurrent guesses get no more than their share, alike whether or not the account exists', async () => {
    const [user, address] = [await newUser(), newAddress()];
    const refusals = [];
    for (const email of [user.email, `${randomUUID()}@example.com`]) {
      // Neither the case, nor another address of its network, nor a hop of its own making gives a client more.
      const guesses = times(5, (i) =>
        guess(client(`192.0.2.${i}, ${address}${i}`), i % 2 ? email.toUpperCase() : email),
      );
      expect(await statuses(guesses)).toEqual([401, 401, 429, 429, 429]);
      const { retryAfter, ...refusal } = await client(address)('POST', 'session', { ...user, email });
      expect([retryAfter > 0, retryAfter <= 300]).toEqual([true, true]);
      refusals.push(refusal);
    }
    expect(refusals[0]).toMatchObject({ status: 429, code: 'rate-limited' });
    expect(refusals[1]).toEqual(refusals[0]);
    expect((await client()('POST', 'session', user)).status).toBe(204);

    await query(
      `UPDATE throttle.attempts SET spent_at = spent_at - interval '5 min' WHERE account = ${hash}`,
      [user.email],
    );
    expect((await client(address)('POST', 'session', user)).status).toBe(204);
  });

  test('right passwords are never refused, however many come at once', async () => {
    const [user, address] = [await newUser(), newAddress()];
    expect(await statuses(times(5, () => client(address)('POST', 'session', user)))).toEqual(
      times(5, () => 204),
    );
  });

  test('gateways share the count, and one that trusts no proxy ignores what a client says of itself', async () => {
    const user = await newUser();
    const direct = (i) => apiBrowser(platform.url, undefined, { 'x-forwarded-for': `192.0.2.${i}` });
    expect(await statuses(times(2, (i) => guess(direct(i), user.email)))).toEqual([401, 401]);
    const refusal = await apiBrowser(replica.url)('POST', 'session', user);
    expect([refusal.status, refusal.headers.get('retry-after')]).toEqual([429, String(refusal.retryAfter)]);
  });

  test("many clients stop an account's new browsers but not its known ones, and the operator resets it", async () => {
    const user = await newUser();
    const known = client();
    await known('POST', 'session', user);
    const answers = await statuses(times(7, () => guess(client(), user.email)));
    expect(answers).toEqual([...times(6, () => 401), 429]);
    expect((await client()('POST', 'session', user)).status).toBe(429);
    const twin = await newUser(await platform.createTenant('twin'), user.email);
    expect((await known('PUT', 'session', { password: twin.password })).status).toBe(429);
    expect((await known('POST', 'session', twin)).status).toBe(401);
    expect((await known('POST', 'session', user)).status).toBe(204);

    const reset = ['admin', 'reset-password', platform.tenantName('throttled'), '--user', user.email];
    const password = (await runCli([...reset, '--data-dir', platform.dataDir])).stdout
      .trim()
      .split('\n')
      .at(-1);
    expect((await known('GET', 'me')).status).toBe(401);
    expect((await client()('POST', 'session', { ...user, password })).status).toBe(204);
  });

  test('one client cannot go through many accounts', async () => {
    const address = `198.51.100.${randomInt(255)}`;
    await query(
      `INSERT INTO throttle.attempts SELECT gen_random_uuid(), ${hash}, '', now() FROM generate_series(1, 39)`,
      [`client ${address}`],
    );
    const guesses = times(2, () => guess(client(address), `${randomUUID()}@example.com`));
    expect(await statuses(guesses)).toEqual([401, 429]);
  });

  test('changes of password are counted, the right ones too', async () => {
    const [user, browser] = [await newUser(), client()];
    await browser('POST', 'session', user);
    const change = (current) => browser('PUT', 'me/password', { current, replacement: user.password });
    expect(await statuses([...times(3, () => change('wrong')), change(user.password)])).toEqual([
      200, 400, 400, 400,
    ]);
    expect((await change(user.password)).status).toBe(429);
  });
}
