import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { failAnalyses } from '../support/failed-work';
import { writeGummelCampaign } from '../support/gummel-campaign';
import { libraryFiles, MAPPING } from '../support/library';
import { eventually } from '../support/waiting';

const PROJECT = 'projects/:slug';

/** By action, the route below /api/v1 and the mutation that record it. The tests below take each of them. */
const AUDITED = {
  'session.start': ['POST session'],
  'session.end': ['DELETE session'],
  'session.leave': ['PUT session'],
  'invitation.create': ['POST invitations', 'inviteUser'],
  'invitation.revoke': ['DELETE invitations/:id', 'revokeInvitation'],
  'invitation.accept': ['POST session/invited'],
  'view.save': ['POST saved-views', 'saveView'],
  'view.edit': ['PATCH saved-views/:id', 'updateSavedView'],
  'view.delete': ['DELETE saved-views/:id', 'deleteSavedView'],
  'user.change-password': ['PUT me/password'],
  'user.create': ['POST users', 'createUser'],
  'user.set-role': ['PUT users/:id/role', 'setUserRole'],
  'user.deactivate': ['PUT users/:id/active', 'setUserActive'],
  'token.create': ['POST tokens', 'createApiToken'],
  'token.revoke': ['DELETE tokens/:id', 'revokeApiToken'],
  'project.create': ['POST projects', 'createProject'],
  'project.restrict': [`PUT ${PROJECT}/access`, 'setProjectAccess'],
  'member.set': [`PUT ${PROJECT}/members`, 'setProjectMember'],
  'member.remove': [`DELETE ${PROJECT}/members/:id`, 'removeProjectMember'],
  'project.retry': [`POST ${PROJECT}/retry`, 'retryFailedWork'],
  'job.retry': [`POST ${PROJECT}/jobs/:id/retry`, 'retryJob'],
  'upload.create': [`POST ${PROJECT}/uploads`, 'createUpload'],
  'upload.confirm': [`POST ${PROJECT}/uploads/:number/confirm`, 'confirmUpload'],
  'upload.withdraw': [`POST ${PROJECT}/uploads/:number/withdraw`, 'withdrawUpload'],
  'upload.dismiss-problems': [`POST ${PROJECT}/problems/dismiss`, 'dismissProblems'],
  'recipe.edit': [`PUT ${PROJECT}/definition`, 'editDefinition'],
  'recipe.align': [`PUT ${PROJECT}/alignment`, 'alignMaps'],
  'recipe.restore': [`POST ${PROJECT}/recipes/:version/restore`, 'restoreRecipe'],
  'exclusion.add': [`POST ${PROJECT}/exclusions`, 'addExclusion'],
  'exclusion.lift': [`DELETE ${PROJECT}/exclusions/:id`, 'liftExclusion'],
  'library.upload': [`POST ${PROJECT}/libraries/:name/versions`, 'uploadLibrary'],
  'verification.request': [`POST ${PROJECT}/verifications`, 'verifyLibrary'],
  'extraction.request': [`POST ${PROJECT}/extractions`, 'extractModel'],
  'extraction.save': [`POST ${PROJECT}/extractions/:number/version`, 'saveExtraction'],
};

const NOT_AUDITED = {
  'POST /graphql': 'Its mutations are taken one by one.',
  'POST invitations/offer': 'It only reads.',
  'POST session/sso/begin': 'It only sets a cookie.',
  'POST session/sso/finish': 'It needs a provider, so its entries are tested with one.',
  'POST blobs/missing': 'It only reads.',
  'POST blobs': 'Stored bytes have no effect until an upload or a library names them.',
  [`POST ${PROJECT}/uploads/:number/preview`]: 'It only reads.',
  [`POST ${PROJECT}/model-use/export`]: 'It only reads.',
};

/** Sign-off needs a checked release, so its entries are tested with it. */
const SIGN_OFF = /release|rule-?set|^(reviewFlags|waiveCheck|revokeWaiver)$/i;

