import { randomUUID } from 'node:crypto';
import { runCli } from './cli';
import { startServer } from './server';
import { eventually } from './waiting';

/** A server of the suite's own, whose accounts are made by `waferline admin`. */
export async function startPlatform(dataDir, env) {
  const server = await startServer(dataDir, env);
  const admin = async (...args) => {
    const { status, stdout, stderr } = await runCli(['admin', ...args, '--data-dir', server.dataDir]);
    if (status !== 0) throw new Error(stderr);
    return stdout.trim();
  };
  return platformOf(server, {
    async createTenant(name) {
      const output = await admin('create-tenant', name);
      return {
        token: output.split('\n').at(-1),
        email: /Sign in as: (\S+)/.exec(output)[1],
        password: /Password: (\S+)/.exec(output)[1],
      };
    },
    createToken: async (tenant, email, role) =>
      (await admin('create-token', tenant, '--user', email, '--role', role)).split('\n').at(-1),
  });
}

/** The server that the suites share. Tenants' names get an ending, so that each suite has its own. */
export function sharedPlatform() {
  const { operator, ...server } = JSON.parse(process.env.WAFERLINE_TEST_SERVER);
  const ending = `-${randomUUID().slice(0, 4)}`;
  const grant = async (what, name, ...args) => {
    const body = JSON.stringify([name + ending, ...args]);
    const { error, ...granted } = await (await fetch(`${operator}/${what}`, { method: 'POST', body })).json();
    if (error) throw new Error(error);
    return granted;
  };
  return platformOf(server, {
    tenantName: (name) => name + ending,
    createTenant: (name) => grant('tenant', name),
    createToken: async (...args) => (await grant('token', ...args)).token,
  });
}

function platformOf(server, accounts) {
  const { url } = server;
  const request = (token, path, method = 'GET', body = undefined) =>
    fetch(url + path, {
      method,
      headers: {
        ...(token && { authorization: `Bearer ${token}` }),
        ...(body && { 'content-type': 'application/json' }),
      },
      body: body && JSON.stringify(body),
    });
  return {
    ...server,
    ...accounts,
    upload: (token, dir, project, flags = ['--wait']) =>
      runCli(['upload', dir, '--project', project, ...flags], {
        env: { ...process.env, WAFERLINE_URL: url, WAFERLINE_TOKEN: token },
      }),
    library: (token, project, ...args) =>
      runCli(['library', ...args, '--project', project], {
        env: { WAFERLINE_URL: url, WAFERLINE_TOKEN: token },
      }),
    request,
    /** Resolves once the project has no work left. */
    idle: (token, project) =>
      eventually(async () => {
        const response = await request(token, `/api/v1/projects/${project}/summary`);
        expect(await response.json()).toMatchObject({ pendingTasks: 0 });
      }),
  };
}
