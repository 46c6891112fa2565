import { createTenant, createUser, issueCredential } from '@waferline/platform';
import { Client } from 'pg';
import { ApiClient } from '../../apps/cli/src/client/api-client';
import { LibraryClient } from '../../apps/cli/src/client/library-client';
import { sendCampaign } from '../../apps/cli/src/client/send-campaign';
import { simulatedFiles } from './campaign';
import { runCli } from './cli';
import { libraryFiles, MAPPING } from './library';
import { eventually } from './waiting';

export const LIMITS = 'limits: {ic: 12 %, ft: 12 %}\n';

/** Version 1 of the library breaks the limits, and version 2 keeps them. */
export const [BAD, GOOD] = [1, 2].map((version) => ({ library: 'npn', version }));

const SLOW = ['corners', 'mismatch', 'mismatch-area', 'convergence', 'kinks', 'capacitances', 'scaling'];

/** The default rules without those that sweep the library, and with these further ones. */
export const quickRules = (approvers = 1, more = '') =>
  `approvers: ${approvers}\nrules:\n${SLOW.map((id) => `  ${id}: {severity: off}\n`).join('')}${more}`;

const ROLES = {
  author: 'engineer',
  engineer: 'engineer',
  viewer: 'viewer',
  ann: 'approver',
  bob: 'approver',
};

export const emailOf = (person) => `${person}@fab.example`;

/** A tenant on a running server, with an `admin` and the people of ROLES. */
export async function signOffTenant({ platform, inside, server }, name) {
  const { user: admin } = await createTenant(inside.database, name, emailOf('admin'));
  const { tenantId } = admin;
  const query = (work) => inside.database.forTenant(tenantId, work);
  const tokens = {};
  await query(async (tx) => {
    const users = { admin };
    for (const [person, role] of Object.entries(ROLES))
      users[person] = (await createUser(tx, emailOf(person), role)).user;
    for (const [person, user] of Object.entries(users))
      tokens[person] = (await issueCredential(tx, user, 'token', 'test')).secret;
  });
  const request = (person, path, ...rest) => platform.request(tokens[person], `/api/v1/${path}`, ...rest);

  return {
    query,
    request,
    setRole: (person, role) =>
      query((tx) => tx.user.updateMany({ where: { email: emailOf(person) }, data: { role } })),
    graphql: async (person, text) =>
      (await platform.request(tokens[person], '/graphql', 'POST', { query: text })).json(),
    cli: (person, ...args) =>
      runCli(['release', ...args], { env: { WAFERLINE_URL: platform.url, WAFERLINE_TOKEN: tokens[person] } }),

    /** Runs statements as the services' role or the tables' owner, and rolls them back. */
    async sql(role, statements) {
      const client = new Client(role === 'owner' ? server.ownerUrl : server.applicationUrl);
      await client.connect();
      try {
        await client.query('BEGIN');
        await client.query("SELECT set_config('waferline.tenant', $1, true)", [tenantId]);
        return await client.query(statements);
      } finally {
        await client.end();
      }
    },

    /** A project with one simulated die of lot A, both versions of the library, and quick default rules. */
    async project(slug) {
      const api = new ApiClient(platform.url, tokens.author);
      const call = (person, path, ...rest) => request(person, `projects/${slug}/${path}`, ...rest);
      const json = async (...args) => (await call(...args)).json();
      const get = (release) => json('viewer', `releases/${release}`);
      const idle = () => platform.idle(tokens.viewer, slug);
      const ended = (release) =>
        eventually(async () => {
          const status = await get(release);
          expect(['done', 'failed']).toContain(status.round.state);
          expect(status.state === 'checking').toBe(status.round.state === 'failed');
          return status;
        });
      const send = (options = {}) => {
        const files = simulatedFiles({ lot: 'A', dies: 1, settings: LIMITS, ...options });
        const source = { paths: Object.keys(files), read: async (path) => Buffer.from(files[path]) };
        return sendCampaign(api, source, slug, () => {});
      };
      const addLibrary = (library, files) =>
        new LibraryClient(api, slug).upload(
          library,
          new Map(Object.entries(files).map(([path, text]) => [path, Buffer.from(text)])),
          { ...MAPPING, entry: 'npn.lib' },
        );
      const saveRules = (set, text, more) => json('engineer', `rule-sets/${set}`, 'PUT', { text, ...more });
      const act = (person, release, verb, body = {}) =>
        json(person, `releases/${release}/${verb}`, 'POST', body);
      const start = (release, choices = GOOD, person = 'author') =>
        json(person, 'releases', 'POST', { name: release, ...choices });
      const checked = async (release, ...rest) => {
        expect(await start(release, ...rest)).toMatchObject({ name: release });
        return ended(release);
      };
      const rechecked = async (release) => {
        await act('engineer', release, 'recheck');
        return ended(release);
      };

      await send();
      for (const version of [1, 2]) await addLibrary('npn', libraryFiles(version));
      await saveRules('default', quickRules());
      await saveRules('two', quickRules(2));
      await idle();
      return { call, json, get, idle, ended, send, addLibrary, saveRules, act, start, checked, rechecked };
    },
  };
}

/** Matches a refusal. */
export const refusal = (code, detail = '') => ({ code, detail: expect.stringContaining(detail) });
