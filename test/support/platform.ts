import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runCli } from './cli';
import { eventually } from './waiting';

/** Runs the built `waferline serve` on a free port. */
export async function startPlatform(dataDir = mkdtempSync(join(tmpdir(), 'waferline-')), env = {}) {
  const command = [join(__dirname, '../../bin/waferline.js'), 'serve', '--port', '0', '--data-dir', dataDir];
  const server = spawn(process.execPath, command, {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  const url = await new Promise((resolve, reject) => {
    server.stdout.on('data', (chunk) => {
      const address = /ready at (\S+)\. /.exec(chunk);
      if (address) resolve(address[1]);
    });
    exited.then(() => reject(new Error('serve ended before it was ready')));
  });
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
    url,
    dataDir,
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
    async kill() {
      server.kill('SIGKILL');
      await exited;
    },
    async stop() {
      server.kill('SIGINT');
      await exited;
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
