import { runCli } from '../support/cli';
import { writeGummelCampaign } from '../support/gummel-campaign';
import { MAPPING_FLAGS, writeLibrary } from '../support/library';
import { sharedPlatform } from '../support/platform';

let platform, admin, viewer, stranger;

const call = async (token, method, path, body = undefined) =>
  (await platform.request(token, `/api/v1/${path}`, method, body)).json();
const search = (text, token = admin, first = '20') =>
  call(token, 'GET', `search?${new URLSearchParams({ text, first })}`);
const names = async (...args) => (await search(...args)).map(({ name }) => name);
const save = (token, name, shared = false) =>
  call(token, 'POST', 'saved-views', { name, path: '/audit', shared });

beforeAll(async () => {
  platform = sharedPlatform();
  [admin, stranger] = await Promise.all(
    ['found', 'stranger'].map(async (name) => (await platform.createTenant(name)).token),
  );
  viewer = await platform.createToken('found', 'viewer@found.example', 'viewer');
  const files = `file,lot,wafer,x,y,device,setup,temp_c
small.csv,Q&A 7,1,0,0,small,gummel,27
long.csv,Q&A 7,2,0,0,long,gummel,27
wide.csv,Q&A 7,10,0,0,wide,gummel,27
`;
  await call(admin, 'POST', 'projects', { slug: 'hbt', name: 'Ångström run' });
  await platform.upload(admin, writeGummelCampaign({ 'files.csv': files }), 'hbt');
  await platform.library(admin, 'hbt', 'upload', writeLibrary(), ...MAPPING_FLAGS);
  await call(admin, 'POST', 'projects/hbt/releases', { name: 'pdk-7', library: 'npn', draft: true });
});

describe('search', () => {
  test.each([
    ['åNGSTRÖM', 'project', '/projects/hbt/wafers'],
    ['q&a 7', 'lot', '/projects/hbt/wafers?lot=Q%26A+7'],
    ['q&a 10', 'wafer', '/projects/hbt/wafers?lot=Q%26A+7&wafer=10'],
    ['hbt wide', 'device', '/projects/hbt/wafers?device=wide'],
    ['npn', 'library', '/projects/hbt/models?view=verification&library=npn'],
    ['release pdk', 'release', '/projects/hbt/releases/pdk-7'],
  ])('for "%s" leads to the %s, in its own tenant only', async (text, kind, path) => {
    expect((await search(text))[0]).toMatchObject({ kind, path, project: 'hbt' });
    expect(await search(text, stranger)).toEqual([]);
  });

  test('takes wildcards as text', async () => {
    for (const name of ['100%', 'a_b', 'c\\d', 'e*']) await save(admin, name);
    expect(
      await Promise.all(['%', '_', '\\', '*', 'w_de', '.', "'", ' '].map((text) => names(text))),
    ).toEqual([['100%'], ['a_b'], ['c\\d'], ['e*'], [], [], [], []]);
  });

  test('lets no kind crowd out another, and answers GraphQL and the CLI alike', async () => {
    const expected = ['Q&A 7', 'pdk-7', 'Q&A 7/1'];
    expect(await names('7', admin, '3')).toEqual(expected);
    const query = '{ search(text: "7", first: 3) { name } }';
    const { data } = await (await platform.request(admin, '/graphql', 'POST', { query })).json();
    expect(data.search.map(({ name }) => name)).toEqual(expected);
    const env = { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: admin };
    expect((await runCli(['search', 'pdk'], { env })).stdout).toContain(
      `${platform.url}/projects/hbt/releases/pdk-7`,
    );
  });

  test('forgets the lots and wafers of a withdrawn upload', async () => {
    await platform.upload(admin, writeGummelCampaign(), 'gone');
    const places = async () => (await search('gone a')).filter(({ kind }) => /lot|wafer/.test(kind));
    expect(await places()).toHaveLength(2);
    await call(admin, 'POST', 'projects/gone/uploads/1/withdraw');
    await platform.idle(admin, 'gone');
    expect(await places()).toEqual([]);
  });
});

describe('a saved view', () => {
  test("that is private is hidden from an administrator's list, search, changes and audit log", async () => {
    const { id } = await save(viewer, 'my hunch');
    expect(await names('hunch', viewer)).toEqual(['my hunch']);
    expect(await names('hunch')).toEqual([]);
    expect((await call(admin, 'DELETE', `saved-views/${id}`)).code).toBe('not-found');
    for (const path of ['saved-views', 'audit'])
      expect(JSON.stringify(await call(admin, 'GET', path))).not.toContain('hunch');
    expect((await call(viewer, 'PATCH', `saved-views/${id}`, { shared: true })).code).toBe('forbidden');
    expect((await save(viewer, 'for all', true)).code).toBe('forbidden');
  });

  test('that is shared is read by the tenant, and changed by its owner', async () => {
    const { id } = await save(admin, 'weekly', true);
    expect((await call(viewer, 'GET', 'saved-views'))[0]).toMatchObject({ id, editable: false });
    expect(await call(stranger, 'GET', 'saved-views')).toEqual([]);
    expect((await call(viewer, 'DELETE', `saved-views/${id}`)).code).toBe('forbidden');
    expect(await call(admin, 'PATCH', `saved-views/${id}`, { name: 'monthly' })).toMatchObject({
      shared: true,
    });
    expect((await save(admin, ' monthly ')).code).toBe('conflict');
    await call(admin, 'DELETE', `saved-views/${id}`);
    expect(await names('monthly')).toEqual([]);
  });

  test('must lie within the dashboard', async () => {
    const answer = await call(admin, 'POST', 'saved-views', { name: 'out', path: '//elsewhere.invalid/' });
    expect(answer.code).toBe('invalid-input');
  });
});
