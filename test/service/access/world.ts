import { hash } from 'node:crypto';
import { createTenant, hashPassword, issueCredential, sql } from '@waferline/platform';
import { ApiClient } from '../../../apps/cli/src/client/api-client';
import { LibraryClient } from '../../../apps/cli/src/client/library-client';
import { sendCampaign } from '../../../apps/cli/src/client/send-campaign';
import { SIMULATED_MAP, simulatedFiles } from '../../support/campaign';
import { libraryFiles, MAPPING } from '../../support/library';
import { quickRules } from '../../support/sign-off';
import { eventually } from '../../support/waiting';

/** Every name in the restricted project holds the first, and every name in its tenant the second. */
export const [OF_PROJECT, OF_TENANT] = ['xyzzy', 'plugh'];
export const marked = (name) => `${name}-${OF_PROJECT}`;
export const emailOf = (person) => `${person}@${OF_TENANT}.example`;
export const [SLUG, LOT, LIBRARY, RELEASE, AWAITING] = ['vault', 'lot', 'library', 'release', 'next'].map(
  marked,
);
export const PROJECT = `projects/${SLUG}`;
export const PASSWORD = 'everyone has this password';
export const sha256 = (content) => hash('sha256', content);

/** Their roles in the tenant and in the restricted project. */
const PEOPLE = {
  viewer: ['viewer', 'approver'],
  engineer: ['engineer', 'engineer'],
  approver: ['approver', 'approver'],
  author: ['engineer', 'engineer'],
  guest: ['approver', 'viewer'],
  outsider: ['approver'],
};

const SMALL_LOT = marked('small');
const BLOCKING = '  sample: {severity: block}\n';

