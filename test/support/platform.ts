import { randomUUID } from 'node:crypto';
import { runCli } from './cli';
import { startServer } from './server';
import { eventually } from './waiting';

/** A server of the suite's own. */
export const startPlatform = async (dataDir, env) => platformOf(await startServer(dataDir, env));

/** The server that the suites share. Tenants' names get an ending, so that each suite has its own. */
export const sharedPlatform = () =>
  platformOf(JSON.parse(process.env.WAFERLINE_TEST_SERVER), `-${randomUUID().slice(0, 4)}`);

function platformOf(server, ending = '') {
  const { url, dataDir } = server;
  const admin = async (...args) => {
    const { status, stdout, stderr } = await runCli(['admin', ...args, '--data-dir', dataDir]);
    if (status !== 0) throw new Error(stderr);
    return stdout.trim();
  };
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
    tenantName: (name) => name + ending,
    async createTenant(name) {
      const output = await admin('create-tenant', name + ending);
      return {
        token: output.split('\n').at(-1),
        email: /Sign in as: (\S+)/.exec(output)[1],
        password: /Password: (\S+)/.exec(output)[1],
      };
    },
    createToken: async (tenant, email, role) =>
      (await admin('create-token', tenant + ending, '--user', email, '--role', role)).split('\n').at(-1),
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
