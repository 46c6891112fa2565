import { apiBrowser, cookieJar } from '../../support/cookie-jar';

const FOREIGN = [
  { 'sec-fetch-site': 'cross-site' },
  { 'sec-fetch-site': 'same-site' },
  { origin: 'http://127.0.0.1:1' },
  { origin: 'null' },
];

export function browserGuardTests(platform, replica) {
  const browser = apiBrowser(platform.url);
  let admin;
  beforeAll(async () => {
    admin = await platform.createTenant('guarded');
    await browser('POST', 'session', admin);
  });

  const graphql = (search, options) =>
    cookieJar(browser.cookies).fetch(`${platform.url}/graphql${search}`, options);

  test("another site's page can neither act with the cookie nor sign in", async () => {
    for (const headers of FOREIGN) {
      const stranger = apiBrowser(platform.url);
      const answers = [
        await browser('POST', 'projects', { slug: 'forged' }, headers),
        await browser('DELETE', 'session', undefined, headers),
        await stranger('POST', 'session', admin, headers),
        await stranger('POST', 'session', admin, { ...headers, authorization: 'Basic eDp5' }),
        await stranger('POST', 'session/sso/begin', { tenant: 'any' }, headers),
        await (await graphql('?query={viewer{id}}', { headers })).json(),
      ];
      for (const answer of answers) expect(answer).toMatchObject({ status: 403, reason: 'cross-site' });
    }
    expect((await browser('GET', 'projects/forged', undefined, FOREIGN[0])).status).toBe(404);
  });

  test('its own pages, scripts with the cookie, and tokens from anywhere can', async () => {
    const allowed = [
      [browser, { 'sec-fetch-site': 'same-origin' }],
      [browser, { origin: platform.url }],
      [browser.copy(replica.url), { origin: platform.url }],
      [browser, {}],
      [browser, { ...FOREIGN[0], authorization: `Bearer ${admin.token}` }],
    ];
    for (const [i, [caller, headers]] of allowed.entries())
      expect([i, (await caller('POST', 'projects', { slug: `p${i}` }, headers)).status]).toEqual([i, 201]);
  });

  test('GraphQL takes no mutation that a link or a form could send', async () => {
    const query = 'mutation { createProject(slug: "simple") { slug } }';
    const search = `?${new URLSearchParams({ query })}`;
    const form = new FormData();
    form.set('query', query);
    const answers = [
      await graphql(search),
      await graphql(search, { headers: { 'apollo-require-preflight': 'yes' } }),
      await graphql('', { method: 'POST', body: JSON.stringify({ query }) }),
      await graphql('', { method: 'POST', body: new URLSearchParams({ query }) }),
      await graphql('', { method: 'POST', body: form }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([400, 405, 400, 400, 400]);
    expect((await browser('GET', 'projects/simple')).status).toBe(404);
  });

  test('behind TLS cookies are Secure, and the browser is told to stay there', async () => {
    for (const protocol of ['http', 'https']) {
      const { headers } = await apiBrowser(replica.url)('POST', 'session', admin, {
        'x-forwarded-proto': protocol,
      });
      const cookies = headers.getSetCookie();
      expect(cookies[0]).toMatch(/^waferline_session=.*Max-Age=10800.*HttpOnly.*SameSite=Strict/);
      const marks = [
        headers.has('strict-transport-security'),
        ...cookies.map((line) => /; Secure/.test(line)),
      ];
      expect(new Set(marks)).toEqual(new Set([protocol === 'https']));
    }
  });

  test('each page has a nonce of its own, and every other answer is sandboxed', async () => {
    const nonces = new Set();
    for (const path of ['/', '/', '/index.html', '/projects/p0/wafers']) {
      const response = await fetch(platform.url + path);
      const policy = response.headers.get('content-security-policy');
      const [, nonce] = /'nonce-(.+?)'/.exec(policy);
      expect(await response.text()).toContain(`nonce="${nonce}"`);
      expect(policy).not.toMatch(/unsafe-inline|unsafe-eval/);
      nonces.add(nonce);
    }
    expect(nonces.size).toBe(4);
    for (const path of ['/api/v1/projects/p0/results.csv', '/api/v1/nothing', '/logo.svg']) {
      const { headers } = await platform.request(admin.token, path);
      expect(Object.fromEntries(headers)).toMatchObject({
        'content-security-policy': expect.stringMatching(/^default-src 'none'.*; sandbox$/),
        'x-content-type-options': 'nosniff',
        'cross-origin-resource-policy': 'same-origin',
        'cache-control': path === '/logo.svg' ? 'no-cache' : 'no-store',
      });
    }
  });
}