/** Declares the tests, on a server that is started for others too. `running` gives it once it is up. */
export function auditCoverageTests(running) {
  const taken = new Set();
  const secrets = [];
  let platform, routes, schema, admin;

  beforeAll(async () => {
    ({ platform, routes, schema } = running());
    admin = await platform.createTenant('audited');
    secrets.push(admin.token, admin.password);
  });

  const get = async (path) => (await platform.request(admin.token, `/api/v1/${path}`)).json();

  /** Expects that `act` adds this one entry. */
  async function recorded(expected, act) {
    const { totalCount } = await get('audit?first=1');
    const outcome = await act();
    expect((await get('audit?first=1')).nodes).toMatchObject([{ ...expected, number: totalCount + 1 }]);
    return outcome;
  }

  async function overRest(route, args, body) {
    const [verb, path] = route.split(' ');
    const url = `/api/v1/${path.replace(/:(\w+)/g, (_, name) => args[name])}`;
    const response = await platform.request(admin.token, url, verb, body);
    expect([route, response.ok || (await response.text())]).toEqual([route, true]);
    return response.status === 204 ? undefined : response.json();
  }

  /** The body is the mutation's one input object, or else its further arguments. */
  async function overGraphql(name, args, body, fields) {
    const declared = schema.getMutationType().getFields()[name].args;
    const values = { ...body, ...args, project: args.slug };
    const valueOf = (arg) => (/^\w+Input!?$/.test(arg.type) ? body : values[arg.name]);
    const query = `mutation (${declared.map((arg) => `$${arg.name}: ${arg.type}`)}) {
      ${name}(${declared.map((arg) => `${arg.name}: $${arg.name}`)}) { __typename ${fields} } }`;
    const variables = Object.fromEntries(declared.map((arg) => [arg.name, valueOf(arg)]));
    const { data, errors } = await (
      await platform.request(admin.token, '/graphql', 'POST', { query, variables })
    ).json();
    expect(errors).toBeUndefined();
    return data[name];
  }

  async function store(contents) {
    const form = new FormData();
    for (const content of Object.values(contents)) form.append('file', new Blob([content]), 'file');
    const headers = { authorization: `Bearer ${admin.token}` };
    const { blobs } = await (
      await fetch(`${platform.url}/api/v1/blobs`, { method: 'POST', headers, body: form })
    ).json();
    return Object.keys(contents).map((path, i) => ({ path, sha256: blobs[i].sha256 }));
  }

  test.each(['rest', 'graphql'])('each change over %s adds its entry', async (slug) => {
    const act = (action, subject, { args = {}, body = undefined, fields = '' } = {}) => {
      const operation = AUDITED[action][slug === 'rest' ? 0 : 1];
      const project = /^(user|token|invitation|view)\./.test(action) ? null : slug;
      taken.add(operation);
      return recorded({ action, actor: admin.email, project, subject }, () =>
        (slug === 'rest' ? overRest : overGraphql)(operation, { slug, ...args }, body, fields),
      );
    };
    const idle = () => platform.idle(admin.token, slug);

    const email = `${slug}@audited.example`;
    const { user, password } = await act('user.create', `user ${email}`, {
      body: { email, role: 'viewer' },
      fields: 'password user { id }',
    });
    await act('user.set-role', `user ${email}`, { args: user, body: { role: 'engineer' } });
    const { token, secret } = await act('token.create', expect.any(String), {
      body: { name: 'ci' },
      fields: 'secret token { id }',
    });
    await act('token.revoke', `token ${token.id}`, { args: token });
    const invited = `invited-${email}`;
    const { invitation, path } = await act('invitation.create', `user ${invited}`, {
      body: { email: invited, role: 'viewer' },
      fields: 'path invitation { id }',
    });
    await act('invitation.revoke', `user ${invited}`, { args: invitation });
    secrets.push(password, secret, path.split('#')[1]);

    const view = await act('view.save', expect.any(String), {
      body: { name: slug, path: '/' },
      fields: 'id',
    });
    await act('view.edit', `view ${view.id}`, { args: { id: view.id }, body: { shared: true } });
    await act('view.delete', `view ${view.id}`, { args: { id: view.id } });

    await act('project.create', `project ${slug}`, { body: { slug } });
    await act('project.restrict', `project ${slug}`, { body: { restricted: true } });
    await act('member.set', `user ${email}`, { body: { email, role: 'viewer' } });
    await act('member.remove', `user ${email}`, { args: { id: user.id } });
    await act('user.deactivate', `user ${email}`, { args: user, body: { active: false } });
    const dir = writeGummelCampaign({ 'unlisted.txt': 'leaves a problem' });
    const files = await store(
      Object.fromEntries(readdirSync(dir).map((name) => [name, readFileSync(join(dir, name))])),
    );
    await act('upload.create', 'upload 1', { body: { files, draft: true } });
    await idle();
    await act('upload.confirm', 'upload 1', { args: { number: 1 }, body: {} });
    await idle();
    await act('upload.dismiss-problems', `project ${slug}`);
    await failAnalyses(platform, admin.token, slug);
    await act('project.retry', `project ${slug}`);
    await idle();
    await failAnalyses(platform, admin.token, slug);
    const [job] = (await get(`projects/${slug}/jobs`)).nodes;
    await act('job.retry', `job ${job.id}`, { args: { id: job.id } });
    await idle();

    const { id } = await act('exclusion.add', 'recipe 2', {
      body: { lot: 'A', wafer: '1', reason: 'Scratched' },
      fields: 'id',
    });
    await act('exclusion.lift', 'recipe 3', { args: { id } });
    await act('recipe.edit', 'recipe 4', { body: { settings: 'dc_vbe: 0.72 V' } });
    await act('recipe.align', 'recipe 5', { body: { flip_x: true } });
    await act('recipe.restore', 'recipe 6', { args: { version: 1 } });
    await idle();

    await act('library.upload', 'library npn', {
      args: { name: 'npn' },
      body: { files: await store(libraryFiles()), ...MAPPING },
    });
    await act('verification.request', 'verification 1', { body: { library: 'npn' } });
    await act('extraction.request', 'extraction 1', { body: { model: 'sgp', name: 'q' } });
    await eventually(async () => expect((await get(`projects/${slug}/extractions/1`)).state).toBe('done'));
    await act('extraction.save', 'library q', { args: { number: 1 } });
    await act('upload.withdraw', 'upload 1', { args: { number: 1 } });
  });

  test('signing in and out, a wrong password and a new one each add their entry', async () => {
    const { email, password } = admin;
    const subject = `user ${email}`;
    const [wrong, replacement] = ['not the password', 'a new long password'];
    const act = (action, send) => {
      taken.add(AUDITED[action][0]);
      return recorded({ action, actor: email, subject }, () => send(...AUDITED[action][0].split(' ')));
    };
    const signIn = (attempt) =>
      platform.request(undefined, '/api/v1/session', 'POST', { email, password: attempt });
    await recorded({ action: 'session.refuse', actor: 'anonymous', subject }, () => signIn(wrong));
    const cookie = (await act('session.start', () => signIn(password))).headers
      .get('set-cookie')
      .split(';')[0];
    await act('session.end', (method, path) =>
      fetch(`${platform.url}/api/v1/${path}`, { method, headers: { cookie } }),
    );
    await act('user.change-password', (method, path) =>
      platform.request(admin.token, `/api/v1/${path}`, method, { current: password, replacement }),
    );
    secrets.push(wrong, replacement, cookie.split('=')[1]);
  });

  test('accepting an invitation and switching tenants add their entries', async () => {
    const [email, password] = ['both@audited.example', 'chosen by the invited'];
    const elsewhere = await platform.createTenant('audited-too');
    const there = await (
      await platform.request(elsewhere.token, '/api/v1/users', 'POST', { email, role: 'viewer' })
    ).json();
    const { path } = await overRest('POST invitations', {}, { email, role: 'viewer' });
    const send = (action, body, cookie = '') => {
      const [method, route] = AUDITED[action][0].split(' ');
      taken.add(AUDITED[action][0]);
      const headers = { cookie, 'content-type': 'application/json' };
      return fetch(`${platform.url}/api/v1/${route}`, { method, headers, body: JSON.stringify(body) });
    };
    const { headers } = await send('invitation.accept', { secret: path.split('#')[1], password });
    expect((await get('audit?first=2')).nodes).toMatchObject([
      { action: 'session.start', actor: email },
      { action: 'invitation.accept', actor: email },
    ]);
    await recorded({ action: 'session.leave', actor: email }, () =>
      send('session.leave', { password: there.password }, headers.get('set-cookie').split(';')[0]),
    );
  });

  test('a request that is refused, or changes nothing, adds no entry', async () => {
    const before = await get('audit/verification');
    for (const [path, body, status] of [
      ['projects', { slug: 'rest' }, 409],
      ['projects/rest/uploads/1/withdraw', undefined, 200],
      ['projects/rest/extractions/1/version', undefined, 201],
      ['session', { email: 'nobody@audited.example', password: 'any' }, 401],
    ])
      expect([path, (await platform.request(admin.token, `/api/v1/${path}`, 'POST', body)).status]).toEqual([
        path,
        status,
      ]);
    expect(await get('audit/verification')).toEqual({ ...before, intact: true });
  });

  test('no entry holds a secret', async () => {
    const log = await (await platform.request(admin.token, '/api/v1/audit.jsonl')).text();
    expect([secrets.length, log]).toEqual([11, expect.stringContaining('user.change-password')]);
    expect(secrets.filter((secret) => log.includes(secret))).toEqual([]);
  });

  test('every route but GET, and every mutation, was seen to add an entry or has a reason not to', () => {
    const operations = [
      ...routes
        .filter(([verb]) => !['GET', 'HEAD', 'OPTIONS'].includes(verb))
        .map(([verb, url]) => `${verb} ${url.replace('/api/v1/', '')}`),
      ...Object.keys(schema.getMutationType().getFields()),
    ];
    expect(operations.filter((name) => !taken.has(name) && !SIGN_OFF.test(name)).sort()).toEqual(
      Object.keys(NOT_AUDITED).sort(),
    );
  });
}
