import { clientAddress } from './browser/client-address';
import { Site } from './browser/site';
import { identityOf } from './sso/identity';

test.each([
  ['192.0.2.7', '192.0.2.7'],
  ['192.0.2.7:50312', '192.0.2.7'],
  ['::ffff:192.0.2.7', '192.0.2.7'],
  ['2001:DB8::5:6:7:8:9', '2001:db8:0:5::/64'],
  ['[2001:db8:1:2::9]:443', '2001:db8:1:2::/64'],
  ['fe80::1%eth0', 'fe80:0:0:0::/64'],
  ['anything else', 'unknown'],
])('the client at %s counts as %s', (ip, expected) => expect(clientAddress({ ip })).toBe(expected));

test.each([
  ['WAFERLINE_PUBLIC_URL', 'waferline.example.com'],
  ['WAFERLINE_PUBLIC_URL', 'https://example.com/waferline'],
  ['WAFERLINE_TRUST_PROXY', 'ingress'],
  ['WAFERLINE_TRUST_PROXY', '10.0.0.0/33'],
  ['WAFERLINE_SESSION_HOURS', '0'],
])('%s=%s is refused by name', (name, value) => expect(() => new Site({ [name]: value })).toThrow(name));

test('an origin is its own only with the right scheme, host and port', () => {
  const site = new Site({ WAFERLINE_PUBLIC_URL: 'https://wl.example.com/' });
  const isOwn = (origin) => site.isOwnOrigin({ origin, host: 'wl.example.com' });
  const others = ['http://wl.example.com', 'https://wl.example.com:8443', 'https://a.wl.example.com', 'null'];
  expect([isOwn('https://wl.example.com'), others.filter(isOwn), site.isHttps({})]).toEqual([true, [], true]);
  const proxied = {
    host: 'api:4280',
    'x-forwarded-host': 'wl.example.com:443',
    'x-forwarded-proto': 'https',
  };
  const verdicts = ['https', 'http'].map((scheme) =>
    new Site().isOwnOrigin({ ...proxied, origin: `${scheme}://wl.example.com` }),
  );
  expect(verdicts).toEqual([true, false]);
});

describe("a provider's claims", () => {
  const read = (token, info = {}, settings = {}) =>
    identityOf(
      { groupsClaim: 'groups', trustsAddresses: false, ...settings },
      { sub: 's', ...token },
      async () => info,
    );

  test('verify only the address that they come with', async () => {
    expect(await read({ email: 'a@x' }, { email_verified: true })).toMatchObject({ isVerified: false });
    expect(await read({ email: 'a@x' }, { email: 'b@x', email_verified: true })).toMatchObject({
      email: 'b@x',
    });
    const denied = { email: 'a@x', email_verified: false };
    expect(await read(denied, {}, { trustsAddresses: true })).toMatchObject({ isVerified: false });
  });

  test('tell groups that are withheld from none', async () => {
    expect((await read({})).groups).toEqual([]);
    expect((await read({ _claim_names: { groups: 'src1' } })).groups).toBeUndefined();
  });

  test('may be named with dots', async () => {
    const groupsClaim = 'https://example.com/groups';
    expect((await read({ [groupsClaim]: ['a', 1] }, {}, { groupsClaim })).groups).toEqual(['a']);
  });
});