/** A tenant with an open project, `lobby`, and a restricted one that holds something of every kind. */
export async function buildWorld({ platform, inside: { database } }) {
  const tokens = {};
  const users = {};
  const issue = (user, kind = 'token') =>
    database.forTenant(user.tenantId, (tx) => issueCredential(tx, user, kind, user.email));
  const enrol = async (person, user) => {
    users[person] = user;
    tokens[person] = (await issue(user)).secret;
    return user;
  };
  const { tenantId } = await enrol('admin', (await createTenant(database, OF_TENANT, emailOf('admin'))).user);
  const addTenant = async (name) => enrol(name, (await createTenant(database, name)).user);
  for (const name of ['stranger', 'twin']) await addTenant(name);
  const query = (work, hidden = []) => database.forTenant(tenantId, work, hidden);
  const passwordHash = await hashPassword(PASSWORD);

  const request = (person, path, ...rest) => platform.request(tokens[person], `/api/v1/${path}`, ...rest);
  const json = async (...args) => (await request(...args)).json();
  /** For a request that must succeed. */
  async function call(person, path, ...rest) {
    const response = await request(person, path, ...rest);
    expect([path, response.ok || (await response.text())]).toEqual([path, true]);
    return response.json();
  }
  async function addPerson(person, role, memberRole = undefined) {
    const email = emailOf(person);
    await enrol(person, await query((tx) => tx.user.create({ data: { email, role, passwordHash } })));
    if (memberRole) await call('admin', `${PROJECT}/members`, 'PUT', { email, role: memberRole });
    return users[person];
  }
  async function addToken(name, limits, maker = 'admin') {
    const { secret, token } = await call(maker, 'tokens', 'POST', { name: OF_TENANT, ...limits });
    tokens[name] = secret;
    return token;
  }
  const client = (person) => new ApiClient(platform.url, tokens[person]);
  const send = (files, person = 'author', slug = SLUG) =>
    sendCampaign(
      client(person),
      { name: slug, paths: Object.keys(files), read: async (path) => Buffer.from(files[path]) },
      slug,
      () => {},
    );
  /** Asking the API instead would cost more than the work that is awaited. */
  const idle = () =>
    eventually(async () => {
      const pending = await database.readers.one(
        tenantId,
        sql`SELECT FROM tasks WHERE status = 'pending' LIMIT 1`,
      );
      if (pending.length > 0) throw new Error('Work is still pending');
    });
  let serial = 0;
  const unique = (stem) => `${stem}${++serial}`;
  /** Gives its name once it is in review. The rule set `blocking` fails the check `sample`. */
  async function release(choices = {}) {
    if (!choices.draft) await idle();
    const body = { name: marked(unique('r')), library: LIBRARY, lots: [SMALL_LOT], ...choices };
    await call('author', `${PROJECT}/releases`, 'POST', body);
    if (!body.draft) await idle();
    return body.name;
  }

  /** Takes a new release through these decisions of the approver. */
  async function decided(choices, ...decisions) {
    const name = await release(choices);
    for (const [verb, body = {}] of decisions)
      await call('approver', `${PROJECT}/releases/${name}/${verb}`, 'POST', body);
    return name;
  }

  await call('admin', 'projects', 'POST', { slug: SLUG, name: marked('name'), restricted: true });
  await call('admin', 'projects', 'POST', { slug: 'lobby', name: OF_TENANT });
  await call('twin', 'projects', 'POST', { slug: SLUG });
  for (const [person, roles] of Object.entries(PEOPLE)) await addPerson(person, ...roles);

  const files = simulatedFiles({ lot: LOT, sizes: 2 });
  files['campaign.yaml'] += 'wafer_maps: [{offset: [1, 1]}]\n';
  files['map.txt'] = SIMULATED_MAP.replace('SIMULATED', LOT);
  await send(files);
  await send({ ...simulatedFiles({ lot: SMALL_LOT, dies: 1 }), 'unlisted.txt': marked('problem') });
  const library = Object.entries(libraryFiles()).map(([path, text]) => [path, Buffer.from(text)]);
  await new LibraryClient(client('author'), SLUG).upload(LIBRARY, new Map(library), {
    ...MAPPING,
    entry: 'npn.lib',
  });
  await call('author', `${PROJECT}/rule-sets/default`, 'PUT', { text: quickRules() });
  await call('author', `${PROJECT}/rule-sets/blocking`, 'PUT', { text: quickRules(1, BLOCKING) });
  await idle();
  await call('author', `${PROJECT}/verifications`, 'POST', { library: LIBRARY, lot: SMALL_LOT });
  await call('author', `${PROJECT}/extractions`, 'POST', { model: 'sgp', name: `q_${OF_PROJECT}` });
  await decided({ name: RELEASE }, ['approve']);
  await release({ name: AWAITING });
  await call('author', `${PROJECT}/releases/${RELEASE}/reproduce`, 'POST');
  await idle();
  const view = { name: marked('view'), path: `/${PROJECT}/wafers?lot=${LOT}`, shared: true };
  await call('author', 'saved-views', 'POST', view);
  await call('admin', 'saved-views', 'POST', { ...view, path: `/audit?project=${SLUG}` });
  await call('admin', 'saved-views', 'POST', { ...view, name: OF_TENANT, path: '/' });
  await call('admin', 'invitations', 'POST', { email: emailOf('invited'), role: 'viewer' });
  await send({ 'draft.txt': 'Nothing of note' }, 'author', 'lobby');

  const [result] = (await call('admin', `${PROJECT}/results?parameter=ft_peak&lot=${LOT}&first=1`)).nodes;
  const run = await call('admin', `runs/${result.runId}`);
  return {
    ...{
      platform,
      tenant: OF_TENANT,
      tenantId,
      tokens,
      users,
      files,
      result,
      run,
      view,
      smallLot: SMALL_LOT,
    },
    ...{
      query,
      issue,
      request,
      json,
      call,
      addTenant,
      addPerson,
      addToken,
      send,
      idle,
      release,
      decided,
      unique,
    },
  };
}
